import type {AttributeSelector} from 'css-what'
import {isDeclaration} from '../namespaces.ts'
import {stringValue} from '../xpath/values.ts'
import {type XmlAttribute, type XmlElement, XmlText} from '../tree.ts'

export type Condition = (element: XmlElement) => boolean

/** Undefined stands for any namespace. */
export type NamespaceTest = string | null | undefined

/** A name matches by its local part or as it is written, as in `soap\:Body`. */
export function hasName(node: XmlElement | XmlAttribute, name: string, uri: NamespaceTest): boolean {
  return (node.localName === name || node.nodeName === name) && (uri === undefined || node.namespaceURI === uri)
}

const ACTIONS: Record<string, (value: string, wanted: string) => boolean> = {
  exists: () => true,
  equals: (value, wanted) => value === wanted,
  not: (value, wanted) => value === wanted,
  start: (value, wanted) => wanted !== '' && value.startsWith(wanted),
  end: (value, wanted) => wanted !== '' && value.endsWith(wanted),
  any: (value, wanted) => wanted !== '' && value.includes(wanted),
  element: (value, wanted) => wanted !== '' && value.split(/\s+/).includes(wanted),
  hyphen: (value, wanted) => `${value}-`.startsWith(`${wanted}-`),
}

export function attributeCondition(selector: AttributeSelector, uri: NamespaceTest): Condition {
  const {name, value, ignoreCase} = selector
  const action: string = selector.action
  const fold = (text: string): string => (ignoreCase === true ? text.toLowerCase() : text)
  const fits = (each: XmlAttribute): boolean =>
    hasName(each, name, uri) && !isDeclaration(each) && ACTIONS[action](fold(each.value), fold(value))
  return ({attributes}) => attributes.some(fits) !== (action === 'not')
}

/** A test of a position from 1 against `an+b`, `odd` or `even`. Undefined if the formula is none of these. */
function formulaTest(written: string): ((position: number) => boolean) | undefined {
  const formula = written
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/^odd$/, '2n+1')
    .replace(/^even$/, '2n')
  if (/^[+-]?\d+$/.test(formula)) return (position) => position === Number(formula)
  const [, sign, digits, shift = '0'] = /^([+-]?)(\d*)n([+-]\d+)?$/.exec(formula) ?? []
  if (sign === undefined) return undefined
  const [step, first] = [Number(sign + (digits || '1')), Number(shift)]
  return (position) =>
    step === 0 ? position === first : (position - first) % step === 0 && (position - first) / step >= 0
}

function nthCondition(formula: string, fromEnd: boolean, ofType: boolean): Condition | undefined {
  const test = formulaTest(formula)
  const positions = new Map<XmlElement, number>()
  return (
    test &&
    ((element) => {
      if (!positions.has(element)) {
        const siblings = element.parentNode?.nodeType === 1 ? element.parentNode.children : [element]
        const counts = new Map<string, number>()
        for (const sibling of fromEnd ? siblings.reverse() : siblings) {
          const key = ofType ? `${sibling.namespaceURI} ${sibling.localName}` : ''
          positions.set(sibling, counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!)
        }
      }
      return test(positions.get(element)!)
    })
  )
}

/** The condition of a pseudo-class that holds no selector, if we know it. */
export function pseudoCondition(name: string, argument: string | null): Condition | undefined {
  const [, which, kind] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? []
  const nth = (formula: string, fromEnd: boolean) => nthCondition(formula, fromEnd, kind === 'of-type')
  if (argument !== null) {
    if (name === 'contains') return (element) => stringValue(element).includes(argument)
    return which?.startsWith('nth') ? nth(argument, which === 'nth-last') : undefined
  }
  if (which === 'first' || which === 'last') return nth('1', which === 'last')
  if (which === 'only') {
    const [first, last] = [nth('1', false)!, nth('1', true)!]
    return (element) => first(element) && last(element)
  }
  if (name === 'root') return ({parentNode}) => parentNode?.nodeType === 9
  if (name !== 'empty') return undefined
  return ({childNodes}) => !childNodes.some((node) => node.nodeType === 1 || (node instanceof XmlText && node.data))
}
