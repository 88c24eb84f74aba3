import {floorAt} from '../../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import {parseDuration} from '../../xsd/datatypes/duration.ts'
import {boundsOf} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import {intersection} from '../../xsd/pattern/automaton.ts'
import {choice, type Expression, literal, sequence} from '../../xsd/pattern/expression.ts'
import {form, type Latitude} from './form.ts'
import {magnitudes} from './magnitudes.ts'

const AVERAGE_MONTH = 2_629_746n
const FIELDS = [
  {letter: 'Y', seconds: 12n * AVERAGE_MONTH},
  {letter: 'M', seconds: AVERAGE_MONTH},
  {letter: 'D', seconds: 86_400n},
  {letter: 'H', seconds: 3600n},
  {letter: 'M', seconds: 60n},
  {letter: 'S', seconds: 1n},
]
const FIRST_OF_TIME = 3

/** The fields from `from` up to `to`, each one optional, with the `T` between the date and the time. */
function optionalFields(from: number, to: number, number: string): string {
  const fields = FIELDS.map(({letter}, at) => {
    const field = `(${number}${letter === 'S' ? '(\\.#+)?' : ''}${letter})?`
    return at === FIRST_OF_TIME ? `T?${field}` : field
  })
  return fields.slice(from, to).join('')
}

export function durationForm(type: SimpleType, latitude: Latitude): Expression {
  // Xerces reads each field into 32 bits.
  const number = {usual: '#{1,2}', unusual: '#{1,9}', any: '#+'}[latitude]
  const [months, days] = [
    `(${number}Y)?(${number}M)?`,
    `(${number}D)?(T(${number}H)?(${number}M)?(${number}(\\.#+)?S)?)?`,
  ]
  const onlyMonths = derivesFromBuiltin(type, 'yearMonthDuration')
  const fields = onlyMonths ? months : derivesFromBuiltin(type, 'dayTimeDuration') ? days : months + days
  const parts = [form(`${latitude === 'usual' ? '' : '-?'}P${fields}`), form('.*[YMDHS]')]
  if (boundsOf(type).length > 0) parts.push(choice([...roughlyWithin(type, 1n), ...roughlyWithin(type, -1n)]))
  return intersection(parts)
}

/** Durations of one sign whose first field that is not zero is within the bounds. The rest is left to a check. */
function roughlyWithin(type: SimpleType, sign: bigint): Expression[] {
  const limits = boundsOf(type).map(({value, inward}) => {
    const {months, seconds} = parseDuration(value)
    return {size: (months * AVERAGE_MONTH + floorAt(seconds, 0)) * sign, inward: inward * Number(sign)}
  })
  if (limits.some(({size, inward}) => size < 0n && inward === -1)) return []
  const start = sign < 0n ? '-P' : 'P'
  const led = FIELDS.map(({letter, seconds}, at) => {
    const inRange = limits.map(({size, inward}) =>
      magnitudes({units: size / seconds, scale: 0}, (order) => order !== -inward),
    )
    const before = form(start + optionalFields(0, at, '0+') + (at === FIRST_OF_TIME ? 'T' : ''))
    const after =
      letter === 'S' ? form('(\\.#+)?S') : sequence([literal(letter), form(optionalFields(at + 1, 6, '#+'))])
    const inTime = at < FIRST_OF_TIME ? '[^T]*' : '.*T.*'
    return sequence([intersection([before, form(inTime)]), intersection([form('0*[1-9]#*'), ...inRange]), after])
  })
  const allowsZero = limits.every(({size, inward}) => size <= 0n || inward === -1)
  return allowsZero ? [...led, form(start + optionalFields(0, 6, '0+'))] : led
}
