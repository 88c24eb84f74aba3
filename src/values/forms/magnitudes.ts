import {type Decimal, formatDecimal, trimmed} from '../../xsd/datatypes/decimal.ts'
import {machine} from '../../xsd/pattern/automaton.ts'
import type {Expression} from '../../xsd/pattern/expression.ts'

/** Takes the order of a number against a target, as -1, 0 or 1. */
type Wanted = (order: number) => boolean

/** How far a comparison has come. `places` counts digits after the point, and is -1 before it. */
type Comparing = {settled: number} | {digits: number; order: number; places: number}

const against = (character: string, digit = '0') => Math.sign(Number(character) - Number(digit))

/** Compares an unsigned number with a target, one character at a time. */
function comparison(target: Decimal) {
  const [whole, fraction = ''] = formatDecimal(trimmed(target)).replace(/^0/, '').split('.')
  const start: Comparing = target.units < 0n ? {settled: 1} : {digits: 0, order: 0, places: -1}
  function step(state: Comparing, character: string): Comparing {
    if ('settled' in state) return state
    const {digits, order, places} = state
    if (character === '.') {
      if (digits < whole.length) return {settled: -1}
      return order ? {settled: order} : {digits, order, places: 0}
    }
    if (places >= 0) {
      const settled = against(character, fraction[places])
      return settled ? {settled} : {digits, order, places: Math.min(places + 1, fraction.length)}
    }
    if (digits === 0 && character === '0') return state
    if (digits === whole.length) return {settled: 1}
    return {digits: digits + 1, order: order || against(character, whole[digits]), places}
  }
  function orderOf(state: Comparing): number {
    if ('settled' in state) return state.settled
    if (state.digits < whole.length) return -1
    return state.order || (Math.max(state.places, 0) < fraction.length ? -1 : 0)
  }
  return {start, step, orderOf}
}

/** Among well-formed unsigned decimals, those whose order against `target` is wanted. */
export function magnitudes(target: Decimal, wanted: Wanted): Expression {
  const {start, step, orderOf} = comparison(target)
  return machine<Comparing>({
    alphabet: '0123456789.',
    start,
    step(state, character) {
      const next = step(state, character)
      return 'settled' in next && !wanted(next.settled) ? undefined : next
    },
    accepts: (state) => wanted(orderOf(state)),
  })
}

/** The mantissa so far is 0.DIGITS times ten to the `lead`. `matched` counts its digits that equal the target's. */
type Mantissa = {lead: number; point: boolean; matched: number; order: number}
/** The exponent decides unless it is exactly `needed`; then the mantissa's `tie` does. */
type Exponent = {needed: number; tie: number; sign: number; rest?: Comparing}
type Scientific = {settled: number} | Mantissa | Exponent

/** The same as `magnitudes`, for numbers that may have an exponent. */
export function scientificMagnitudes({units, scale}: Decimal, wanted: Wanted): Expression {
  const digits = String(units).replace(/0+$/, '')
  const exponentComparison = ({needed, sign}: Exponent) => comparison({units: BigInt(needed * sign), scale: 0})

  function afterMantissa({lead, matched, order}: Mantissa): Scientific {
    if (matched === 0 && order === 0) return {settled: units > 0n ? -1 : 0}
    if (units === 0n) return {settled: 1}
    return {needed: String(units).length - scale - lead, tie: order || (matched < digits.length ? -1 : 0), sign: 1}
  }

  function step(state: Scientific, character: string): Scientific {
    if ('settled' in state) return state
    if ('needed' in state) {
      if (character < '0') return {...state, sign: character === '-' ? -1 : 1}
      const exponent = exponentComparison(state)
      return {...state, rest: exponent.step(state.rest ?? exponent.start, character)}
    }
    if (character > '9') return afterMantissa(state)
    if (character < '0') return {...state, point: true}
    const {point, matched} = state
    if (character === '0' && matched === 0 && state.order === 0) return {...state, lead: state.lead - Number(point)}
    const order = state.order || against(character, digits[matched])
    return {lead: state.lead + Number(!point), point, matched: order ? 0 : Math.min(matched + 1, digits.length), order}
  }

  function orderOf(state: Scientific): number {
    if ('settled' in state) return state.settled
    if (!('needed' in state)) return orderOf(afterMantissa(state))
    const exponent = exponentComparison(state)
    return exponent.orderOf(state.rest ?? exponent.start) * state.sign || state.tie
  }

  const start = units < 0n ? {settled: 1} : {lead: 0, point: false, matched: 0, order: 0}
  // No float has a use for more digits before the point, or zeros after it, and the states have to be finite.
  const bounded = (state: Scientific) => ('lead' in state && Math.abs(state.lead) > LONGEST_LEAD ? undefined : state)
  return machine<Scientific>({
    alphabet: '0123456789.eE+-',
    start,
    step: (state, character) => bounded(step(state, character)),
    accepts: (state) => wanted(orderOf(state)),
  })
}

const LONGEST_LEAD = 24
