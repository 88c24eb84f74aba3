import type {LoadedProfile} from '../../profile/profile.ts'
import type {ValueSettings} from '../../values/maker.ts'
import type {Schema} from '../../xsd/model.ts'
import {reachableShapes} from '../plan/shape.ts'
import type {Source} from '../plan/source.ts'
import {requireFinite, settleCosts} from './costs.ts'
import {SchemaMarkup} from './markup.ts'
import {Prefixes} from './prefixes.ts'
import {chooseRoot} from './root.ts'
import {ShapeCompiler} from './shapes.ts'
import {ValueShapes} from './value-shapes.ts'

const FEW_ELEMENTS = 6
const MANY_SHAPES = 60

export interface SchemaSourceOptions {
  profile: LoadedProfile
  values: ValueSettings
  pretty?: boolean
  encoding?: string
}

export interface SchemaSource extends Source {
  rootName: string
}

/** Compiles what the root of a schema can reach. */
export function schemaSource(schema: Schema, options: SchemaSourceOptions): SchemaSource {
  const {profile, pretty = true, encoding = 'UTF-8'} = options
  const {settings, rules} = profile
  const ruled = rules.flatMap(({xpath}) => /^\/(?:[^/:{]+:)?([^/[*{]+)/.exec(xpath ?? '')?.[1] ?? [])
  const first = settings.roots === 'first' ? [...schema.elements.keys()][0] : undefined
  const root = chooseRoot(schema, settings.root ?? first, new Set(ruled))
  const prefixes = new Prefixes(schema, settings.namespaces)
  const values: ValueSettings = {...options.values, prefixFor: (uri) => prefixes.of(uri), notations: schema.notations}

  const chosen = new Set(rules.flatMap(({choose}) => choose?.split(/[:}]/).at(-1) ?? []))
  const compiler = new ShapeCompiler(schema, new ValueShapes(values), chosen)
  const document = compiler.document(root)
  settleCosts(compiler.shapes)
  requireFinite(document)

  const shapes = [...reachableShapes([document])]
  prefixes.assign(root.name.uri, shapes)
  const markup = new SchemaMarkup(prefixes, shapes, pretty, /^utf-?8$/i.test(encoding) ? 'UTF-8' : encoding)
  const constrained = shapes.some(({value, declaration}) => value?.role || declaration?.identityConstraints.length)
  return {
    kind: 'schema',
    document,
    permissive: document.cost <= FEW_ELEMENTS && shapes.length >= MANY_SHAPES,
    rootName: root.name.local,
    values,
    resolvePrefix: (prefix) => prefixes.resolve(prefix),
    markup: (plan) => markup.of(plan),
    identity: constrained,
  }
}
