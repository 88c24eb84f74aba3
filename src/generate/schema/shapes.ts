import {clark, type QName, XSD_NAMESPACE} from '../../xml/names.ts'
import {builtinType} from '../../xsd/datatypes/builtins.ts'
import type {AttributeUse, ComplexType, ElementDeclaration, Schema, Type, Wildcard} from '../../xsd/model.ts'
import {derivedTypes, wildcardAllows} from '../../xsd/relations.ts'
import type {Content, Shape} from '../plan/shape.ts'
import {type Alternative, type Alternatives, ContentCompiler} from './content.ts'
import {involves, type ValueShapes} from './value-shapes.ts'

/** Where the element that fills a wildcard lives, when the wildcard leaves that open. */
export const FILLER_NAMESPACE = 'urn:example:extension'

/** Compiles the components that a root can reach into shapes. Their costs are left to `settleCosts`. */
export class ShapeCompiler {
  readonly shapes: Shape[] = []
  readonly #schema: Schema
  readonly #values: ValueShapes
  /** The local names that rules `choose`. */
  readonly #chosen: ReadonlySet<string>
  readonly #contents = new Map<ComplexType, Content>()
  readonly #childless = new Map<ComplexType['attributeUses'], Content>()
  readonly #alternatives = new Map<ElementDeclaration | Wildcard, Alternatives>()
  readonly #declared = new Map<string, Alternative[]>()
  readonly #typed = new Map<ElementDeclaration, Alternative[]>()
  readonly #attributes = new Map<AttributeUse, Shape>()

  constructor(schema: Schema, values: ValueShapes, chosen: ReadonlySet<string>) {
    this.#schema = schema
    this.#values = values
    this.#chosen = chosen
  }

  document(root: ElementDeclaration): Shape {
    const content = emptyContent()
    const {list, conflict} = this.#alternativesOf(root)
    const asked = list.map((each) => ({...each, shy: each.shy || (each.head !== undefined && !root.abstract)}))
    new ContentCompiler(content, () => ({list: asked, conflict})).setElements({min: 1, max: 1, term: root})
    // Contents are filled here, not where they are first met, so that a long chain of types needs no deep stack.
    for (const [type, each] of this.#contents) this.#fill(each, type)
    return this.#add({kind: 'document', name: {uri: '', local: ''}, content})
  }

  #fill(content: Content, type: ComplexType): void {
    if (type.content.kind !== 'elements') {
      // Thousands of types may add nothing but a name to one base.
      const twin = this.#childless.get(type.attributeUses)
      if (twin) return void Object.assign(content, twin)
      this.#childless.set(type.attributeUses, content)
    }
    const compiler = new ContentCompiler(content, (term) => this.#alternativesOf(term))
    for (const use of type.attributeUses) {
      // An ENTITY needs a DOCTYPE, which many receivers refuse.
      compiler.addAttribute(this.#attribute(use), use.required, involves(use.declaration.type, 'ENTITY'))
    }
    if (type.content.kind === 'elements' && type !== this.#schema.anyType) compiler.setElements(type.content.particle)
  }

  #attribute(use: AttributeUse): Shape {
    let shape = this.#attributes.get(use)
    if (!shape) {
      const {declaration} = use
      const {name, type, place} = declaration
      const value = this.#values.of(type, {constraint: use.valueConstraint, declaration, declared: type})
      shape = this.#add({kind: 'attribute', name, type, use, place, value, conflict: value.conflict})
      this.#attributes.set(use, shape)
    }
    return shape
  }

  #alternativesOf(term: ElementDeclaration | Wildcard): Alternatives {
    let alternatives = this.#alternatives.get(term)
    if (!alternatives) {
      alternatives = term.kind === 'element' ? this.#substitutes(term) : this.#wildcard(term)
      this.#alternatives.set(term, alternatives)
    }
    return alternatives
  }

  #substitutes(head: ElementDeclaration): Alternatives {
    const own = this.#types(head)
    if (own.length > 0 && head.substitutes.length === 0) return {list: own}
    const substitutes = head.substitutes
      .flatMap((each) => this.#types(each))
      .map((each) => ({...each, head: head.name}))
    const message = head.abstract
      ? `the element ${head.name.local} is abstract, and nothing may substitute for it`
      : `the type of ${head.name.local} is abstract, and no type may stand in for it`
    return {list: [...own, ...substitutes], conflict: {message, place: head.place}}
  }

  /** An element with its own type, and with each that `xsi:type` may name. */
  #types(declaration: ElementDeclaration): Alternative[] {
    if (declaration.abstract) return []
    let list = this.#typed.get(declaration)
    if (list) return list
    const {type} = declaration
    const abstract = type.kind === 'complex' && type.abstract
    // Every type derives from anyType, and most simple types from string: those are offered only when a rule asks.
    const open = type.kind === 'complex' && type !== this.#schema.anyType
    const derived = open || this.#chosen.size > 0 ? derivedTypes(this.#schema, declaration) : []
    list = derived
      .filter((each) => open || this.#chosen.has(each.name!.local))
      .map((each) => ({shape: this.#element(declaration.name, each, declaration), shy: !abstract}))
    if (!abstract) list.unshift({shape: this.#element(declaration.name, type, declaration), shy: false})
    if (type === this.#schema.anyType && !declaration.block.has('restriction')) {
      // The field of a key needs a simple type.
      list.push({shape: this.#element(declaration.name, builtinType('string')!, declaration), shy: true})
    }
    this.#typed.set(declaration, list)
    return list
  }

  #wildcard(wildcard: Wildcard): Alternatives {
    const strict = wildcard.process === 'strict'
    const list = wildcard.process === 'skip' ? [] : this.#declaredFor(wildcard).slice()
    const name = this.#undeclaredName(wildcard)
    // An `xsi:type` satisfies a strict wildcard too (Part 1, 3.10.1), though not every validator knows it.
    const type = strict ? builtinType('string')! : this.#schema.anyType
    if (name) list.push({shape: this.#element(name, type), shy: strict})
    return {list, conflict: {message: 'a wildcard allows no namespace at all', place: wildcard.place}}
  }

  /** A schema's wildcards are mostly alike, and each may allow thousands of elements. */
  #declaredFor(wildcard: Wildcard): Alternative[] {
    const {process, negated, namespaces, excludedNames = []} = wildcard
    const key = JSON.stringify([process, negated, namespaces, ...excludedNames])
    let list = this.#declared.get(key)
    if (list) return list
    this.#declared.set(key, (list = []))
    for (const declaration of this.#schema.elements.values()) {
      if (!wildcardAllows(wildcard, declaration.name)) continue
      for (const {shape, shy} of this.#types(declaration)) if (!shy) list.push({shape, shy: process !== 'strict'})
    }
    return list
  }

  #undeclaredName(wildcard: Wildcard): QName | undefined {
    const uris = wildcard.negated ? [FILLER_NAMESPACE, `${FILLER_NAMESPACE}:other`] : wildcard.namespaces
    return uris
      .flatMap((uri) => ['extension', 'otherExtension', 'undeclaredExtension'].map((local) => ({uri, local})))
      .find((name) => wildcardAllows(wildcard, name) && !this.#schema.elements.has(clark(name)))
  }

  #element(name: QName, type: Type, declaration?: ElementDeclaration): Shape {
    const constraint = declaration?.valueConstraint
    const body = type.kind === 'simple' ? ({kind: 'simple', type} as const) : type.content
    const mixed = body.kind === 'elements' && body.mixed
    const textType = body.kind === 'simple' ? body.type : mixed ? builtinType('string') : undefined
    const value = textType && this.#values.of(textType, {constraint, declaration, declared: type})
    // Mixed content with a fixed value has no child elements (Part 1, 3.3.4, clause 5.2.2.1).
    const textOnly = type.kind === 'complex' && mixed && constraint?.fixed
    const content =
      type.kind === 'simple' ? undefined : this.#contentOf(textOnly ? {...type, content: {kind: 'empty'}} : type)
    const own = type === (declaration?.type ?? this.#schema.anyType)
    return this.#add({
      kind: 'element',
      name,
      type,
      declaration,
      value,
      content,
      conflict: value?.conflict,
      nillable: declaration?.nillable === true && !constraint?.fixed,
      xsiType: own ? undefined : (type.name ?? {uri: XSD_NAMESPACE, local: 'string'}),
      place: declaration?.place,
    })
  }

  #contentOf(type: ComplexType): Content {
    if (!this.#contents.has(type)) this.#contents.set(type, emptyContent())
    return this.#contents.get(type)!
  }

  #add(details: Pick<Shape, 'kind' | 'name'> & Partial<Shape>): Shape {
    const {kind, name, value, content, nillable = false, conflict, xsiType, type, declaration, use, place} = details
    const shape = {
      kind,
      name,
      value,
      content,
      cost: Infinity,
      nillable,
      alwaysNil: false,
      conflict,
      xsiType,
      type,
      declaration,
      use,
      place,
    }
    this.shapes.push(shape)
    return shape
  }
}

function emptyContent(): Content {
  return {attributes: [], elements: undefined, leaves: [], names: 0, particles: 0}
}
