import type {XmlNode} from '../../xml/tree.ts'

/** Where an expression is evaluated: at one of `items`, which are nodes or atomic values. */
export interface Focus {
  items: unknown[]
  position: number
  variables: Record<string, unknown[]>
}

export const isNode = (item: unknown): item is XmlNode =>
  typeof item === 'object' && item !== null && 'nodeType' in item

export const focusOn = (node: XmlNode): Focus => ({items: [node], position: 0, variables: {}})
