import type {XmlElement, XmlNode} from '../../xml/tree.ts'
import {isSchematron, refuseXslt, required} from './rule-file.ts'
import {type Setting, sourceOf, withParameters} from './setting.ts'
import {compileText, type Expression} from './xpath/expression.ts'
import type {Run} from './xpath/run.ts'
import {reasonOf} from './xpath/source.ts'
import {normalizeSpace} from '../../xsd/xpath/text-functions.ts'

/** The text of an assertion or a diagnostic, with an expression for each `value-of` and `name`. */
export type Message = (string | Expression<string>)[]

export function compileMessage(element: XmlElement, setting: Setting): Message {
  const compile = (xpath: string, at: XmlElement) => compileText(sourceOf(xpath, at, setting), setting)
  return element.childNodes.flatMap((node): Message => {
    if (node.nodeType !== 1)
      return node.nodeType === 3 || node.nodeType === 4 ? [withParameters(node.data, setting)] : []
    refuseXslt(node)
    const kind = isSchematron(node) ? node.localName : ''
    if (kind === 'value-of') return [compile(required(node, 'select'), node)]
    if (kind === 'name') return [compile(`name(${node.getAttribute('path') ?? '.'})`, node)]
    return compileMessage(node, setting)
  })
}

export function messageText(message: Message, node: XmlNode, run: Run): string {
  const texts = message.map((part) => {
    try {
      return typeof part === 'string' ? part : part(node, run)
    } catch (error) {
      return `[${reasonOf(error)}]`
    }
  })
  return normalizeSpace(texts.join(''))
}
