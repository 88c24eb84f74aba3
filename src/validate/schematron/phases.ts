import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import type {XmlElement} from '../../xml/tree.ts'
import {invalid, required, type RuleFile, unsupported} from './rule-file.ts'

const EVERY_PATTERN = '#ALL'

export const ofKind = (elements: XmlElement[], kind: string): XmlElement[] =>
  elements.filter(({localName}) => localName === kind)

export const isAbstract = (element: XmlElement): boolean => element.getAttribute('abstract')?.trim() === 'true'

/** The element among `candidates` whose id the attribute `name` of `link` gives. */
export function referenced(link: XmlElement, id: string, candidates: XmlElement[], what: string): XmlElement {
  const found = candidates.find((each) => each.getAttribute('id') === id)
  if (found) return found
  const ids = candidates.flatMap((each) => each.getAttribute('id') ?? [])
  throw invalid(
    `There is no ${what} with the id "${id}".`,
    link.place,
    didYouMean(id, ids) ?? 'Define it, or correct the id.',
  )
}

/** The patterns that a phase runs, and its variables. */
export function choosePhase(file: RuleFile, asked = '#DEFAULT'): {patterns: XmlElement[]; variables: XmlElement[]} {
  const parts = file.childrenOf(file.root)
  const patterns = ofKind(parts, 'pattern').filter((pattern) => !isAbstract(pattern))
  const name = asked === '#DEFAULT' ? (file.root.getAttribute('defaultPhase') ?? EVERY_PATTERN) : asked
  if (name === EVERY_PATTERN) return {patterns, variables: []}

  const phases = new Map(ofKind(parts, 'phase').map((phase) => [required(phase, 'id'), phase]))
  const phase = phases.get(name)
  if (!phase) {
    throw new XmlsmithError('XS_PHASE_UNKNOWN', `These rules have no phase "${name}".`, {
      place: {file: file.root.place.file},
      remedy: `Choose one of: ${[...phases.keys(), EVERY_PATTERN].join(', ')}.`,
    })
  }
  if (phase.getAttribute('from') !== null) throw unsupported('The attribute "from" of a phase', phase.place)
  const content = file.childrenOf(phase)
  const active = ofKind(content, 'active').map((link) =>
    referenced(link, required(link, 'pattern'), patterns, 'pattern'),
  )
  return {patterns: patterns.filter((pattern) => active.includes(pattern)), variables: ofKind(content, 'let')}
}
