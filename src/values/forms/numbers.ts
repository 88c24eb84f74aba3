import {type Decimal, formatDecimal, parseDecimal, trimmed} from '../../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import {boundsOf} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import {intersection, machine} from '../../xsd/pattern/automaton.ts'
import {choice, type Expression, literal, sequence} from '../../xsd/pattern/expression.ts'
import {type Limit, limitsOf} from '../ladders/numbers.ts'
import {form, type Latitude} from './form.ts'

const UNSIGNED = '0123456789.'

/** How far the comparison with a number has come. `places` counts digits after the point, and is -1 before it. */
type Comparing = {settled: number} | {digits: number; order: number; places: number}

/** The unsigned numbers whose order against `target`, as -1, 0 or 1, is wanted. */
export function magnitudes(target: Decimal, wanted: (order: number) => boolean): Expression {
  const [whole, fraction = ''] = formatDecimal(trimmed(target)).replace(/^0/, '').split('.')
  const settle = (order: number) => (wanted(order) ? {settled: order} : undefined)
  return machine<Comparing>({
    alphabet: UNSIGNED,
    start: target.units < 0n ? {settled: 1} : {digits: 0, order: 0, places: -1},
    step(state, character) {
      if ('settled' in state) return settle(state.settled)
      const {digits, order, places} = state
      if (character === '.') {
        if (digits < whole.length) return settle(-1)
        return order ? settle(order) : {digits, order, places: 0}
      }
      const against = (digit = '0') => Math.sign(Number(character) - Number(digit))
      if (places >= 0) {
        const next = against(fraction[places])
        return next ? settle(next) : {digits, order, places: Math.min(places + 1, fraction.length)}
      }
      if (digits === 0 && character === '0') return state
      return digits === whole.length ? settle(1) : {digits: digits + 1, order: order || against(whole[digits]), places}
    },
    accepts(state) {
      if ('settled' in state) return wanted(state.settled)
      if (state.digits < whole.length) return wanted(-1)
      return wanted(state.order || (Math.max(state.places, 0) < fraction.length ? -1 : 0))
    },
  })
}

function limited({value: {units, scale}, inward, inclusive}: Limit): Expression {
  const side = (sign: number) =>
    magnitudes({units: units * BigInt(sign), scale}, (order) => (order === 0 ? inclusive : order * sign === inward))
  return choice([sequence([form('\\+?'), side(1)]), sequence([literal('-'), side(-1)])])
}

/** Zeros before the number and at the end of its fraction do not count. */
function withDigitsUpTo(total: number): Expression {
  return machine({
    alphabet: `${UNSIGNED}+-`,
    start: {used: 0, point: false},
    step({used, point}, character) {
      if (character < '0') return {used, point: point || character === '.'}
      if (character === '0' && used === (point ? total : 0)) return {used, point}
      return used < total ? {used: used + 1, point} : undefined
    },
    accepts: () => true,
  })
}

const INTEGERS = {usual: '#+', unusual: '-?#+', any: '[+-]?#+'}
const DECIMALS = {usual: '#+(\\.#+)?', unusual: '-?#+(\\.#+)?', any: '[+-]?(#+(\\.#*)?|\\.#+)'}
const EXPONENTS = {usual: '', unusual: '([eE][+-]?0*[12]?#)?', any: '([eE][+-]?#+)?'}
const FARTHEST_EXPONENT = 40

export function numberForm(type: SimpleType, latitude: Latitude): Expression {
  const limits = limitsOf(type)
  if (type.primitive !== 'decimal') {
    const special = latitude === 'any' ? ['INF', '-INF', 'NaN'] : []
    const allowed = special.filter((text) => boundsOf(type).every(({allows}) => allows(text)))
    return choice([...(limits ? floatingForms(limits, latitude) : []), ...allowed.map(literal)])
  }
  const {totalDigits, fractionDigits} = type.facets
  const integer = derivesFromBuiltin(type, 'integer')
  const parts = [form((integer ? INTEGERS : DECIMALS)[latitude]), ...(limits ?? []).map(limited)]
  if (totalDigits) parts.push(withDigitsUpTo(Number(totalDigits.value)))
  if (fractionDigits && !integer)
    parts.push(form(`[0-9+-]*(\\.(#{0,${fractionDigits.value}}|#{${fractionDigits.value}}0+))?`))
  return intersection(parts)
}

/** Which mantissas are within the limits depends on the exponent, so each exponent gets a form of its own. */
function floatingForms(limits: Limit[], latitude: Latitude): Expression[] {
  const mantissa = form(DECIMALS[latitude === 'usual' ? 'usual' : 'any'])
  if (limits.length === 0) return [sequence([mantissa, form(EXPONENTS[latitude])])]
  const mantissasFor = (exponent: number) => {
    const shifted = limits.map((limit) => ({
      ...limit,
      value: parseDecimal(`${formatDecimal(limit.value)}e${-exponent}`),
    }))
    return intersection([mantissa, ...shifted.map(limited)])
  }
  const forms = [mantissasFor(0)]
  const farthest = {usual: -1, unusual: 3, any: FARTHEST_EXPONENT}[latitude]
  for (let exponent = -farthest; exponent <= farthest; exponent++) {
    const sign = exponent < 0 ? '-' : exponent > 0 ? '\\+?' : '[+-]?'
    forms.push(sequence([mantissasFor(exponent), form(`[eE]${sign}0*${Math.abs(exponent)}`)]))
  }
  return forms
}
