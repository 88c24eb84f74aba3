import {createReadStream} from 'node:fs'
import {decodeStream} from '../io/decode-stream.ts'
import {unreadable} from '../io/read.ts'
import {fileOf, type XmlInput} from '../xml/input.ts'
import {Selection} from './selection.ts'
import {type OpenOptions, Session} from './session.ts'
import type {WalkedTag} from './splitter.ts'

const CHUNK = 1 << 16

async function* chunksOf(
  input: XmlInput | AsyncIterable<Uint8Array | string>,
  file?: string,
): AsyncGenerator<Uint8Array | string> {
  if (typeof input === 'string' || input instanceof Uint8Array) {
    for (let at = 0; at < input.length; at += CHUNK) yield input.slice(at, at + CHUNK)
  } else if (file === undefined) yield* input as AsyncIterable<Uint8Array | string>
  else {
    try {
      yield* createReadStream(file)
    } catch (error) {
      throw unreadable(file, error)
    }
  }
}

/**
 * Reads XML of any size piece by piece, and gives each chosen element as a document of its own. `choose` is a name
 * without its prefix, a path such as `/orders/order`, or a test of each start tag. By default: the root's children.
 */
export async function* walk(
  input: XmlInput | AsyncIterable<Uint8Array | string>,
  choose: string | ((tag: WalkedTag) => boolean) = ({depth}) => depth === 2,
  options: OpenOptions = {},
): AsyncGenerator<Selection> {
  const inMemory = typeof input === 'string' || input instanceof Uint8Array
  const file = inMemory || Symbol.asyncIterator in input ? undefined : fileOf(input)
  const test =
    typeof choose === 'function'
      ? choose
      : (tag: WalkedTag) => (choose[0] === '/' ? tag.path : tag.localName) === choose
  const {Splitter} = await import('./splitter.ts')
  const splitter = new Splitter(test, file, options.onWarning)
  for await (const text of decodeStream(chunksOf(input, file), file, options.onWarning)) {
    for (const document of splitter.write(text))
      yield new Selection(new Session(document, options), [document.documentElement])
  }
  splitter.close()
}
