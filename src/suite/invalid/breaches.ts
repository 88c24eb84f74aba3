import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {sitesTo} from '../coverage/goal.ts'
import type {CoverageModel} from '../coverage/model.ts'
import {type Breach, BREACH_KINDS} from './breach.ts'
import {constraintBreaches, idBreaches} from './identity-breaches.ts'
import {contentBreaches, countBreaches} from './structure-breaches.ts'
import {valueBreaches} from './value-breaches.ts'

/** Every constraint that the root can reach, once, at its shortest path. */
export function breachesOf(model: CoverageModel): Breach[] {
  const seen = new Set<unknown>()
  const isNew = (component: unknown): boolean => !seen.has(component) && seen.add(component).has(component)
  const usable = model.sites.filter((site) =>
    sitesTo(site).every(({plan}) => plan.shape.cost < Infinity && !plan.omitted),
  )
  const firsts = usable.filter(({plan}) => isNew(plan.shape.declaration ?? plan.shape.use!.declaration))
  const ofContent = usable.flatMap((site) => {
    if (!site.home) return []
    const slots = model.slots.get(site.plan.shape.content)!.filter(({component}) => isNew(component))
    return [...slots.flatMap((slot) => [...countBreaches(site, slot)]), ...contentBreaches(site)]
  })
  return [
    ...ofContent,
    ...firsts.flatMap((site) => [...valueBreaches(site), ...constraintBreaches(site)]),
    ...idBreaches(firsts),
  ]
}

/** Keeps the breaches of the kinds or constraints that `only` names, below the paths that it names. */
export function select(breaches: Breach[], only: readonly string[]): Breach[] {
  const terms = only.flatMap((each) => each.split(',')).map((term) => term.trim())
  const paths = terms.filter((term) => term.startsWith('/'))
  const names = terms.filter((term) => !term.startsWith('/'))
  const isNamed = ({kind, constraint}: Breach, name: string): boolean => kind === name || constraint === name
  const isBelow = ({path}: Breach, top: string): boolean =>
    top.startsWith('//') ? `${path}/`.includes(`${top.slice(1)}/`) : `${path}/`.startsWith(top.replace(/\/?$/, '/'))

  const known = new Set<string>([...BREACH_KINDS, ...breaches.map(({constraint}) => constraint)])
  const stray =
    names.find((name) => !known.has(name)) ?? paths.find((path) => !breaches.some((each) => isBelow(each, path)))
  if (stray !== undefined) {
    const candidates = stray.startsWith('/') ? breaches.map(({path}) => path) : known
    throw new XmlsmithError('XS_USAGE', `--only ${stray} selects no constraint of this schema.`, {
      remedy: didYouMean(stray, candidates) ?? `Give a path, or one of ${[...known].join(', ')}.`,
    })
  }
  return breaches.filter(
    (breach) =>
      (names.length === 0 || names.some((name) => isNamed(breach, name))) &&
      (paths.length === 0 || paths.some((path) => isBelow(breach, path))),
  )
}

/** One of each constraint, then a second of each, and so on, so that a limit leaves no kind out. */
export function interleave(breaches: Breach[]): Breach[] {
  const counts = new Map<string, number>()
  const ranked = breaches.map((breach) => {
    const rank = counts.get(breach.constraint) ?? 0
    counts.set(breach.constraint, rank + 1)
    return {breach, rank}
  })
  return ranked.sort((a, b) => a.rank - b.rank).map(({breach}) => breach)
}
