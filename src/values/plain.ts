import {derivesFromBuiltin} from '../xsd/datatypes/derive.ts'
import {lengthSpan, type Span} from '../xsd/datatypes/facets.ts'
import {tokenFormOf} from '../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {type Ladder, ladderMaker} from './ladders/ladder.ts'
import {laddersOf} from './ladders/ladders.ts'
import type {Maker, ValueSettings} from './maker.ts'
import {wordMaker, WORDS} from './words.ts'

const LANGUAGES = 'en de fr es it nl pt sv en-US en-GB de-DE de-AT fr-FR es-ES pt-BR'.split(' ')
const RARER_LANGUAGES = 'fil haw es-419 zh-Hans sr-Latn-RS zh-Hant-TW'.split(' ')
const SITES = ['com', 'org', 'net'].map((ending) => `https://example.${ending}/`)

export function pickMaker(texts: readonly string[]): Maker | undefined {
  return texts.length > 0 ? (random) => random.pick(texts) : undefined
}

/** Ordinary values of an atomic type that meet all facets but patterns and enumerations, if it has such values. */
export function plainMaker(type: SimpleType, settings: ValueSettings): Maker | undefined {
  const ladders = laddersOf(type, settings)
  if (ladders) return roomiestMaker(ladders)
  const span = lengthSpan(type.facets)
  const fits = ({length}: string) => length >= span.min && length <= span.max
  if (type.primitive === 'QName' || type.primitive === 'NOTATION') {
    return span.max > 0 && span.min <= span.max ? wordMaker(span, '-') : pickMaker(WORDS)
  }
  if (span.min > span.max) return undefined
  if (type.primitive === 'boolean') return pickMaker(['true', 'false'])
  if (type.primitive === 'hexBinary') return binaryMaker(span, (bytes) => bytes.toString('hex').toUpperCase())
  if (type.primitive === 'base64Binary') return binaryMaker(span, (bytes) => bytes.toString('base64'))
  if (type.primitive === 'anyURI') return uriMaker(span)
  if (derivesFromBuiltin(type, 'language')) {
    return pickMaker(LANGUAGES.filter(fits)) ?? pickMaker(RARER_LANGUAGES.filter(fits))
  }
  if (!tokenFormOf(type)) return wordMaker(span, ' ')
  return span.max > 0 ? wordMaker(span, '-') : undefined
}

/** Takes the first ladder, unless it has hardly a step and one of the next few has more. */
function roomiestMaker(ladders: Iterable<Ladder>): Maker | undefined {
  let first: Ladder | undefined
  let tries = 0
  for (const ladder of ladders) {
    if (ladder.high - ladder.low >= 2n) return ladderMaker(ladder)
    first ??= ladder
    if (++tries === 4) break
  }
  return first && ladderMaker(first)
}

function binaryMaker(span: Span, encode: (bytes: Buffer) => string): Maker {
  const words = wordMaker(span, ' ')
  return (random) => encode(Buffer.from(words(random), 'latin1'))
}

function uriMaker({min, max}: Span): Maker {
  const taken = SITES[0].length
  if (max < taken) return wordMaker({min, max}, '/')
  const path = wordMaker({min: Math.max(0, min - taken), max: max - taken}, '/')
  return (random) => random.pick(SITES) + path(random)
}
