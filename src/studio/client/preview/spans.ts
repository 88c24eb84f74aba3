import {jsonLanguage} from '@codemirror/lang-json'
import {xmlLanguage} from '@codemirror/lang-xml'
import type {SyntaxNode} from '@lezer/common'

/** Where a field stands in the preview. */
export interface Span {
  /** As a rule would name it. */
  path: string
  from: number
  to: number
  /** The end of what is marked when the field is selected: all of a value, but only the start of a container. */
  markTo: number
  value?: string
}

const ENTITIES: Record<string, string | undefined> = {lt: '<', gt: '>', amp: '&', quot: '"', apos: "'"}

/** In document order. The text may be cut short. */
export function spansOf(text: string, format: 'xml' | 'json' | 'other'): Span[] {
  return format === 'json' ? jsonSpans(text) : format === 'xml' ? xmlSpans(text) : []
}

/** The innermost span around an offset. */
export function spanAt(spans: Span[], offset: number): Span | undefined {
  return spans.findLast(({from, to}) => from <= offset && offset <= to)
}

function xmlSpans(text: string): Span[] {
  const spans: Span[] = []
  const paths = ['']
  const textOf = (node: SyntaxNode | null | undefined): string => (node ? text.slice(node.from, node.to) : '')
  xmlLanguage.parser.parse(text).iterate({
    enter({name, from, to, node}) {
      if (name === 'Element') {
        const tag = node.firstChild!
        const path = `${paths.at(-1)}/${localName(textOf(tag.getChild('TagName')))}`
        const content = () => unescaped(text.slice(tag.to, node.getChild('CloseTag')?.from ?? to))
        paths.push(path)
        spans.push(
          node.getChild('Element') ? {path, from, to, markTo: tag.to} : {path, from, to, markTo: to, value: content()},
        )
      } else if (name === 'Attribute') {
        const qualified = textOf(node.getChild('AttributeName'))
        if (/^xmlns(:|$)|^xsi:(type|nil)$/.test(qualified)) return
        const value = unescaped(textOf(node.getChild('AttributeValue')).slice(1, -1))
        spans.push({path: `${paths.at(-1)}/@${localName(qualified)}`, from, to, markTo: to, value})
      }
    },
    leave: ({name}) => void (name === 'Element' && paths.pop()),
  })
  return spans
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

function unescaped(markup: string): string {
  const special = /<!\[CDATA\[(.*?)]]>|<!--.*?-->|<\?.*?\?>|&#(x[\da-f]+|\d+);|&(\w+);/gis
  return markup.replace(special, (all, data?: string, code?: string, entity?: string) =>
    entity ? (ENTITIES[entity] ?? all) : code ? String.fromCodePoint(Number(`0${code}`)) : (data ?? ''),
  )
}

/** The items of an array take its key or, where it has none, the name `item`. */
function jsonSpans(text: string): Span[] {
  const spans: Span[] = []
  const paths = ['']
  const stringOf = (node: SyntaxNode | null): string => {
    try {
      return JSON.parse(text.slice(node?.from, node?.to)) as string
    } catch {
      return ''
    }
  }
  const isField = ({name, parent}: SyntaxNode): boolean =>
    /^(Object|Array|String|Number|True|False|Null)$/.test(name) &&
    (parent?.name === 'Array' || (parent?.name === 'Property' && name !== 'Array'))
  jsonLanguage.parser.parse(text).iterate({
    enter({name, to, node}) {
      if (!isField(node)) return
      const owner = node.parent!.name === 'Array' ? node.parent!.parent! : node.parent!
      const path = `${paths.at(-1)}/${owner.name === 'Property' ? stringOf(owner.firstChild) : 'item'}`
      const from = node.parent!.name === 'Property' ? owner.from : node.from
      paths.push(path)
      if (name === 'Object' || name === 'Array') spans.push({path, from, to, markTo: node.from + 1})
      else
        spans.push({path, from, to, markTo: to, value: name === 'String' ? stringOf(node) : text.slice(node.from, to)})
    },
    leave: ({node}) => void (isField(node) && paths.pop()),
  })
  return spans
}
