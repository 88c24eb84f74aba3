import {type Warn, XmlsmithError} from '../errors.ts'
import {type GeneratorOptions, overridesOf} from '../generate/batch/options.ts'
import {openEngine} from '../generate/open-engine.ts'
import type {PlanEngine} from '../generate/plan-engine.ts'
import {loadProfile} from '../profile/load.ts'
import type {Problem} from '../validate/problem.ts'
import type {Schema} from '../xsd/model.ts'
import {CoverageModel} from './coverage/model.ts'

export interface SchemaOptions extends Pick<GeneratorOptions, 'root' | 'catalog' | 'allowNetwork' | 'onWarning'> {
  /** An XSD or a WSDL. */
  schema: string
}

export interface SuiteOptions
  extends SchemaOptions, Pick<GeneratorOptions, 'profile' | 'seed' | 'now' | 'locale' | 'plugins'> {
  /** A folder for the documents and `manifest.json`. Default: nothing is written. */
  output?: string
}

/** A schema, ready to be measured against and to make steered documents. */
export interface Subject {
  engine: PlanEngine
  schema: Schema
  model: CoverageModel
  seed: string
  /** The files that were read. */
  inputs: string[]
  warn: Warn
}

/** A suite is a fixture, so it has a fixed seed unless it is given another. */
const DEFAULT_SEED = '1'

export async function openSubject(options: SuiteOptions): Promise<Subject> {
  const {schema: source, catalog, allowNetwork, plugins, onWarning: warn = () => {}} = options
  // Documents start from what is required, so that they stay small, and steering adds the rest.
  const profile = await loadProfile(options.profile, {...overridesOf({...options, mandatoryOnly: true}), source}, warn)
  profile.settings.minOccurrences = undefined
  const seed = String(profile.settings.seed ?? DEFAULT_SEED)
  const engine = await openEngine({source, profile, seed, catalog, allowNetwork, plugins}, warn)
  const {
    schema,
    plans: [plan],
  } = engine
  if (!schema) {
    throw new XmlsmithError('XS_USAGE', `${source} is not a schema.`, {
      place: {file: source},
      remedy: 'Name an XSD or a WSDL first.',
    })
  }
  plan.mayNil = true
  const inputs = [...schema.documents.map(({location}) => location), profile.file ?? [], catalog ?? []].flat()
  return {engine, schema, model: new CoverageModel(plan), seed, inputs, warn}
}

/** The error for a problem that documents have before any steering. */
export function invalidAnyway({engine}: Subject, {message, path}: Problem): XmlsmithError {
  const rule = engine.rulesAt(path).at(0)
  return new XmlsmithError(rule ? 'XS_RULE_BREAKS_SCHEMA' : 'XS_INVALID_DOCUMENT', message, {
    place: rule?.place,
    remedy: rule ? `Change ${rule.label}.` : `Add a rule for ${path}.`,
    exitCode: 1,
  })
}
