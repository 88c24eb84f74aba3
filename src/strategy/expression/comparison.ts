import type {Comparison} from '../../xml/xpath/syntax.ts'
import {type Exact, parseExact} from './exact.ts'
import {asBoolean, asNumber, asString, type Focus, type Plan} from './plan.ts'

/** Each takes the sign of the difference, which is NaN when either side is. */
const HOLDS: Record<Comparison, (sign: number) => boolean> = {
  '=': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
}

type Atoms<Atom> = (focus: Focus) => Iterable<Atom>

function atomsOf<Atom>(
  plan: Plan,
  convert: (plan: Plan) => {run: (focus: Focus) => Atom},
  read: (text: string) => Atom,
): Atoms<Atom> {
  if (plan.type === 'nodes') {
    return function* (focus) {
      for (const node of plan.run(focus)) yield read(node.text())
    }
  }
  const {run} = convert(plan)
  return (focus) => [run(focus)]
}

/** The left side is streamed, and the right side is read once. */
function anyPair<Atom>(left: Atoms<Atom>, right: Atoms<Atom>, holds: (one: Atom, other: Atom) => boolean) {
  return (focus: Focus): boolean => {
    const others = [...right(focus)]
    for (const one of left(focus)) if (others.some((other) => holds(one, other))) return true
    return false
  }
}

/** XPath 1.0, 3.4. */
export function comparisonOf(operator: Comparison, left: Plan, right: Plan): (focus: Focus) => boolean {
  const holds = HOLDS[operator]
  const equality = operator === '=' || operator === '!='
  const types = [left.type, right.type]
  const logical = types.includes('boolean') && (equality || types.includes('nodes'))
  const [one, other] = logical ? [asBoolean(left), asBoolean(right)] : [left, right]
  if (equality && !logical && !types.includes('number')) {
    const texts = (plan: Plan): Atoms<string> => atomsOf(plan, asString, String)
    return anyPair(texts(one), texts(other), (a, b) => holds(a === b ? 0 : 1))
  }
  const numbers = (plan: Plan): Atoms<Exact> => atomsOf(plan, asNumber, parseExact)
  return anyPair(numbers(one), numbers(other), (a, b) => holds(a.value.comparedTo(b.value)))
}
