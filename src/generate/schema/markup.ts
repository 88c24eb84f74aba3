import {NIL} from '../../strategy/contract.ts'
import {escapeAttribute} from '../../xml/escape.ts'
import {XSI_NAMESPACE} from '../../xml/names.ts'
import {type Markup, MarkupMaker, XML_ATTRIBUTE} from '../plan/markup.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import {reachableShapes, type Shape} from '../plan/shape.ts'
import type {Instance} from '../run/instance.ts'
import {namespacesOf, type Prefixes} from './prefixes.ts'
import type {SchemaValue} from './value-shapes.ts'

const INDENT = '  '

/** Spells the nodes of a schema's documents. */
export class SchemaMarkup {
  readonly #prefixes: Prefixes
  readonly #pretty: boolean
  readonly #encoding: string
  readonly #maker = new MarkupMaker()
  readonly #below = new Map<Shape, Set<Shape>>()
  readonly #hasEntities: boolean
  readonly #namespaces: Set<string>

  constructor(prefixes: Prefixes, shapes: Iterable<Shape>, pretty: boolean, encoding: string) {
    this.#prefixes = prefixes
    this.#pretty = pretty
    this.#encoding = encoding
    this.#namespaces = new Set([...shapes].flatMap(namespacesOf))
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
    const nodes = root.subtree()
    const uris = new Set([...this.#shapesIn(nodes)].flatMap(namespacesOf))
    const nilRule = nodes.some(({series}) => series) && root.plan.plan.mayNil
    const isNil = ({plan, outcome, particulars}: Instance) => plan.nilled || outcome === NIL || particulars?.nil
    return nilRule || nodes.some(isNil) ? uris.add(XSI_NAMESPACE) : uris
  }

  /** The shapes of the nodes, and all that a series among them may come to hold. */
  #shapesIn(nodes: Instance[]): Set<Shape> {
    const shapes = new Set<Shape>()
    for (const {plan, series} of nodes) {
      shapes.add(plan.shape)
      for (const {shape} of series?.leaves ?? []) {
        if (!this.#below.has(shape)) this.#below.set(shape, reachableShapes([shape]))
        for (const each of this.#below.get(shape)!) shapes.add(each)
      }
    }
    return shapes
  }

  #doctype(document: Instance): string {
    const names = new Set([...this.#shapesIn(document.subtree())].flatMap(entitiesOf))
    if (names.size === 0) return ''
    const entities = [...names].map((name) => `${INDENT}<!ENTITY ${name} SYSTEM "attachment.bin" NDATA binary>\n`)
    const notation = `${INDENT}<!NOTATION binary SYSTEM "application/octet-stream">\n`
    return `\n<!DOCTYPE ${this.#prefixes.spell(document.first!.plan.shape.name)} [\n${notation}${entities.join('')}]>`
  }
}

function entitiesOf({value}: Shape): readonly string[] {
  return (value as SchemaValue | undefined)?.entities ?? []
}
