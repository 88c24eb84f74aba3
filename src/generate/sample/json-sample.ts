import {plainCharacters} from '../../io/byte-writer.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {MarkupTexts, Spelling} from '../plan/markup.ts'
import type {Source} from '../plan/source.ts'
import {jsonTokens, type Token} from '../../io/data/json-tokens.ts'
import {
  type Child,
  keepingSpelling,
  NOTHING_PLAIN,
  SamplePath,
  type SampleShape,
  type SampleShapes,
} from './sample-shapes.ts'

/** What rules call the items of an array that has no key: one at the top, or one in another array. */
const ITEM = 'item'

const noPrefixes = (): undefined => undefined

const STRING: Spelling = {plain: plainCharacters('"\\'), escape: (value) => JSON.stringify(value).slice(1, -1)}

/** A number stays a number, and a boolean a boolean, for as long as the new value is one. */
const bare = (form: RegExp): Spelling => ({
  plain: NOTHING_PLAIN,
  escape: (value) => (form.test(value) ? value : JSON.stringify(value)),
})
const BARE: Record<string, Spelling> = {
  number: bare(/^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/),
  boolean: bare(/^(true|false)$/),
  null: bare(/^(?!)/),
}

/** An object, or an array without a key, that has been opened. An array with a key lends its items to its object. */
interface Frame {
  shape: SampleShape
  path: SamplePath
  children: Child[]
  texts: MarkupTexts
  /** The name of the array's items, while one is open. */
  itemName?: string
  /** The literal that opened the keyed array in hand. */
  list?: {opening: SampleShape; first: number}
}

/**
 * The shapes of a JSON sample. A member is an element, and each item of an array is one element with the array's key,
 * so `{"books": [{"title": "A"}]}` has the path `/books/title`.
 */
export function jsonSample(text: string, file: string, shapes: SampleShapes): Source {
  const tokens = jsonTokens(text, file)
  const deepest = limit('nesting')
  const frames: Frame[] = []
  let at = 0
  const take = (): string => tokens[at].lead + tokens[at++].text

  function open(shape: SampleShape, path: SamplePath, texts: MarkupTexts): void {
    if (frames.length >= deepest) throw limitExceeded('nesting', 'This file', {file})
    const itemName = tokens[at].text === '[' ? ITEM : undefined
    frames.push({
      shape,
      path,
      children: [],
      texts: {...texts, open: (texts.open ?? '') + tokens[at].lead, start: tokens[at++].text},
      itemName,
    })
  }

  function close({shape, path, children, texts, list}: Frame): void {
    const frame = frames.at(-1)!
    if (list) {
      const closing = shapes.literal({open: take()})
      list.opening.goesWith = closing.goesWith = children.length > list.first ? list.first : undefined
      children.push({shape: closing})
      frame.list = frame.itemName = undefined
      return
    }
    const bracket = tokens[at].text
    const end = take() + (frames.length === 1 ? take() : '')
    shapes.fill(shape, path, children)
    const empty = texts.start + (children.length > 0 && frames.length > 1 ? bracket : end)
    shape.spell = shapes.spelled({...texts, close: end, empty, nil: 'null'}, undefined, {end: bracket})
    frames.pop()
  }

  function member(frame: Frame): void {
    // The first of a list may come again after the last, and then needs a comma too.
    const separator = tokens[at].text === ',' ? take() : ','
    const listed = frame.itemName !== undefined
    const name = {uri: '', local: frame.itemName ?? (JSON.parse(tokens[at].text) as string)}
    const key = listed ? '' : take() + take()
    if (!listed && tokens[at].text === '[') {
      const opening = shapes.literal({separator, open: key + take(), opensList: true})
      frame.children.push({shape: opening})
      Object.assign(frame, {itemName: name.local, list: {opening, first: frame.children.length}})
      return
    }
    const shape = shapes.node('element', name)
    frame.children.push({shape, listed, growable: listed})
    if (/^[[{]/.test(tokens[at].text)) open(shape, frame.path.child(shape), {separator, open: key})
    else scalar(shape, frame.path.child(shape), {separator, open: key + tokens[at].lead, nil: 'null'}, tokens[at++])
  }

  function scalar(shape: SampleShape, path: SamplePath, texts: MarkupTexts, {text: written}: Token): void {
    if (written.startsWith('"')) {
      const own = JSON.parse(written) as string
      const spelling = keepingSpelling(own, written.slice(1, -1), STRING)
      shape.value = shapes.value(own, path, 'string')
      shape.spell = shapes.spelled({...texts, start: '"', end: '"', empty: '""'}, spelling)
      return
    }
    const type = written === 'null' ? 'null' : /^[tf]/.test(written) ? 'boolean' : 'number'
    shape.value = shapes.value(
      type === 'null' ? '' : written,
      path,
      {null: 'string', boolean: 'boolean', number: 'decimal'}[type],
    )
    shape.spell = shapes.spelled({...texts, empty: 'null'}, BARE[type], {empty: '""'})
  }

  const top = shapes.node('document', {uri: '', local: ''}, shapes.spelled({open: text}))
  if (/^[[{]/.test(tokens[0].text)) open(top, new SamplePath(), {})
  while (frames.length > 0) (/^[\]}]/.test(tokens[at].text) ? close : member)(frames.at(-1)!)
  return shapes.source(top, noPrefixes)
}
