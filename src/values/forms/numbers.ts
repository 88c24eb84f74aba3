import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import {boundsOf, expressionOfStep} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import {intersection, machine} from '../../xsd/pattern/automaton.ts'
import {choice, type Expression, literal, sequence} from '../../xsd/pattern/expression.ts'
import {type Limit, limitsOf} from '../ladders/numbers.ts'
import {form, type Latitude} from './form.ts'
import {magnitudes, scientificMagnitudes} from './magnitudes.ts'

function limited({value: {units, scale}, inward, inclusive}: Limit, compare: typeof magnitudes): Expression {
  const side = (sign: number) =>
    compare({units: units * BigInt(sign), scale}, (order) => (order === 0 ? inclusive : order * sign === inward))
  return choice([
    sequence([form('\\+?'), intersection([form('[0-9.].*'), side(1)])]),
    sequence([literal('-'), side(-1)]),
  ])
}

/** Zeros before the number and at the end of its fraction do not count. */
function withDigitsUpTo(total: number): Expression {
  return machine({
    alphabet: '0123456789.+-',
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

/** In a field of fixed width, such as a month of two digits, zeros in front are nothing unusual. */
function hasFixedWidth({facets}: SimpleType): boolean {
  return facets.patterns.map(expressionOfStep).some(({shortest, longest}) => shortest === longest)
}

export function numberForm(type: SimpleType, latitude: Latitude): Expression {
  const limits = limitsOf(type)
  if (type.primitive !== 'decimal') {
    const special = latitude === 'any' ? ['INF', '-INF', 'NaN'] : []
    const allowed = special.filter((text) => boundsOf(type).every(({allows}) => allows(text)))
    const lexical = form(DECIMALS[latitude === 'usual' ? 'usual' : 'any'] + EXPONENTS[latitude])
    const finite = limits
      ? [intersection([lexical, ...limits.map((limit) => limited(limit, scientificMagnitudes))])]
      : []
    return choice([...finite, ...allowed.map(literal)])
  }
  const {totalDigits, fractionDigits} = type.facets
  const integer = derivesFromBuiltin(type, 'integer')
  const parts = [
    form((integer ? INTEGERS : DECIMALS)[latitude]),
    ...(limits ?? []).map((limit) => limited(limit, magnitudes)),
  ]
  if (latitude === 'usual' && !hasFixedWidth(type)) parts.push(form('(0|[1-9]#*)(\\.#+)?'))
  if (totalDigits) parts.push(withDigitsUpTo(Number(totalDigits.value)))
  if (fractionDigits && !integer)
    parts.push(form(`[0-9+-]*(\\.(#{0,${fractionDigits.value}}|#{${fractionDigits.value}}0+))?`))
  return intersection(parts)
}
