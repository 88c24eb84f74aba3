import {XmlsmithError} from '../errors.ts'
import {Random} from '../random/random.ts'
import {isCalendarKind} from '../xsd/datatypes/calendar.ts'
import {valueKey} from '../xsd/datatypes/check.ts'
import {absolute} from '../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../xsd/datatypes/derive.ts'
import {lengthSpan} from '../xsd/datatypes/facets.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {intersection} from '../xsd/pattern/automaton.ts'
import {numberTexts, PLENTY} from '../xsd/pattern/number-texts.ts'
import {enumeratedValues} from './enumeration.ts'
import {form, LATITUDES} from './forms/form.ts'
import {textsOf} from './forms/forms.ts'
import {type Ladder, larger, smaller} from './ladders/ladder.ts'
import {laddersOf} from './ladders/ladders.ts'
import {reachOf} from './ladders/numbers.ts'
import type {DistinctValues, ValueSettings} from './maker.ts'
import {itemTypeOf, membersOf, neediness} from './members.ts'
import {unnarrowed} from './narrow.ts'
import {perType} from './per-type.ts'
import {acceptorOf, isText} from './search.ts'
import {sourceOf} from './source.ts'
import {typedMaker} from './typed.ts'
import {WORDS} from './words.ts'

/** Up to this many values are listed and compared one by one, which makes their count exact. */
const FEW = 5000
/** A set of this many values is not worth passing over for a less natural one. */
const AMPLE = 1e7

/** How far past the shortest length the texts of a pattern are counted. */
const TEXT_SLACK = 1000
const OTHER_SLACK = 16
/** A search for one more value ends after this many useless candidates, and more the more it has found. */
const PATIENCE = 1500

const listed = (texts: string[]): DistinctValues => ({size: texts.length, at: (index) => texts[index]})

/** Texts of a type. Unless the set is `exact`, some may be invalid, or equal to others. */
interface Candidates extends DistinctValues {
  exact: boolean
}

/** Numbers the values of a type, the most natural first. */
export const distinctValues = perType((type, settings): DistinctValues => {
  if (!sourceOf(type, settings)) return listed([])
  const enumerated = enumeratedValues(type, settings)
  if (enumerated?.length) {
    return listed([...new Map(enumerated.map((text) => [valueKey(type, text), text])).values()])
  }
  const sets: Candidates[] = []

  try {
    for (const set of enumerated ? [] : candidatesOf(type, unnarrowed(settings))) {
      sets.push(set)
      if (set.size >= AMPLE || (set.size > FEW && !set.exact)) break
    }
  } catch (error) {
    // Counting needs a deterministic automaton, which can be far larger than the one that draws values.
    if (!(error instanceof XmlsmithError) || error.code !== 'XS_LIMIT') throw error
    sets.push(drawn(type, settings))
  }
  // Within a factor of ten, the more natural set wins.
  const most = Math.max(0, ...sets.map(({size}) => size))
  const best = sets.find(({size}) => size > FEW && size * 10 > most)
  if (best) return best.exact ? best : sifted(type, [best])
  return sifted(type, [...sets, {...drawn(type, settings), size: 64}])
})

/** Random draws, for types whose texts are too tangled to count. */
function drawn(type: SimpleType, settings: ValueSettings): Candidates {
  const maker = typedMaker(type, settings)
  return {size: AMPLE, at: (index) => maker(Random.of(index)), exact: false}
}

function* candidatesOf(type: SimpleType, settings: ValueSettings): Generator<Candidates> {
  if (type.memberTypes) {
    const members = membersOf(type)
    const least = Math.min(...members.filter((member) => sourceOf(member, settings)).map(neediness))
    for (const member of members)
      if (neediness(member) === least) yield {...distinctValues(member, settings), exact: false}
    return
  }
  const {patterns} = type.facets
  const ladders = patterns.length === 0 ? laddersOf(type, settings) : undefined
  if (ladders) {
    for (const ladder of ladders) {
      yield climbed(type, ladder)
      // Further dates would have odd years, or other zones, whose order validators differ on.
      if (isCalendarKind(type.primitive)) break
    }
    return
  }
  const natural = patterns.length === 0 ? naturalValues(type, settings) : undefined
  if (natural) yield natural
  if (type.itemType || type.primitive === 'duration') {
    yield drawn(type, settings)
    return
  }
  if (isText(type)) {
    const {expression, span} = textsOf(type, 'any', settings)
    for (const wide of [false, true]) yield {...numberTexts(expression, span, TEXT_SLACK, wide), exact: true}
    return
  }
  for (const latitude of isCalendarKind(type.primitive) ? LATITUDES.slice(0, -1) : LATITUDES) {
    const {expression, span} = textsOf(type, latitude, settings)
    if (derivesFromBuiltin(type, 'integer')) {
      yield {...numberTexts(intersection([expression, form('0|-?[1-9]#*')]), span, OTHER_SLACK), exact: true}
    }
    const exact = type.primitive === 'anyURI' || (type.primitive === 'hexBinary' && latitude === 'usual')
    yield {...numberTexts(expression, span, OTHER_SLACK), exact}
  }
}

function naturalValues(type: SimpleType, settings: ValueSettings): Candidates | undefined {
  if (type.primitive === 'boolean') return {...listed(['true', 'false']), exact: true}
  if (!type.itemType) return numberedWords(type)
  const {min, max} = lengthSpan(type.facets)
  const items = distinctValues(itemTypeOf(type.itemType), settings)
  const length = Math.max(min, 1)
  if (max === 0 || items.size / length <= FEW) return undefined
  const at = (index: number) => Array.from({length}, (_, item) => items.at(index * length + item)).join(' ')
  return {size: Math.floor(items.size / length), at, exact: true}
}

/** Up from the usual values to the top, and then down from them. */
function climbed(type: SimpleType, {low, high, usual: {from}, at}: Ladder): Candidates {
  const reach = type.primitive === 'float' || type.primitive === 'double' ? reachOf(type) : undefined
  const exact = reach === undefined || absolute(from) < reach
  if (reach && exact) [low, high] = [larger(low, -reach), smaller(high, reach)]
  const above = Number(high - from) + 1
  return {
    size: Number(smaller(high - low + 1n, BigInt(PLENTY))),
    at: (index) => at(index < above ? from + BigInt(index) : high - BigInt(index)),
    exact,
  }
}

/** Each word, and then each again with 2, 3 and so on after it. */
function numberedWords(type: SimpleType): Candidates | undefined {
  const start = type.primitive === 'anyURI' ? 'https://example.com/' : ''
  if (!(isText(type) || start || type.primitive === 'QName') || derivesFromBuiltin(type, 'language')) return undefined
  const {min, max} = lengthSpan(type.facets)
  const room = max - start.length - Math.max(...WORDS.map(({length}) => length))
  if (room < 5) return undefined
  const at = (index: number) => {
    const round = Math.floor(index / WORDS.length)
    const word = start + WORDS[(index * WORD_STRIDE) % WORDS.length]
    return word + (round === 0 ? '' : String(round + 1)).padStart(min - word.length, '0')
  }
  return {size: Math.min(WORDS.length * (10 ** room - 1), PLENTY), at, exact: true}
}

/** A prime larger than the number of words: it visits each of them, and not in the order of their lengths. */
const WORD_STRIDE = 1009

/** Drops invalid and repeated values. Of a large set, the first few tell what share of the rest will be left. */
function sifted(type: SimpleType, sets: DistinctValues[]): DistinctValues {
  const accepts = acceptorOf(type)
  const keys = new Set<string>()
  const texts: string[] = []
  const candidates = (function* () {
    for (const set of sets) for (let index = 0; index < set.size; index++) yield set.at(index)
  })()
  let tried = 0
  function siftUpTo(count: number): boolean {
    for (let misses = 0; texts.length < count && misses < PATIENCE + 4 * texts.length; misses++, tried++) {
      const {done, value} = candidates.next()
      if (done) break
      if (!accepts(value) || keys.size === keys.add(valueKey(type, value)).size) continue
      texts.push(value)
      misses = 0
    }
    return texts.length >= count
  }
  const total = sets.reduce((sum, {size}) => sum + size, 0)
  if (!siftUpTo(sets.every(({size}) => size <= FEW) ? Infinity : FEW)) return listed(texts)
  return {
    size: Math.max(FEW, Math.min(Math.floor((total * texts.length) / tried / 2), AMPLE)),
    at(index) {
      if (siftUpTo(index + 1)) return texts[index]
      const message = `Only ${texts.length} different values of the type ${type.name?.local ?? type.builtin} were found.`
      throw new XmlsmithError('XS_TYPE_EMPTY', message, {place: type.place, remedy: 'Ask for fewer occurrences.'})
    },
  }
}
