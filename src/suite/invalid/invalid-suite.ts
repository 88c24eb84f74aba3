import {XmlsmithError} from '../../errors.ts'
import type {Leaf} from '../../generate/plan/shape.ts'
import {Wish} from '../../generate/plan/wish.ts'
import {isAttached} from '../../generate/run/alter.ts'
import type {Instance} from '../../generate/run/instance.ts'
import type {Validator} from '../../validate/problem.ts'
import {createSchemaValidator} from '../../validate/schema-validator.ts'
import {numbered, writeSuite} from '../folder.ts'
import {SteeredDocuments} from '../steered.ts'
import {invalidAnyway, openSubject, type Subject, type SuiteOptions} from '../subject.ts'
import type {Breach, BreachKind} from './breach.ts'
import {breachesOf, interleave, select} from './breaches.ts'

export interface InvalidSuiteOptions extends SuiteOptions {
  /** The most documents. Each kind of constraint gets its turn. */
  limit?: number
  /** Kinds such as `missing`, constraints such as `maxLength`, and paths to stay below. */
  only?: string[]
}

/** One constraint of the schema. */
export interface BrokenConstraint {
  kind: BreachKind
  /** The schema's own word for it: `minOccurs`, `maxLength`, `keyref`. */
  constraint: string
  /** Where in the document. */
  path: string
  description: string
  /** Where the schema says so. */
  schemaFile?: string
  line?: number
}

export interface InvalidSuite {
  documents: (BrokenConstraint & {name: string; text: string})[]
  /** The constraints that no document breaks, and why. */
  skipped: (BrokenConstraint & {reason: string})[]
}

/** Small documents that each break exactly one constraint of a schema, as the validator confirms. */
export async function invalidSuite(options: InvalidSuiteOptions): Promise<InvalidSuite> {
  const {limit = Infinity, only = [], output} = options
  const subject = await openSubject(options)
  const breaches = select(breachesOf(subject.model), only)
  const validator = await createSchemaValidator(subject.schema)
  const made: (BrokenConstraint & {text: string})[] = []
  const skipped: InvalidSuite['skipped'] = []
  try {
    const breaker = new Breaker(subject, validator)
    for (const breach of limit < breaches.length ? interleave(breaches) : breaches) {
      if (made.length >= limit) break
      const {kind, constraint, path, description, place} = breach
      const about = {kind, constraint, path, description, schemaFile: place?.file, line: place?.line}
      const result = breaker.attempt(breach)
      if (typeof result === 'string') skipped.push({...about, reason: result})
      else made.push({...about, ...result})
    }
  } finally {
    validator.close()
  }

  const documents = made.map((each, at) => {
    const field = each.path
      .replace(/^.*[/@]|\[\d+]$/g, '')
      .replace(/[^\p{L}\p{N}_-]/gu, '_')
      .slice(0, 60)
    const fault = each.kind === 'facet' ? each.constraint : each.kind
    return {name: `${numbered('invalid', at, made.length)}-${fault}-${field}.xml`, ...each}
  })
  const files = documents.map(({name, text, ...about}) => ({file: name, ...about}))
  if (output !== undefined) writeSuite(output, subject, documents, {suite: 'invalid', files, skipped})
  return {documents, skipped}
}

class Breaker {
  readonly #subject: Subject
  readonly #validator: Validator
  readonly #documents: SteeredDocuments

  /** Refuses a profile whose documents are invalid as they are: each would break two constraints. */
  constructor(subject: Subject, validator: Validator) {
    this.#subject = subject
    this.#validator = validator
    this.#documents = new SteeredDocuments(subject.engine)
    const plain = this.#documents.make(() => {})
    if (typeof plain === 'string')
      throw new XmlsmithError('XS_NO_VALID_DOCUMENT', plain, {remedy: 'Correct the schema.'})
    const problem = validator.validate(plain.bytes).at(0)
    if (problem) throw invalidAnyway(subject, problem)
  }

  /** The document and the path of its fault, or the reason why there is none. */
  attempt(breach: Breach): {text: string; path: string} | string {
    const reached: Instance[] = []
    const made = this.#documents.make(steering(breach, reached))
    if (typeof made === 'string') return made
    const node = reached.find(isAttached)
    if (!node) return 'a rule or an identity constraint keeps documents from that path'

    let {bytes} = made
    let path: string | undefined = `${node.path}${breach.path.slice(breach.path.lastIndexOf('/'))}`
    if (breach.commit) {
      const flaw = this.#validator.validate(bytes).at(0)
      if (flaw) return `the document is invalid without it: ${flaw.message}`
      path = breach.commit(node)
      if (path === undefined) return 'no document with the nodes that it needs was found'
      bytes = this.#subject.engine.write(made.document)
    }
    const places = new Set(this.#validator.validate(bytes).map((problem) => problem.path))
    if (places.size === 1) return {text: bytes.toString(), path}
    return places.size === 0 ? 'the validator accepts such a document' : 'it cannot be broken without breaking another'
  }
}

/** Follows the routes of a breach, and collects the nodes at the end of its main one. */
function steering({route: main, detours = [], wishes = []}: Breach, reached: Instance[]): (node: Instance) => void {
  const ways: {route: readonly Leaf[]; twice?: number}[] = [{route: main}, ...detours]
  const waysAt = new Map<Instance | undefined, typeof ways>([[undefined, ways]])
  return (node) => {
    const {depth, leaf} = node.plan
    const here = waysAt.get(node.parent)?.filter(({route}) => depth === 0 || route[depth - 1] === leaf) ?? []
    if (here.length === 0) return
    waysAt.set(node, here)
    const onward = here.filter(({route}) => depth < route.length)
    const all = onward.map(({route, twice}) => new Wish([route[depth]], {least: twice === depth ? 2 : 1, weight: 4}))
    // Only the first to arrive is harmed, as a parent may have to occur several times.
    if (here[0] === ways[0] && depth === main.length && reached.push(node) === 1) all.push(...wishes)
    if (all.length > 0) node.particulars = {wishes: all}
  }
}
