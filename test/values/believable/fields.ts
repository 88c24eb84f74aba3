import {Random} from '../../../src/random/random.ts'
import {autoMaker} from '../../../src/values/believable/auto.ts'
import {builtinType} from '../../../src/xsd/datatypes/builtins.ts'
import {restrictionOf} from '../../../src/xsd/datatypes/derive.ts'

export const SETTINGS = {locale: 'en_US', anchor: new Date('2026-03-01'), prefixFor: () => 'p', notations: []}

export function typeOf(builtin, facets = {}) {
  const specs = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => ({facet, value: `${value}`})),
  )
  return specs.length === 0 ? builtinType(builtin) : restrictionOf(builtinType(builtin), specs, {})
}

/** The names of a path such as `order/item+/@id`, in which `+` marks a step that repeats. */
export function namesOf(path, typeNames = []) {
  const steps = path.split('/')
  const repeats = steps.map((step) => step.endsWith('+'))
  return {path: steps.map((step) => step.replaceAll(/[@+]/g, '')), repeats, attribute: path.includes('@'), typeNames}
}

/** What `auto` writes for a field in each of some documents. */
export function drawn(path, type = typeOf('string'), {count = 30, typeNames = [], ...settings} = {}) {
  const names = namesOf(path, typeNames)
  const maker = autoMaker(type, names, {...SETTINGS, ...settings})
  return Array.from({length: count}, (_, document) => {
    const streamOf = (levelsUp) => Random.of(document, 'around', ...names.path.slice(0, -Math.min(levelsUp, 99)))
    return maker(Random.of(document, path), {streamOf, position: () => document})
  })
}

export const mod97 = (text) => BigInt(text.replaceAll(/[A-Z]/g, (letter) => parseInt(letter, 36))) % 97n
