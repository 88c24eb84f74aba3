import {XmlsmithError} from '../../errors.ts'
import {trySchemaValidator} from '../../validate/schema-validator.ts'
import type {Validator} from '../../validate/problem.ts'
import {parseXml} from '../../xml/parse.ts'
import {type Goal, sitesTo} from '../coverage/goal.ts'
import {goalsMet} from '../coverage/measure.ts'
import {type CoverageReport, reportOf} from '../coverage/report.ts'
import {numbered, writeSuite} from '../folder.ts'
import {SteeredDocuments} from '../steered.ts'
import {invalidAnyway, openSubject, type Subject, type SuiteOptions} from '../subject.ts'
import {Navigator} from './navigator.ts'

/** How often a goal is tried by itself before it is given up. */
const TRIES = 3
const NOT_FOUND = 'identity constraints or the content model left it out of every document that was tried'

export interface ValidSuite {
  documents: {name: string; text: string}[]
  coverage: CoverageReport
}

interface Kept {
  text: string
  met: Set<Goal>
}

/** A small set of valid documents that together cover all that the root of a schema can reach. */
export async function validSuite(options: SuiteOptions): Promise<ValidSuite> {
  const subject = await openSubject(options)
  const validator = await validatorFor(subject)
  try {
    const {kept, excuses} = cover(subject, validator)
    const needed = withoutRedundant(kept)
    const documents = needed.map(({text}, at) => ({name: `${numbered('valid', at, needed.length)}.xml`, text}))
    const met = new Set(needed.flatMap((each) => [...each.met]))
    const coverage = reportOf({model: subject.model, met, documents: documents.length, excuses})
    const files = documents.map(({name}) => ({file: name}))
    if (options.output !== undefined) writeSuite(options.output, subject, documents, {suite: 'valid', files, coverage})
    return {documents, coverage}
  } finally {
    validator?.close()
  }
}

async function validatorFor({schema, warn}: Subject): Promise<Validator | undefined> {
  const result = await trySchemaValidator(schema)
  if (!(result instanceof XmlsmithError)) return result
  warn({
    code: result.code,
    message: result.message,
    place: result.place,
    remedy: 'The documents are written unchecked.',
  })
  return undefined
}

/**
 * Each document aims at all open goals. When one gains nothing, some goal is in the way of the others or cannot be met,
 * and halving the aim finds it.
 */
function cover(subject: Subject, validator: Validator | undefined) {
  const {engine, model, schema} = subject
  const documents = new SteeredDocuments(engine)
  const open = new Set(model.goals.filter(({reason}) => !reason))
  const excuses = new Map<Goal, string>()
  const kept: Kept[] = []
  let [width, tries] = [Infinity, 0]
  while (open.size > 0) {
    const aim = [...open].slice(0, width)
    const made = documents.make(new Navigator(model, aim).steer)
    const problem = typeof made === 'string' ? undefined : validator?.validate(made.bytes).at(0)
    if (typeof made !== 'string' && !problem) {
      const met = goalsMet(model, schema, parseXml(made.bytes))
      if ([...met].filter((goal) => open.delete(goal)).length > 0) {
        kept.push({text: made.bytes.toString(), met})
        ;[width, tries] = [Infinity, 0]
        continue
      }
    }
    width = Math.ceil(aim.length / 2)
    if (aim.length > 1 || ++tries < TRIES) continue
    if (problem && kept.length === 0) throw invalidAnyway(subject, problem)
    excuses.set(aim[0], ruleInTheWay(aim[0]) ?? (typeof made === 'string' ? made : problem?.message) ?? NOT_FOUND)
    open.delete(aim[0])
    tries = 0
  }
  return {kept, excuses}
}

function ruleInTheWay({site}: Goal): string | undefined {
  const plans = sitesTo(site).map(({plan}) => plan)
  const wishes = plans.toReversed().flatMap(({parent}) => parent!.wishes)
  const rule =
    site.plan.rule ??
    plans.find(({omitted, nilled}) => omitted || nilled)?.rule ??
    wishes.find((wish) => wish.rule)?.rule
  return rule && `${rule.label} decides this`
}

function withoutRedundant(kept: Kept[]): Kept[] {
  const shown = new Map<Goal, number>()
  const count = (met: Set<Goal>, by: number): void =>
    met.forEach((goal) => shown.set(goal, (shown.get(goal) ?? 0) + by))
  for (const {met} of kept) count(met, 1)
  return kept.filter(({met}) => {
    const needed = [...met].some((goal) => shown.get(goal) === 1)
    if (!needed) count(met, -1)
    return needed
  })
}
