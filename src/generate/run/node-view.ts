import {type DocumentNode, NIL, OMIT} from '../../strategy/contract.ts'
import type {QName} from '../../xml/names.ts'
import {isContainer, isReachable} from '../plan/shape.ts'
import type {Instance} from './instance.ts'
import {outcomeOf} from './outcome.ts'
import {Repetitions} from './slice.ts'

/** Whether a node will be written. Only a rule can say no, so no value is drawn to find out. */
export function isPresent(node: Instance): boolean {
  return node.plan.rule === undefined || outcomeOf(node) !== OMIT
}

/** The child elements whose names pass a test, series included. */
export function* elementsOf(node: Instance, test?: (name: QName) => boolean): Generator<Instance> {
  if (node.plan.rule && isContainer(node.plan.shape) && outcomeOf(node) !== undefined) return
  const wanted = ({plan}: Instance): boolean => plan.shape.kind === 'element' && (test?.(plan.shape.name) ?? true)
  for (let child = node.first; child; child = child.next) {
    if (!child.series) {
      if (wanted(child)) yield child
    } else if (child.series.leaves.some(({shape}) => test?.(shape.name) ?? true)) {
      const walk = new Repetitions(child)
      for (let each = walk.next(); each; each = walk.next()) if (wanted(each)) yield each
    }
  }
}

export function attributesOf(node: Instance): Instance[] {
  const attributes: Instance[] = []
  for (let child = node.first; child?.plan.attribute; child = child.next)
    if (isReachable(child.plan.shape)) attributes.push(child)
  return attributes
}

/** The string value of a node, or undefined when it is left out. */
export function textOf(node: Instance): string | undefined {
  const outcome = outcomeOf(node)
  if (outcome === OMIT) return undefined
  if (outcome === NIL) return ''
  let text = outcome ?? ''
  if (node.first) for (const child of elementsOf(node)) text += textOf(child) ?? ''
  return text
}

/**
 * The fields beside one, by name. Only those that are read get a value, so that fields may read each other's rows.
 * `known` may tell a value without the field's siblings being made.
 */
export function rowOf(
  fieldOf: () => Instance,
  known: (name: string) => string | undefined,
): Record<string, string | undefined> {
  const isField = (node: Instance): boolean =>
    node !== fieldOf() && !node.series && !isContainer(node.plan.shape) && isReachable(node.plan.shape)
  const find = (name: string | symbol): Instance | undefined => {
    let attribute: Instance | undefined
    for (let node = fieldOf().parent!.first; node; node = node.next) {
      const {plan} = node
      if (!isField(node) || (plan.shape.name.local !== name && !(plan.attribute && plan.step === name))) continue
      if (!plan.attribute) return node
      attribute = node
    }
    return attribute
  }
  const get = (name: string | symbol): string | undefined => {
    const value = typeof name === 'string' ? known(name) : undefined
    if (value !== undefined) return value
    const node = find(name)
    return node && textOf(node)
  }
  const fields = (): Instance[] => fieldOf().parent!.held().filter(isField)
  return new Proxy<Record<string, string | undefined>>(
    {},
    {
      get: (_, name) => get(name),
      has: (_, name) => find(name) !== undefined,
      ownKeys: () => [...new Set(fields().map(({plan}) => plan.shape.name.local))],
      getOwnPropertyDescriptor: (_, name) => find(name) && {get: () => get(name), enumerable: true, configurable: true},
    },
  )
}

/** A node as expressions see it. */
export class NodeView implements DocumentNode {
  readonly #node: Instance

  constructor(node: Instance) {
    this.#node = node
  }

  get kind(): DocumentNode['kind'] {
    return this.#node.plan.shape.kind as DocumentNode['kind']
  }

  get name(): QName {
    return this.#node.plan.shape.name
  }

  /** A document has one view, by which expressions and scripts can tell it from the next. */
  get parent(): DocumentNode | undefined {
    const {parent} = this.#node
    if (!parent || parent.parent) return parent && new NodeView(parent)
    return ((parent.particulars ??= {}).view ??= new NodeView(parent))
  }

  get order(): number {
    const node = this.#node
    if (!node.parent) return 0
    let order = -attributesOf(node.parent).length
    for (let each = node.parent.first; each && each !== node; each = each.next) {
      const offset = node.position - each.position
      if (each.series?.leaves.includes(node.plan.leaf!) && offset >= 0 && offset < each.series.count)
        return order + offset
      order += each.series?.count ?? 1
    }
    return order
  }

  *elements(test?: (name: QName) => boolean): Iterable<DocumentNode> {
    for (const child of elementsOf(this.#node, test)) if (isVisible(child)) yield new NodeView(child)
  }

  attributeNodes(): Iterable<DocumentNode> {
    return attributesOf(this.#node)
      .filter(isVisible)
      .map((attribute) => new NodeView(attribute))
  }

  text(): string {
    return textOf(this.#node) ?? ''
  }
}

/**
 * Walking past a field must not ask for its value, or `count(//item)` would wait for itself. So a field that its
 * strategy leaves out by chance is still walked; one that `omit` leaves out was never made.
 */
function isVisible(node: Instance): boolean {
  return !isContainer(node.plan.shape) || isPresent(node)
}
