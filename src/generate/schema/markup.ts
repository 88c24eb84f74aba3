import {NIL} from '../../strategy/contract.ts'
import {escapeAttribute} from '../../xml/escape.ts'
import {XSI_NAMESPACE} from '../../xml/names.ts'
import {type Markup, MarkupMaker, XML_ATTRIBUTE} from '../plan/markup.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import {reachableShapes, type Shape} from '../plan/shape.ts'
import type {Instance, Series} from '../run/instance.ts'
import {addNamespaces, type Prefixes} from './prefixes.ts'
import type {SchemaValue} from './value-shapes.ts'

const INDENT = '  '

/** Spells the nodes of a schema's documents. */
export class SchemaMarkup {
  readonly #prefixes: Prefixes
  readonly #pretty: boolean
  readonly #encoding: string
  readonly #maker = new MarkupMaker()
  readonly #below = new Map<Shape, Shape[]>()
  readonly #hasEntities: boolean
  readonly #namespaces: Set<string>

  constructor(prefixes: Prefixes, shapes: Iterable<Shape>, pretty: boolean, encoding: string) {
    this.#prefixes = prefixes
    this.#pretty = pretty
    this.#encoding = encoding
    this.#namespaces = [...shapes].reduce(addNamespaces, new Set<string>())
    this.#hasEntities = [...shapes].some((shape) => entitiesOf(shape).length > 0)
  }

  of(plan: NodePlan): Markup {
    const {kind, name, xsiType} = plan.shape
    const prefixes = this.#prefixes
    if (kind === 'document') {
      const extra = this.#hasEntities ? (node: Instance) => this.#doctype(node) : undefined
      return this.#maker.make({
        open: `<?xml version="1.0" encoding="${this.#encoding}"?>`,
        extra,
        close: '\n',
        empty: '\n',
      })
    }
    if (kind === 'attribute') {
      return this.#maker.make({open: ` ${prefixes.spell(name, true)}="`, end: '"'}, XML_ATTRIBUTE)
    }

    const root = plan.depth === 1
    const xsi = prefixes.of(XSI_NAMESPACE)
    // White space between the children of mixed content would be part of its text.
    const inline = !this.#pretty || plan.parent!.lineage().some(({shape}) => shape.value)
    const indent = `\n${INDENT.repeat(plan.depth - 1)}`
    const tag = prefixes.spell(name)
    const typed = xsiType ? ` ${xsi}:type="${prefixes.spell(xsiType)}"` : ''
    // With one namespace and no rule for nil, every document declares the same.
    const settled = root && this.#namespaces.size === 1 && !plan.rule && !plan.plan.mayNil
    // The root cannot know that a script or a plugin will give nil further down.
    const declared = plan.nilled || root || !plan.rule ? '' : this.#declare([XSI_NAMESPACE])
    return this.#maker.make({
      extra: root && !settled ? (node) => this.#declare(this.#namespacesIn(node)) + typed : undefined,
      open: `${inline && !root ? '' : indent}<${tag}${root ? (settled ? this.#declare(this.#namespaces) : '') : typed}`,
      start: '>',
      end: `</${tag}>`,
      close: `${inline || plan.shape.value ? '' : indent}</${tag}>`,
      empty: '/>',
      nil: `${declared} ${xsi}:nil="true"/>`,
    })
  }

  #declare(uris: Iterable<string>): string {
    const declare = (uri: string) =>
      this.#prefixes.declared(uri).map((prefix) => ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"`)
    return [...uris].flatMap(declare).join('')
  }

  #namespacesIn(root: Instance): Set<string> {
    const uris = new Set<string>()
    const {mayNil} = root.plan.plan
    let nil = false
    for (let node: Instance | undefined = root; node; node = node.following(root)) {
      const {plan, series, outcome, particulars} = node
      addNamespaces(uris, plan.shape)
      if (series) for (const shape of this.#shapesIn(series)) addNamespaces(uris, shape)
      nil ||= plan.nilled || outcome === NIL || particulars?.nil === true || (mayNil && series !== undefined)
    }
    return nil ? uris.add(XSI_NAMESPACE) : uris
  }

  /** All that a series may come to hold. */
  #shapesIn({leaves}: Series): Shape[] {
    return leaves.flatMap(({shape}) => {
      if (!this.#below.has(shape)) this.#below.set(shape, [...reachableShapes([shape])])
      return this.#below.get(shape)!
    })
  }

  #doctype(document: Instance): string {
    const shapes = document
      .subtree()
      .flatMap(({plan, series}) => [plan.shape, ...(series ? this.#shapesIn(series) : [])])
    const names = new Set(shapes.flatMap(entitiesOf))
    if (names.size === 0) return ''
    const entities = [...names].map((name) => `${INDENT}<!ENTITY ${name} SYSTEM "attachment.bin" NDATA binary>\n`)
    const notation = `${INDENT}<!NOTATION binary SYSTEM "application/octet-stream">\n`
    return `\n<!DOCTYPE ${this.#prefixes.spell(document.first!.plan.shape.name)} [\n${notation}${entities.join('')}]>`
  }
}

function entitiesOf({value}: Shape): readonly string[] {
  return (value as SchemaValue | undefined)?.entities ?? []
}
