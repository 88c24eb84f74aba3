import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {clark} from '../../xml/names.ts'
import type {ElementDeclaration, Particle, Schema, Type} from '../../xsd/model.ts'

const LISTED = 30

/** The global elements that nothing else uses or, if all are used, all of them. Those of the first file are preferred. */
export function rootCandidates(schema: Schema): ElementDeclaration[] {
  const used = usedElements(schema)
  let candidates = [...schema.elements.values()]
  const narrow = (test: (element: ElementDeclaration) => boolean): void => {
    if (candidates.some(test)) candidates = candidates.filter(test)
  }
  narrow(({abstract}) => !abstract)
  narrow(({name}) => name.uri === schema.targetNamespace)
  narrow((element) => !used.has(element))
  narrow(({place}) => place?.file === schema.file)
  return candidates
}

function usedElements({elements, types}: Schema): Set<ElementDeclaration> {
  const used = new Set<ElementDeclaration>()
  const owners = new Map<Type, ElementDeclaration | undefined>([...types.values()].map((type) => [type, undefined]))
  for (const element of elements.values()) owners.set(element.type, element)
  for (const [type, owner] of owners) {
    if (type.kind === 'simple' || type.content.kind !== 'elements') continue
    const terms = new Set<Particle['term']>([type.content.particle.term])
    for (const term of terms) {
      if (term.kind === 'wildcard') continue
      if (term.kind !== 'element') term.particles.forEach((particle) => terms.add(particle.term))
      else if (term.global) for (const each of [term, ...term.substitutes]) void (each === owner || used.add(each))
      else if (!owners.has(term.type)) owners.set(term.type, owner)
    }
  }
  return used
}

/** The element that `wanted` names, or else the one candidate. `ruled` names the roots of the rules' paths. */
export function chooseRoot(schema: Schema, wanted: string | undefined, ruled: ReadonlySet<string>): ElementDeclaration {
  const all = [...schema.elements.values()]
  const place = {file: schema.file}
  if (all.length === 0) {
    throw new XmlsmithError('XS_ROOT_UNKNOWN', 'The schema declares no global element, so it has no documents.', {
      place,
      remedy: 'Pass the schema that includes or imports this one.',
    })
  }
  let candidates = wanted === undefined ? rootCandidates(schema) : named(schema, wanted)
  if (wanted === undefined && candidates.length > 1 && ruled.size === 1) {
    const meant = named(schema, [...ruled][0])
    if (meant.length === 1) candidates = meant
  }
  if (candidates.length === 1) return candidates[0]
  if (candidates.length > 1) {
    throw new XmlsmithError('XS_ROOT_AMBIGUOUS', `Several elements could be the root: ${list(candidates)}.`, {
      place,
      remedy: 'Name one with --root.',
    })
  }
  const names = all.map(({name}) => (wanted!.startsWith('{') ? clark(name) : name.local))
  throw new XmlsmithError('XS_ROOT_UNKNOWN', `The schema has no global element "${wanted}".`, {
    place,
    remedy: didYouMean(wanted!, names) ?? `Name one of these with --root: ${list(rootCandidates(schema))}.`,
  })
}

function named(schema: Schema, wanted: string): ElementDeclaration[] {
  const [, uri, prefix, local] = /^(?:\{(.*)\}|([^:]*):)?(.*)$/s.exec(wanted) as (string | undefined)[]
  const found = [...schema.elements.values()].filter(
    ({name}) =>
      name.local === local && (uri ?? name.uri) === name.uri && (!prefix || schema.prefixes.get(name.uri) === prefix),
  )
  const own = found.filter(({name}) => name.uri === schema.targetNamespace)
  return own.length > 0 ? own : found
}

function list(elements: ElementDeclaration[]): string {
  const twice = (local: string): boolean => elements.filter(({name}) => name.local === local).length > 1
  const names = elements.slice(0, LISTED).map(({name}) => (twice(name.local) ? clark(name) : name.local))
  return names.join(', ') + (elements.length > LISTED ? ` and ${elements.length - LISTED} more` : '')
}
