import {Random} from '../src/random/random.ts'
import {typedMaker} from '../src/values/typed.ts'
import {builtinType} from '../src/xsd/datatypes/builtins.ts'
import {restrictionOf} from '../src/xsd/datatypes/derive.ts'
import {medians, report} from './measure.js'

const DRAWS = 1_000_000
const SETTINGS = {locale: 'en_US', anchor: new Date('2025-01-01'), prefixFor: () => '', notations: []}
const letter = (random) => 65 + random.below(26)

/** For each type, its facets and the line that someone would write for it alone. */
const CASES = {
  string: [
    {pattern: '[A-Z]{3}-[0-9]{5}'},
    (random) =>
      String.fromCharCode(letter(random), letter(random), letter(random), 45) + random.between(10_000, 99_999),
  ],
  int: [{minInclusive: '1', maxInclusive: '99'}, (random) => String(random.between(1, 99))],
  decimal: [{fractionDigits: '2'}, (random) => `${random.between(1, 999)}.${random.between(10, 99)}`],
  date: [{}, (random) => `2024-0${random.between(1, 9)}-${random.between(10, 28)}`],
}

const nanoseconds = (maker) => () => {
  const random = Random.of('bench')
  const start = performance.now()
  for (let count = 0; count < DRAWS; count++) maker(random)
  return ((performance.now() - start) * 1e6) / DRAWS
}

export default async function values() {
  for (const [builtin, [facets, line]] of Object.entries(CASES)) {
    const specs = Object.entries(facets).map(([facet, value]) => ({facet, value}))
    const maker = typedMaker(restrictionOf(builtinType(builtin), specs, {}), SETTINGS)
    const {ours, byHand} = medians({ours: nanoseconds(maker), byHand: nanoseconds(line)})
    const detail = `${ours.toFixed(0)} ns against ${byHand.toFixed(0)} ns`
    report(`one ${builtin} value, against the time of a line written for it`, ours / byHand, detail)
  }
}
