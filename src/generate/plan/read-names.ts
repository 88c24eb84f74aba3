import {parsePathPattern} from '../../profile/path-pattern.ts'
import type {Rule} from '../../profile/profile.ts'
import {type Expression, parseXPath} from '../../xml/xpath/syntax.ts'
import type {Plan} from './plan.ts'
import {reachableShapes} from './shape.ts'

const spell = (local: string, attribute: boolean): string => (attribute ? `@${local}` : local)

/** The local names of all that documents can hold, as `item` or `@id`. */
export function namesWritten(plans: readonly Plan[]): Set<string> {
  const shapes = [...reachableShapes(plans.map(({source}) => source.document))]
  return new Set(shapes.map(({name, kind}) => spell(name.local, kind === 'attribute')))
}

/** The names in the path of a `reference`, or in those of a `compute`. */
export function namesRead({strategy, config}: Rule): Set<string> {
  if (strategy === 'compute') return new Set(namesIn(parseXPath(String(config.expression))))
  if (strategy !== 'reference') return new Set()
  const {steps} = parsePathPattern(withPositions(String(config.ref)), () => '')
  return new Set(
    steps.flatMap(({local, axis}) => (local && axis !== 'parent' ? spell(local, axis === 'attribute') : [])),
  )
}

/** `books/0/title` is how a script's `path` spells `books[1]/title`. */
export function withPositions(path: string): string {
  return path.replace(/\/(\d+)(?=\/|$)/g, (_, index: string) => `[${Number(index) + 1}]`)
}

function namesIn(expression: Expression): string[] {
  if ('operands' in expression) return expression.operands.flatMap(namesIn)
  if (expression.kind === 'filter') return [expression.nodes, ...expression.predicates].flatMap(namesIn)
  if (expression.kind !== 'path') return []
  const {from, steps} = expression
  const own = steps.flatMap(({axis, test, predicates}) => [
    ...(test.kind === 'name' && test.local !== '*' ? [spell(test.local, axis === 'attribute')] : []),
    ...predicates.flatMap(namesIn),
  ])
  return typeof from === 'string' ? own : [...namesIn(from), ...own]
}
