import {Random} from '../../random/random.ts'
import {autoMaker} from '../../values/believable/auto.ts'
import type {FieldMaker, FieldNames, ValueSettings} from '../../values/maker.ts'
import {typedMaker, whyEmpty} from '../../values/typed.ts'
import {checkValue} from '../../xsd/datatypes/check.ts'
import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import type {Literal, SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {Annotated, Type, ValueConstraint} from '../../xsd/model.ts'
import type {ValueShape} from '../plan/shape.ts'

/** How many values an ENTITY field has to choose from. The DOCTYPE declares them all. */
const ENTITY_VALUES = 4

export interface SchemaValue extends ValueShape {
  type: SimpleType
  conflict?: string
  /** The namespaces that its QNames are in. */
  namespaces: readonly string[]
  /** The unparsed entities that its values name. */
  entities: readonly string[]
}

interface Declared {
  constraint?: ValueConstraint
  /** Reading examples parses an annotation, so it waits until a strategy asks. */
  declaration?: Annotated
  /** The type of the element or attribute, which may be a complex type with this simple content. */
  declared: Type
}

/** Whether a type is, lists or has as a member a given built-in type. */
export function involves(type: SimpleType, builtin: string): boolean {
  if (type.itemType) return involves(type.itemType, builtin)
  return type.memberTypes?.some((member) => involves(member, builtin)) ?? derivesFromBuiltin(type, builtin)
}

/** Describes the values of a schema's fields. */
export class ValueShapes {
  readonly #settings: ValueSettings
  readonly #traits = new Map<SimpleType, Pick<SchemaValue, 'conflict' | 'namespaces' | 'entities' | 'role'>>()

  constructor(settings: ValueSettings) {
    this.#settings = settings
  }

  of(type: SimpleType, {constraint, declaration, declared}: Declared): SchemaValue {
    if (!this.#traits.has(type)) this.#traits.set(type, this.#traitsOf(type))
    const traits = this.#traits.get(type)!
    const value: SchemaValue = {
      conflict: traits.conflict,
      namespaces: traits.namespaces,
      entities: traits.entities,
      role: traits.role,
      type,
      typeNames: namesOf(declared),
      fixed: constraint?.fixed === true,
      describe: () => ({
        type: declared.name?.local ?? type.builtin,
        builtin: type.builtin,
        facets: facetsOf(type),
        enumeration: (type.facets.enumeration ?? [])
          .filter((each) => !checkValue(type, each.value, each.resolvePrefix))
          .map((each) => this.#spell(type, each)),
        examples: declaration?.examples ?? [],
      }),
      maker: (names) => this.#maker(value, constraint, names),
    }
    if (!constraint?.fixed) return value
    const violation = checkValue(type, constraint.value, constraint.resolvePrefix)
    value.conflict =
      violation && `its fixed value "${constraint.value}" does not fit its type, which wants ${violation.wants}`
    if (hasQNames(type)) value.namespaces = tokens(constraint.value).map((token) => namespaceOf(token, constraint))
    if (traits.entities.length > 0) value.entities = tokens(constraint.value)
    return value
  }

  #traitsOf(type: SimpleType): Pick<SchemaValue, 'conflict' | 'namespaces' | 'entities' | 'role'> {
    // Prefixes are given out once every namespace is known, so these makers are only tried, with a stand-in.
    const namespaces = new Set<string>()
    const prefixFor = (uri: string): string => (namespaces.add(uri) && uri === '' ? '' : 'ns')
    const settings = hasQNames(type) ? {...this.#settings, prefixFor} : this.#settings
    const conflict = whyEmpty(type, settings)
    if (!conflict && hasQNames(type)) typedMaker(type, settings)
    const entities = conflict || !involves(type, 'ENTITY') ? [] : this.#entityValues(type).flatMap(tokens)
    const role = involves(type, 'ID') ? 'id' : involves(type, 'IDREF') ? 'idref' : undefined
    return {conflict, namespaces: [...namespaces], entities, role}
  }

  #entityValues(type: SimpleType): string[] {
    const make = typedMaker(type, this.#settings)
    return Array.from({length: ENTITY_VALUES}, (_, at) => make(Random.of('entity', at)))
  }

  #maker({type, entities}: SchemaValue, constraint: ValueConstraint | undefined, names: FieldNames): FieldMaker {
    // For free text, the schema's default says more than any words of ours.
    const telling =
      constraint &&
      constraint.value !== '' &&
      !type.facets.enumeration &&
      /^(string|anyURI)$/.test(type.primitive ?? 'string')
    if (
      constraint?.fixed ||
      (telling && entities.length === 0 && !checkValue(type, constraint.value, constraint.resolvePrefix))
    ) {
      const value = this.#spell(type, constraint)
      return () => value
    }
    if (entities.length === 0) return autoMaker(type, names, this.#settings)
    const values = this.#entityValues(type)
    return (random) => random.pick(values)
  }

  /** A literal of the schema as a document must spell it: QNames get the document's prefixes. */
  #spell(type: SimpleType, literal: Literal): string {
    if (!hasQNames(type) || type.variety === 'union') return literal.value
    const respell = (token: string): string =>
      [this.#settings.prefixFor(namespaceOf(token, literal)), token.split(':').at(-1)].filter(Boolean).join(':')
    return tokens(literal.value).map(respell).join(' ')
  }
}

function hasQNames(type: SimpleType): boolean {
  return involves(type, 'QName') || involves(type, 'NOTATION')
}

function tokens(text: string): string[] {
  return text.split(/[ \t\r\n]+/).filter(Boolean)
}

function namespaceOf(token: string, {resolvePrefix}: Literal): string {
  return resolvePrefix?.(token.includes(':') ? token.split(':')[0] : '') ?? ''
}

function namesOf(type: Type): string[] {
  const names: string[] = []
  for (let each: Type | undefined = type; each?.base; each = each.base) if (each.name) names.push(each.name.local)
  return names
}

function facetsOf({facets: {patterns, enumeration, whiteSpace, ...bounds}}: SimpleType): Record<string, string> {
  const facets: Record<string, string> = {}
  for (const [name, facet] of Object.entries<Literal | undefined>(bounds)) if (facet) facets[name] = facet.value
  const last = patterns.at(-1)
  if (last) facets.pattern = last.map(({value}) => value).join('|')
  return facets
}
