import type {Rule} from '../../profile/profile.ts'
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
  const problem = traced.find((each) => suspects(each, engine).length > 0) ?? problems[0]
  const rule = suspects(problem, engine).at(0)
  const field = problem.path.replace(/\[\d+]/g, '')
  const document = `${path === undefined ? '' : `${path} of `}document ${index + 1}`
  const where =
    problems.length > 1
      ? `It is one of ${problems.length} problems in ${document}.`
      : (index > 0 || path !== undefined) && `This is in ${document}.`
  const message = [withPath(problem), where].filter(Boolean).join(' ')
  const remedy = (advice: string): string =>
    recipe.failFast === false
      ? `${advice} if that is not intended. Later documents with this fault are only counted.`
      : `${advice}, or pass --no-fail-fast to keep invalid documents.`

  // An assertion may read any part of the document, so a rule at its context is only a suspect.
  if (against === 'schematron') {
    return {
      code: 'XS_INVALID_DOCUMENT',
      place: {file: recipe.schematron},
      message: problem.id.startsWith('XS_') || message.includes(problem.id) ? message : `[${problem.id}] ${message}`,
      remedy: remedy(rule ? `Change ${rule.label} or add rules to meet it` : 'Add rules that meet it'),
      topic: `schematron ${problem.id} ${field}`,
    }
  }
  if (rule) {
    const place = rule.placeOfOption?.(['value']) ?? rule.place
    return {code: 'XS_RULE_BREAKS_SCHEMA', place, message, remedy: remedy(`Change ${rule.label}`), topic: rule.label}
  }
  return {
    code: 'XS_INVALID_DOCUMENT',
    place: {file: recipe.source},
    message,
    remedy: remedy(
      `Add a rule for ${field}${recipe.schema === undefined ? '' : `, check that ${recipe.schema} is the right schema`}`,
    ),
    topic: `${recipe.source} ${problem.id} ${field}`,
  }
}

/** No rule chooses the root, and a rule that only counts elements gives no value. */
function suspects({id, path}: Problem, engine: Engine): Rule[] {
  if (id === 'XS_UNEXPECTED_ELEMENT' && path.lastIndexOf('/') === 0) return []
  return engine.rulesAt(path).filter(({strategy}) => strategy !== undefined || id !== 'XS_INVALID_VALUE')
}

/** A validator's message names a node and leaves the rest to a line number, but this document is in no file. */
function withPath({message, path}: Problem): string {
  const told = message.replace(/(?<=" does not fit )(?:<[^>]+>|@[^\s:]+(?::[^\s:]+)?)(?=: )/, () => path)
  return told.includes(path) ? told : `${path}: ${told}`
}
