import {Piece, plainCharacters} from '../../io/byte-writer.ts'
import {NIL} from '../../strategy/contract.ts'
import {escapeAttribute, escapeText, forbiddenCharacter} from '../../xml/escape.ts'
import {XSI_NAMESPACE} from '../../xml/names.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import {reachableShapes, type Shape} from '../plan/shape.ts'
import type {Markup} from '../plan/source.ts'
import type {Instance} from '../run/instance.ts'
import {namespacesOf, type Prefixes} from './prefixes.ts'
import type {SchemaValue} from './value-shapes.ts'

const INDENT = '  '
const NOTHING = new Piece('')

const refusingForbidden = (escape: (text: string) => string) => (value: string) => {
  const forbidden = forbiddenCharacter(value)
  if (forbidden) throw new RangeError(`has the character ${forbidden}, which XML forbids`)
  return escape(value)
}

export const XML_TEXT = {plain: plainCharacters('&<>'), escape: refusingForbidden(escapeText)}
export const XML_ATTRIBUTE = {plain: plainCharacters('&<>"'), escape: refusingForbidden(escapeAttribute)}

/** Spells the nodes of a schema's documents. */
export class SchemaMarkup {
  readonly #prefixes: Prefixes
  readonly #pretty: boolean
  readonly #encoding: string
  readonly #pieces = new Map<string, Piece>()
  readonly #below = new Map<Shape, Set<Shape>>()
  readonly #hasEntities: boolean

  constructor(prefixes: Prefixes, shapes: Iterable<Shape>, pretty: boolean, encoding: string) {
    this.#prefixes = prefixes
    this.#pretty = pretty
    this.#encoding = encoding
    this.#hasEntities = [...shapes].some((shape) => entitiesOf(shape).length > 0)
  }

  of(plan: NodePlan): Markup {
    const {kind, name, xsiType} = plan.shape
    const prefixes = this.#prefixes
    if (kind === 'document') {
      const extra = this.#hasEntities ? (node: Instance) => this.#doctype(node) : undefined
      return this.#markup({open: `<?xml version="1.0" encoding="${this.#encoding}"?>`, close: '\n', empty: '\n'}, extra)
    }
    if (kind === 'attribute') {
      return {...this.#markup({open: ` ${prefixes.spell(name, true)}="`, end: '"'}), ...XML_ATTRIBUTE}
    }

    const root = plan.depth === 1
    const xsi = prefixes.of(XSI_NAMESPACE)
    // White space between the children of mixed content would be part of its text.
    const inline = !this.#pretty || plan.parent!.lineage().some(({shape}) => shape.value)
    const indent = `\n${INDENT.repeat(plan.depth - 1)}`
    const tag = prefixes.spell(name)
    const typed = xsiType ? ` ${xsi}:type="${prefixes.spell(xsiType)}"` : ''
    // The root cannot know that a script or a plugin will give nil further down.
    const declared = plan.nilled || root || !plan.rule ? '' : this.#declare([XSI_NAMESPACE])
    const texts = {
      open: `${inline && !root ? '' : indent}<${tag}${root ? '' : typed}`,
      start: '>',
      end: `</${tag}>`,
      close: `${inline || plan.shape.value ? '' : indent}</${tag}>`,
      empty: '/>',
      nil: `${declared} ${xsi}:nil="true"/>`,
    }
    return this.#markup(texts, root ? (node) => this.#declare(this.#namespacesIn(node)) + typed : undefined)
  }

  #markup(texts: Partial<Record<keyof Markup, string>>, extra?: Markup['extra']): Markup {
    const piece = (text = ''): Piece => {
      if (text !== '' && !this.#pieces.has(text)) this.#pieces.set(text, new Piece(text))
      return this.#pieces.get(text) ?? NOTHING
    }
    const {open = '', start = '', end, close, empty, nil} = texts
    return {
      open: piece(open),
      extra,
      start: piece(start),
      head: piece(open + start),
      end: piece(end),
      close: piece(close),
      empty: piece(empty),
      nil: piece(nil),
      ...XML_TEXT,
    }
  }

  #declare(uris: Iterable<string>): string {
    const declare = (uri: string) =>
      this.#prefixes.declared(uri).map((prefix) => ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"`)
    return [...uris].flatMap(declare).join('')
  }

  #namespacesIn(root: Instance): Set<string> {
    const nodes = root.subtree()
    const uris = new Set([...this.#shapesIn(nodes)].flatMap(namespacesOf))
    const nilRule = nodes.some(({series}) => series) && root.plan.plan.rules.some(({strategy}) => strategy === 'nil')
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
