import {clark} from '../../xml/names.ts'
import type {Tag} from '../documents/tag.ts'
import type {ModelGroup, Particle, Wildcard} from '../model.ts'
import {wildcardAllows} from '../relations.ts'
import type {Build} from './build.ts'

const excludesSiblings = new WeakSet<Wildcard>()
const buildsWithSiblings = new WeakSet<Build>()

export function wildcardOf(tag: Tag, build: Build): Wildcard {
  const process = (tag.get('processContents') ?? 'strict') as Wildcard['process']
  const wildcard: Wildcard = {kind: 'wildcard', process, ...namespacesOf(tag), place: tag.place}
  const excluded = tag.words('notQName')?.flatMap((word) => {
    if (word === '##defined') return [...build.symbols.table(tag.name === 'any' ? 'element' : 'attribute').keys()]
    if (word !== '##definedSibling') return clark(tag.expand(word))
    excludesSiblings.add(wildcard)
    buildsWithSiblings.add(build)
    return []
  })
  if (excluded) wildcard.excludedNames = new Set(excluded)
  return wildcard
}

function namespacesOf(tag: Tag): Pick<Wildcard, 'namespaces' | 'negated'> {
  const {targetNamespace} = tag.source
  const forbidden = tag.words('notNamespace')
  const words = forbidden ?? tag.words('namespace') ?? ['##any']
  if (words.join() === '##any') return {namespaces: [], negated: true}
  if (words.join() === '##other') return {namespaces: [...new Set([targetNamespace, ''])], negated: true}
  const namespaces = words.map((word) => {
    if (word === '##local') return ''
    if (word === '##targetNamespace') return targetNamespace
    if (!word.startsWith('##')) return word
    throw tag.invalid(
      `"${word}" cannot stand in a list of namespaces.`,
      'Use ##any or ##other alone, or list URIs, ##targetNamespace and ##local.',
    )
  })
  return {namespaces: [...new Set(namespaces)], negated: forbidden !== undefined}
}

/** Spells out `##definedSibling` in the wildcards of one content model. Substitution groups must be known. */
export function excludeSiblings(content: Particle, build: Build): void {
  if (!buildsWithSiblings.has(build)) return
  const terms = new Set([content.term])
  for (const term of terms)
    for (const particle of (term as Partial<ModelGroup>).particles ?? []) terms.add(particle.term)
  const siblings = [...terms].flatMap((term) => (term.kind === 'element' ? [term, ...term.substitutes] : []))
  for (const term of terms) {
    if (term.kind !== 'wildcard' || !excludesSiblings.has(term)) continue
    for (const {name} of siblings) term.excludedNames!.add(clark(name))
  }
}

/** Part 1, 3.10.6. The first wildcard gives `process`. */
export function union(first: Wildcard, second: Wildcard): Wildcard {
  const allowedByNeither = (written: string): boolean => {
    const [, uri = '', local] = /^(?:\{(.*)\})?(.*)$/s.exec(written)!
    return !wildcardAllows(first, {uri, local}) && !wildcardAllows(second, {uri, local})
  }
  return combine(first, second, (one, other) => one || other, allowedByNeither)
}

/** Part 1, 3.10.6. The first wildcard gives `process`. */
export function intersection(first: Wildcard, second: Wildcard): Wildcard {
  return combine(
    first,
    second,
    (one, other) => one && other,
    () => true,
  )
}

function combine(
  first: Wildcard,
  second: Wildcard,
  allows: (first: boolean, second: boolean) => boolean,
  staysExcluded: (name: string) => boolean,
): Wildcard {
  const has = ({namespaces, negated}: Wildcard, uri: string): boolean => namespaces.includes(uri) !== negated
  const negated = allows(first.negated, second.negated)
  const named = [...new Set([...first.namespaces, ...second.namespaces])]
  const namespaces = named.filter((uri) => allows(has(first, uri), has(second, uri)) !== negated)
  const excluded = [...(first.excludedNames ?? []), ...(second.excludedNames ?? [])].filter(staysExcluded)
  return {...first, namespaces, negated, excludedNames: excluded.length > 0 ? new Set(excluded) : undefined}
}
