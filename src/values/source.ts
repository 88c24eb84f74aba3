import {XmlsmithError} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'
import {Random} from '../random/random.ts'
import {checkerOf, lengthMeasure, memberFor} from '../xsd/datatypes/check.ts'
import {boundsOf, lengthSpan, NO_BOUNDS, normalize, withFacets, withPatterns} from '../xsd/datatypes/facets.ts'
import {datatypeOf} from '../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {enumeratedValues, spell} from './enumeration.ts'
import type {Maker, ValueSettings} from './maker.ts'
import {itemTypeOf, membersOf, neediness} from './members.ts'
import {narrowings, unnarrowed} from './narrow.ts'
import {perType} from './per-type.ts'
import {pickMaker, plainMaker} from './plain.ts'
import {acceptorOf, filtered, searchMaker} from './search.ts'

/** Draws valid values of a type. Undefined when it has none. */
export const sourceOf = perType((type, settings): Maker | undefined => {
  try {
    const enumerated = enumeratedValues(type, settings)
    if (enumerated) return pickMaker(enumerated) ?? respelledMaker(type, settings)
    if (type.memberTypes) return unionMaker(type, settings)
    const {min, max} = lengthSpan(type.facets)
    if (min <= max && lengthMeasure(type) && min > limit('valueLength')) {
      throw limitExceeded('valueLength', 'The shortest value of this type')
    }
    if (type.itemType) return withPatternsMet(type, listMaker(type, type.itemType, settings), settings)
    for (const narrowed of narrowings(type, settings)) {
      const maker = atomicMaker(narrowed, settings)
      if (maker) return maker
    }
    return atomicMaker(type, unnarrowed(settings))
  } catch (error) {
    if (!(error instanceof XmlsmithError) || error.place) throw error
    const place = type.facets.patterns.at(-1)?.[0].place ?? type.place
    throw new XmlsmithError(error.code, error.message, {place, remedy: error.remedy})
  }
})

/** One value of a type, the same in every run. */
export function exampleOf(type: SimpleType, settings: ValueSettings): string | undefined {
  return sourceOf(type, settings)?.(Random.of('example'))
}

function atomicMaker(type: SimpleType, settings: ValueSettings): Maker | undefined {
  const {min, max} = lengthSpan(type.facets)
  if (min > max && lengthMeasure(type)) return undefined
  const plain = plainMaker(type, settings)
  if (plain && type.facets.patterns.length === 0) return plain
  const edges = boundsOf(type).map((bound) => spell(type, bound, settings))
  const onEdge = pickMaker(edges.filter(acceptorOf(type)))
  if (onEdge && type.facets.patterns.length === 0) return onEdge
  return searchMaker(type, plain, settings) ?? onEdge
}

function withPatternsMet(type: SimpleType, plain: Maker | undefined, settings: ValueSettings): Maker | undefined {
  return plain && type.facets.patterns.length > 0 ? searchMaker(type, plain, settings) : plain
}

function listMaker(type: SimpleType, itemType: SimpleType, settings: ValueSettings): Maker | undefined {
  const {min, max} = lengthSpan(type.facets)
  if (min > max) return undefined
  const item = max > 0 ? sourceOf(itemTypeOf(itemType), settings) : undefined
  if (!item) return min === 0 ? () => '' : undefined
  if (min * (item(Random.of('example')).length + 1) > limit('valueLength')) {
    throw limitExceeded('valueLength', 'A value of this list type')
  }
  const least = Math.max(min, 1)
  const most = Math.min(max, least + 2)
  return (random) => Array.from({length: random.between(least, most)}, () => item(random)).join(' ')
}

/** One value of an ordered type, spelled so that it meets the type's patterns. Bounds and enumeration are set aside. */
export function spellingOf(type: SimpleType, value: string, settings: ValueSettings): string | undefined {
  const pinned = withFacets(type, {...NO_BOUNDS, enumeration: undefined, minInclusive: {value}, maxInclusive: {value}})
  const text = spell(type, {value}, settings)
  return checkerOf(pinned)(text) ? exampleOf(pinned, unnarrowed(settings)) : text
}

/** Other spellings of enumerated values, such as `01` for `1`, where a pattern rules out the schema's own. */
function respelledMaker(type: SimpleType, settings: ValueSettings): Maker | undefined {
  if (type.variety !== 'atomic' || !datatypeOf(type).compareTo) return undefined
  const values = enumeratedValues(withFacets(type, {patterns: []}), settings) ?? []
  return pickMaker(values.flatMap((value) => spellingOf(type, value, settings) ?? []))
}

const NO_NAME = [{value: '[0-9].*'}]

/** Draws from the members that ask least of the document. An earlier, needier member must not claim the value. */
function unionMaker(union: SimpleType, settings: ValueSettings): Maker | undefined {
  const members = membersOf(union)
  const levels = [...new Set(members.map(neediness))].sort()
  const check = checkerOf(union)
  let claimed: Maker | undefined
  for (const level of levels) {
    const accepts = (text: string) => {
      const member = memberFor(union, text)
      if (!member || check(text) || neediness(member) > Math.max(level, 1)) return false
      return union.facets.patterns.length === 0 || normalize(text, 'collapse') === text
    }
    const makers = members.flatMap((member) => {
      const maker = neediness(member) === level ? sourceOf(member, settings) : undefined
      if (!maker) return []
      if (levels.length === 1 && union.facets.patterns.length === 0) return maker
      claimed ??= filtered(maker, (text) => !check(text), 16)
      const unclaimed = (source: Maker | undefined) => source && filtered(source, accepts, 16)
      return unclaimed(maker) ?? unclaimed(sourceOf(withPatterns(member, [NO_NAME]), settings)) ?? []
    })
    if (makers.length > 0) return makers.length === 1 ? makers[0] : (random) => random.pick(makers)(random)
  }
  return claimed
}
