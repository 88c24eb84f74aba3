import type {Place} from '../../errors.ts'
import type {Leaf} from '../../generate/plan/shape.ts'
import type {Wish} from '../../generate/plan/wish.ts'
import type {Instance} from '../../generate/run/instance.ts'

/** What `--only` takes, besides paths and the names of facets. */
export const BREACH_KINDS = [
  'missing',
  'too-many',
  'order',
  'unknown',
  'facet',
  'datatype',
  'fixed',
  'nil',
  'duplicate',
  'dangling',
] as const

export type BreachKind = (typeof BREACH_KINDS)[number]

/** One way to break one constraint. */
export interface Breach {
  kind: BreachKind
  /** The schema's own word for it: `minOccurs`, `maxLength`, `keyref`. */
  constraint: string
  /** Without positions. */
  path: string
  place: Place | undefined
  description: string
  /** The leaves that lead to the node in question, from the root element on. */
  route: readonly Leaf[]
  /** Further routes that must be there. The step at `twice` gets two nodes. */
  detours?: {route: readonly Leaf[]; twice?: number}[]
  /** For the content of the node in question. */
  wishes?: Wish[]
  /** Does the harm to a valid document, and returns the path where. Absent when the wishes do it. */
  commit?: (node: Instance) => string | undefined
}
