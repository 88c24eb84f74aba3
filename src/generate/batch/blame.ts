import type {Problem} from '../../validate/problem.ts'
import type {Engine} from '../engine.ts'
import type {Recipe} from './recipe.ts'
import type {Notice} from './work.ts'

interface Case {
  engine: Engine
  recipe: Recipe
  against: 'schema' | 'schematron'
  index: number
  /** The part's path, where a document has several. */
  path?: string
}

const MOST_PROBLEMS_TRACED = 50

/** Says why a document is invalid, at the rule that made it so where there is one. */
export function blame(problems: Problem[], {engine, recipe, against, index, path}: Case): Notice {
  const traced = problems.slice(0, MOST_PROBLEMS_TRACED)
  const problem = traced.find((each) => engine.rulesAt(each.path).length > 0) ?? problems[0]
  const rule = engine.rulesAt(problem.path).at(0)
  const document = `${path === undefined ? '' : `${path} of `}document ${index + 1}`
  const what = problem.message.includes(problem.path) ? problem.message : `${problem.path}: ${problem.message}`
  const others = problems.length - 1
  const message = `${what}${others > 0 ? ` The document has ${others} more problem${others > 1 ? 's' : ''}.` : ''}`
  const remedy = (advice: string): string =>
    recipe.failFast === false
      ? `Kept ${document} all the same; later documents with this fault are only counted.`
      : `${advice} (${document}, seed ${recipe.seed}), or pass --no-fail-fast to keep invalid documents.`
  if (rule) {
    return {
      code: against === 'schema' ? 'XS_RULE_BREAKS_SCHEMA' : 'XS_RULE_BREAKS_SCHEMATRON',
      place: rule.placeOfOption?.(['value']) ?? rule.place,
      message,
      remedy: remedy(`Change ${rule.label}`),
      topic: `${against} ${rule.label}`,
    }
  }
  const field = problem.path.replace(/\[\d+]/g, '')
  return {
    code: 'XS_INVALID_DOCUMENT',
    place: {file: against === 'schema' ? (recipe.schema ?? recipe.source) : recipe.schematron},
    message,
    remedy: remedy(`Add a rule for ${field}`),
    topic: `${against} ${problem.id} ${field}`,
  }
}
