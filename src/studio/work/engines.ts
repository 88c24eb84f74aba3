import {type Warn, XmlsmithError} from '../../errors.ts'
import {expandSources} from '../../generate/batch/sources.ts'
import {openEngine} from '../../generate/open-engine.ts'
import {type OutlineNode, outlineOf} from '../../generate/outline/outline.ts'
import type {PlanEngine} from '../../generate/plan-engine.ts'
import {rootCandidates} from '../../generate/schema/root.ts'
import {layOver} from '../../profile/load.ts'
import type {Profile} from '../../profile/profile.ts'
import {checkShape} from '../../profile/read.ts'
import {clark} from '../../xml/names.ts'
import type {LoadOptions} from '../../xsd/load.ts'
import type {ElementDeclaration, Schema} from '../../xsd/model.ts'
import type {Draft, Outline, Subject} from '../api.ts'
import {placeInDraft} from '../notes.ts'
import {KeptSchema, stampOf} from './kept-schema.ts'
import type {Workspace} from './workspace.ts'

const SAMPLE: Outline = {kind: 'sample', likelyRoots: [], otherRoots: []}

/** Opens the library's engine for each draft, and keeps what the next call is likely to need. */
export class Engines {
  readonly workspace: Workspace
  /** The schema of the last engine that had one. */
  kept: KeptSchema | undefined
  #latest: {key: string; engine: PlanEngine} | undefined
  #bare: {key: string; engine: PlanEngine} | undefined

  constructor(workspace: Workspace) {
    this.workspace = workspace
  }

  async open(draft: Draft, warn: Warn): Promise<PlanEngine> {
    const key = keyOf(draft)
    const engine = await this.#open(draft, warn)
    this.#latest = {key, engine}
    return engine
  }

  async latest(draft: Draft): Promise<PlanEngine> {
    return this.#latest?.key === keyOf(draft) ? this.#latest.engine : this.open(draft, () => {})
  }

  /** The fields do not depend on the rules, so they can be shown while a rule is at fault. */
  async top({source, root}: Subject): Promise<OutlineNode> {
    this.workspace.check(source)
    const key = bareKeyOf(source, root)
    if (this.#bare?.key !== key || (this.#bare.engine.schema && this.#bare.engine.schema !== this.kept?.schema)) {
      this.#bare = {key, engine: await this.#open({source, profile: root ? {root} : {}, seed: ''})}
    }
    return outlineOf(this.#bare.engine.plans)
  }

  async outline({source, profile}: Pick<Draft, 'source' | 'profile'>): Promise<Outline> {
    if (expandSources([this.workspace.check(source)])[0] !== source) {
      throw new XmlsmithError('XS_USAGE', `${source} is a folder of schemas.`, {remedy: 'Open one of them.'})
    }
    try {
      const engine = await this.#open({source, profile: rootSettings(profile), seed: ''})
      const {schema, plans} = engine
      const outline = schema ? rootsOf(schema, plans[0].source.document.content!.leaves[0].shape.declaration) : SAMPLE
      this.#bare = {key: bareKeyOf(source, outline.root), engine}
      return outline
    } catch (error) {
      const undecided = error instanceof XmlsmithError && error.code.startsWith('XS_ROOT_')
      if (undecided && this.kept?.schema.elements.size) return rootsOf(this.kept.schema)
      throw error
    }
  }

  #open({source, profile, seed}: Draft, warn: Warn = () => {}): Promise<PlanEngine> {
    const {catalog, allowNetwork, plugins} = this.workspace.setup
    const read = checkShape({data: profile, spellings: [], placeOf: placeInDraft})
    const loaded = layOver({folder: process.cwd(), read}, {source: this.workspace.check(source), settings: {seed}})
    const loadSchema = (file: string, options: LoadOptions = {}) => this.#schema(file, options)
    return openEngine({source, profile: loaded, seed, catalog, allowNetwork, plugins, loadSchema}, warn)
  }

  async #schema(file: string, options: LoadOptions): Promise<Schema> {
    if (!this.kept?.isCurrent(file)) {
      const {workspace} = this
      // What a schema or a catalog on the command line leads to is the user's own choice.
      const trusted = workspace.isNamed(file) || workspace.setup.catalog !== undefined
      const loaded = await KeptSchema.load(file, {...options, admit: (path) => trusted || workspace.check(path)})
      this.kept?.close()
      this.kept = loaded
    }
    for (const warning of this.kept.warnings) options.warn?.(warning)
    return this.kept.schema
  }
}

const bareKeyOf = (source: string, root?: string): string => JSON.stringify([source, root, stampOf([source])])
const keyOf = ({source, profile, seed}: Draft): string => JSON.stringify([source, profile, seed])

/** All that has a say in the root. Rules that only have a path ask for nothing, and so cannot be at fault. */
function rootSettings({root, roots, rules = [], sources = []}: Profile): Profile {
  const paths = rules.flatMap(({xpath, enabled}) => (xpath && enabled !== false ? {xpath} : []))
  const sections = sources.map(({match, ...section}) => ({match, root: section.root, roots: section.roots}))
  return JSON.parse(JSON.stringify({root, roots, rules: paths, sources: sections})) as Profile
}

function rootsOf(schema: Schema, root?: ElementDeclaration): Outline {
  const all = [...schema.elements.values()]
  const namesakes = new Map<string, number>()
  for (const {name} of all) namesakes.set(name.local, (namesakes.get(name.local) ?? 0) + 1)
  const label = ({name}: ElementDeclaration) => (namesakes.get(name.local) === 1 ? name.local : clark(name))
  const likely = new Set(rootCandidates(schema))
  const others = all.filter((element) => !likely.has(element) && (!element.abstract || element === root))
  return {
    kind: 'schema',
    root: root && label(root),
    likelyRoots: [...likely].map(label),
    otherRoots: others.map(label).sort(),
  }
}
