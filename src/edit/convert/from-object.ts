import {XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {escapeAttribute, escapeText, forbiddenCharacter} from '../../xml/escape.ts'
import {isNcName, isQualifiedName} from '../../xml/names.ts'
import {parseXml} from '../../xml/parse.ts'
import {serialize, type WriteOptions} from '../../xml/serialize.ts'
import {fastXml} from './to-object.ts'

export interface FromObjectOptions extends WriteOptions {
  /** A root element to put around the data. It is needed unless the data has exactly one key. */
  root?: string
}

/** A node in fast-xml-parser's ordered form, with its text escaped already. */
type Built = Record<string, unknown>

function refuse(path: string, cause: string, remedy: string): never {
  throw new XmlsmithError('XS_DATA_INVALID', `Cannot write ${path || 'this data'} as XML: ${cause}.`, {remedy})
}

const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof Date)

/** A `Map` stands for an object, and a `Set` for an array. */
function entriesOf(holder: object): [string, unknown][] {
  const entries: [unknown, unknown][] = holder instanceof Map ? [...holder] : Object.entries(holder)
  return entries.map(([key, value]) => [String(key), value instanceof Set ? [...value] : value])
}

export function textOf(value: unknown, path = ''): string {
  if (isRecord(value) || typeof value === 'function')
    refuse(path, 'it is not text', 'Give a string, number or boolean.')
  const text = value instanceof Date ? value.toISOString() : String((value as string | null) ?? '')
  const forbidden = forbiddenCharacter(text)
  return forbidden ? refuse(path, `XML forbids the character ${forbidden}`, 'Leave it out.') : text
}

function nameOf(name: string, path: string): string {
  return isQualifiedName(name) ? name : refuse(path, `"${name}" is not an XML name`, 'Rename the key.')
}

/** The markup of text, a comment or an instruction. In the ordered form its data is `[{"#text": data}]`. */
function leafOf(key: string, value: unknown, path: string): string {
  const data = textOf(Array.isArray(value) ? (value[0] as Built | undefined)?.['#text'] : value, path)
  if (key === '#text') return escapeText(data)
  if (key === '#comment' && !`${data}-`.includes('--')) return `<!--${data}-->`
  if (key[0] === '?' && isNcName(key.slice(1)) && !data.includes('?>')) return `<${key} ${data}?>`
  refuse(
    path,
    'it is no well-formed text, comment or instruction',
    'Use "#text", "#comment" or "?target", without "--" or "?>".',
  )
}

/** The library's builder recurses, so it gets deep data in layers of this many levels. */
const LAYER = 200

/** Checks and escapes data of either form. Gives the lists of nodes that start a layer, from the top down. */
function layersOf(data: unknown, ordered: boolean): Built[][] {
  const deepest = limit('nesting')
  const layers: Built[][] = []
  const pending = [
    {content: data, nodes: [] as Built[], attributes: undefined as Built | undefined, path: '', depth: 0},
  ]
  for (let job; (job = pending.pop());) {
    const {content, nodes, attributes, path, depth} = job
    if (depth > deepest) throw limitExceeded('nesting', 'This data')
    if (depth % LAYER === 0) layers.push(nodes)
    if (!isRecord(content)) nodes.push({'#text': leafOf('#text', content, path)})
    else if (content instanceof Set || (Array.isArray(content) && !ordered))
      refuse(path, 'an array in an array has no name', 'Put it under a key.')
    for (const holder of isRecord(content) ? [content].flat() : []) {
      if (!isRecord(holder)) refuse(path, 'a list of nodes holds a bare value', 'Write it as {"#text": value}.')
      for (const [key, value] of entriesOf(holder)) {
        const at = `${path.slice(-200)}/${key}`
        if (value === undefined || key === '?xml' || (ordered && key === ':@')) continue
        if (key.startsWith('@')) setAttribute(attributes, key, value, at)
        else {
          for (const item of ordered || !Array.isArray(value) ? [value] : (value as unknown[])) {
            if (/^[#?]/.test(key)) nodes.push({'#text': leafOf(key, item, at)})
            else {
              const [children, own]: [Built[], Built] = [[], {}]
              const given = ordered ? Object.entries((holder as Built)[':@'] ?? {}) : []
              for (const [name, text] of given) setAttribute(own, name, text, `${at}/${name}`)
              nodes.push({[nameOf(key, at)]: children, ':@': own})
              pending.push({content: item, nodes: children, attributes: own, path: at, depth: depth + 1})
            }
          }
        }
      }
    }
  }
  return layers
}

function setAttribute(attributes: Built | undefined, key: string, value: unknown, path: string): void {
  if (!attributes) refuse(path, 'an attribute needs an element', 'Put it under a key, or name a root.')
  if (value !== null) attributes[`@_${nameOf(key.replace(/^@_?/, ''), path)}`] = escapeAttribute(textOf(value, path))
}

/** The markup of any number of nodes. An array is taken for the ordered form. */
export function markupOf(data: unknown): string {
  const options = {preserveOrder: true, ignoreAttributes: false, processEntities: false, suppressEmptyNode: true}
  const builder = new (fastXml().XMLBuilder)({...options, suppressBooleanAttributes: false, maxNestedTags: Infinity})
  let markup = ''
  for (const nodes of layersOf(data, Array.isArray(data)).reverse()) {
    markup = builder.build(nodes)
    nodes.splice(0, nodes.length, {'#text': markup})
  }
  return markup
}

/** A document from plain data, in either shape that `toObject` gives. It is indented unless the options say otherwise. */
export function fromObject(data: unknown, {root, indent = 2, ...options}: FromObjectOptions = {}): string {
  const rooted = root === undefined ? data : {[root]: Array.isArray(data) ? {item: data} : data}
  const holders = isRecord(rooted) ? [rooted].flat().filter(isRecord) : []
  const roots = holders.flatMap(entriesOf).filter(([key]) => !/^[#?:@]/.test(key))
  const repeated = !Array.isArray(rooted) && roots.some(([, value]) => Array.isArray(value) && value.length !== 1)
  if (roots.length !== 1 || repeated)
    refuse('', 'a document has one root element', 'Name one to put around it (--root).')
  const document = parseXml(`<?xml version="1.0" encoding="UTF-8"?>${markupOf(rooted)}`)
  return serialize(document, {indent, ...options})
}
