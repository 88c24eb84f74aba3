import {escapeAttribute, escapeText} from '../../xml/escape.ts'
import {portableLeaf} from '../../xml/markup.ts'
import {XmlElement, XmlText} from '../../xml/tree.ts'
import type {Spend} from '../output.ts'
import {call, type Recursion, resultOf} from '../recursion.ts'

/** An element that is built and waits to be written. */
export interface Built {
  name: string
  attributes: Map<string, string>
  /** Strings are finished markup. */
  children: (Built | string)[]
  /** It holds text, so indentation would change it. */
  mixed: boolean
}

export const cdataSection = (text: string): string => `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`

/** A parsed element less its blank text, so that it is indented with the rest. */
export function* adopt(element: XmlElement): Recursion<Built> {
  const {nodeName, attributes, childNodes} = element
  const mixed = childNodes.some((node) => node instanceof XmlText && (childNodes.length === 1 || /\S/.test(node.data)))
  const children: Built['children'] = []
  for (const node of childNodes) {
    if (node instanceof XmlElement) children.push(yield* call(adopt(node)))
    else if (!(node instanceof XmlText)) children.push(portableLeaf(node))
    else if (mixed) children.push(escapeText(node.data))
  }
  return {name: nodeName, attributes: new Map(attributes.map((each) => [each.nodeName, each.value])), children, mixed}
}

/** The document as lxml prints it, which is what readers of ESSArch's output have seen. */
export function serialize(root: Built, spend: Spend): string {
  let text = "<?xml version='1.0' encoding='UTF-8'?>\n"

  function* write({name, attributes, children, mixed}: Built, margin: string): Recursion<void> {
    text += `<${name}`
    for (const [key, value] of attributes) text += ` ${key}="${escapeAttribute(value)}"`
    if (children.length === 0) {
      text += '/>'
      return
    }
    const inner = mixed || margin === '' ? '' : `${margin}  `
    spend(inner.length * children.length)
    text += '>'
    for (const child of children) {
      text += inner
      if (typeof child === 'string') text += child
      else yield write(child, inner)
    }
    text += `${inner && margin}</${name}>`
  }

  resultOf(write(root, '\n'))
  return `${text}\n`
}
