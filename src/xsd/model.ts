import type {Place} from '../errors.ts'
import type {QName} from '../xml/names.ts'
import type {XmlDocument} from '../xml/tree.ts'
import type {Literal, SimpleType} from './datatypes/simple-type.ts'

/** The components of a schema, as XSD Part 1 names them, with every reference resolved. The graph has cycles. */
export interface Schema {
  /** The file that was loaded first. */
  file: string
  targetNamespace: string
  /** Global components by Clark name, in document order, those of the first file first. */
  elements: Map<string, ElementDeclaration>
  attributes: Map<string, AttributeDeclaration>
  /** The schema's named types. Built-in types are not listed. */
  types: Map<string, Type>
  notations: QName[]
  /** The prefix that the schema's files use for each namespace. The first one seen wins; none is empty or used twice. */
  prefixes: Map<string, string>
  anyType: ComplexType
  /** The text of each file that was read, and where each of its includes and imports led. */
  documents: SchemaDocument[]
}

export interface SchemaDocument {
  /** An absolute path, or the URL of a download. */
  location: string
  text: string
  /** The tree of `text`, where the loader has one. */
  parsed?: XmlDocument
  /** From a `schemaLocation` as written to the `location` of a document. */
  references: Map<string, string>
}

export type Type = SimpleType | ComplexType
export type Derivation = 'extension' | 'restriction'

export interface Annotated {
  place?: Place
  documentation?: string
  /** Example values in the annotations of the declaration or, failing those, of its type. */
  examples: string[]
}

export interface ValueConstraint extends Literal {
  fixed: boolean
}

export interface ElementDeclaration extends Annotated {
  kind: 'element'
  name: QName
  global: boolean
  type: Type
  nillable: boolean
  abstract: boolean
  /** With the schema's `blockDefault` applied. */
  block: ReadonlySet<Derivation | 'substitution'>
  valueConstraint?: ValueConstraint
  /** Every declaration that may stand for this one, through any number of steps, `block` applied. May be abstract. */
  substitutes: ElementDeclaration[]
  identityConstraints: IdentityConstraint[]
}

export interface AttributeDeclaration extends Annotated {
  name: QName
  type: SimpleType
  valueConstraint?: ValueConstraint
}

export interface AttributeUse {
  declaration: AttributeDeclaration
  required: boolean
  /** The use's own, or else the declaration's. */
  valueConstraint?: ValueConstraint
  place?: Place
}

export interface ComplexType {
  kind: 'complex'
  name?: QName
  place?: Place
  documentation?: string
  /** Absent on anyType alone. */
  base?: Type
  derivation: Derivation
  abstract: boolean
  block: ReadonlySet<Derivation>
  /** Inherited ones included, prohibited ones left out. */
  attributeUses: readonly AttributeUse[]
  attributeWildcard?: Wildcard
  /** The whole content, the base type's included. */
  content: {kind: 'empty'} | {kind: 'simple'; type: SimpleType} | {kind: 'elements'; mixed: boolean; particle: Particle}
}

export interface Particle {
  min: number
  /** Infinity for `unbounded`. Never 0: such a particle is left out of its group. */
  max: number
  term: ElementDeclaration | ModelGroup | Wildcard
  place?: Place
  /** What the annotation of an element reference says of the element at this place. */
  documentation?: string
  examples?: string[]
}

export interface ModelGroup {
  kind: 'sequence' | 'choice' | 'all'
  particles: Particle[]
}

export interface Wildcard {
  kind: 'wildcard'
  process: 'strict' | 'lax' | 'skip'
  /** The namespaces allowed or, when `negated`, the ones that are not. `##any` negates the empty list. */
  namespaces: string[]
  negated: boolean
  /** Clark names that XSD 1.1's `notQName` rules out, with `##defined` and `##definedSibling` spelled out. */
  excludedNames?: Set<string>
  place?: Place
}

export interface IdentityConstraint {
  category: 'unique' | 'key' | 'keyref'
  name: QName
  /** The alternatives of the selector, split at `|`. */
  selector: IdentityPath[]
  /** For each field, its alternatives. */
  fields: IdentityPath[][]
  refer?: IdentityConstraint
  place?: Place
}

/** A path in the XPath subset of Part 1, 3.11.6. Steps of `.` are dropped. */
export interface IdentityPath {
  /** It starts with `.//`. */
  descendant: boolean
  steps: NameTest[]
  attribute?: NameTest
}

/** An absent part matches anything. */
export type NameTest = Partial<QName>
