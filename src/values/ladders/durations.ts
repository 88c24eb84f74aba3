import {SECONDS_A_DAY} from '../../xsd/datatypes/calendar.ts'
import {absolute, floorAt} from '../../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import {formatDuration, parseDuration} from '../../xsd/datatypes/duration.ts'
import {boundsOf} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import {type Ladder, within} from './ladder.ts'

const REACH = 10n ** 9n
const DAY = BigInt(SECONDS_A_DAY)

/**
 * The ladders of a duration type, from coarse to fine. Validators differ in how they compare months with days, so
 * values count in the unit of their bounds.
 */
export function* durationLadders(type: SimpleType): Generator<Ladder> {
  const bounds = boundsOf(type)
  const values = bounds.map(({value}) => parseDuration(value))
  const reach = values.reduce((sum, {months, seconds}) => sum + absolute(months) + absolute(floorAt(seconds, 0)), REACH)
  const ladders: Ladder[] = []
  const usual = {from: 1n, to: 30n}
  const onlyMonths = derivesFromBuiltin(type, 'yearMonthDuration')
  if (onlyMonths || values.some(({months}) => months !== 0n)) {
    const at = (months: bigint) => (months ? formatDuration({months, seconds: {units: 0n, scale: 0}}) : 'P0M')
    ladders.push({low: -reach, high: reach, usual, at})
  }
  const finest = Math.max(0, ...values.map(({seconds}) => seconds.scale)) + 3
  const steps = [DAY, 3600n, 60n, 1n].map((units) => ({units, scale: 0})).concat({units: 1n, scale: finest})
  for (const {units, scale} of onlyMonths ? [] : steps) {
    for (const months of new Set([...values.map((value) => value.months), 0n])) {
      const at = (step: bigint) => formatDuration({months, seconds: {units: step * units, scale}})
      const far = reach * 10n ** BigInt(scale)
      ladders.push({low: months > 0n ? 0n : -far, high: months < 0n ? 0n : far, usual, at})
    }
  }
  for (const whole of ladders) {
    const ladder = within(bounds, whole)
    if (ladder) yield ladder
  }
}
