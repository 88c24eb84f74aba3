import type {Place} from '../../errors.ts'
import type {QName} from '../../xml/names.ts'

/** The namespace of a prefix (`''` for the default one), or undefined when it is not declared. */
export type ResolvePrefix = (prefix: string) => string | undefined

/** A value as the schema spells it. A QName needs the prefixes that were in scope there. */
export interface Literal {
  value: string
  place?: Place
  resolvePrefix?: ResolvePrefix
}

/** The facets in force on a type, its ancestors' included. */
export interface Facets {
  whiteSpace: 'preserve' | 'replace' | 'collapse'
  /** Patterns of one restriction step are alternatives; those of different steps must all match (Part 2, 4.3.4.3). */
  patterns: Literal[][]
  enumeration?: Literal[]
  length?: Literal
  minLength?: Literal
  maxLength?: Literal
  minInclusive?: Literal
  minExclusive?: Literal
  maxInclusive?: Literal
  maxExclusive?: Literal
  totalDigits?: Literal
  fractionDigits?: Literal
  explicitTimezone?: Literal
}

export interface SimpleType {
  kind: 'simple'
  /** Absent on an anonymous type. */
  name?: QName
  place?: Place
  /** Absent on anySimpleType alone. */
  base?: SimpleType
  variety: 'atomic' | 'list' | 'union'
  /** The local name of the nearest built-in type, itself included: `int`, `IDREFS`, `anySimpleType`. */
  builtin: string
  /** The local name of an atomic type's primitive: `decimal` for an `int`. */
  primitive?: string
  itemType?: SimpleType
  memberTypes?: SimpleType[]
  facets: Facets
}

/** One facet of a restriction as written, under its local name. */
export interface FacetSpec extends Literal {
  facet: string
}
