import {clark, type QName} from '../xml/names.ts'
import type {ElementDeclaration, ModelGroup, Particle, Wildcard} from '../xsd/model.ts'
import {wildcardAllows} from '../xsd/relations.ts'

type Term = Particle['term']

/** The names that a term can start with, and whether it can match nothing at all. */
interface Opening {
  elements: Map<string, ElementDeclaration>
  wildcards: Wildcard[]
  emptiable: boolean
}

const openings = new WeakMap<Term, Opening>()

export const isGroup = (term: Term): term is ModelGroup => term.kind !== 'element' && term.kind !== 'wildcard'

export const isEmptiable = ({min, term}: Particle): boolean => min === 0 || openingOf(term).emptiable

export function openingOf(term: Term): Opening {
  let opening = openings.get(term)
  if (opening) return opening
  opening = {elements: new Map(), wildcards: [], emptiable: false}
  if (term.kind === 'wildcard') opening.wildcards.push(term)
  else if (term.kind === 'element') {
    for (const declaration of [...term.substitutes, term]) opening.elements.set(clark(declaration.name), declaration)
  } else {
    for (const particle of term.particles) {
      const {elements, wildcards} = openingOf(particle.term)
      for (const [name, declaration] of elements) opening.elements.set(name, declaration)
      opening.wildcards.push(...wildcards)
      if (term.kind === 'sequence' && !isEmptiable(particle)) break
    }
    opening.emptiable = term.kind === 'choice' ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable)
  }
  openings.set(term, opening)
  return opening
}

/** `key` is the Clark form of `name`. */
export function startsWith(term: Term, name: QName, key: string): boolean {
  const {elements, wildcards} = openingOf(term)
  return elements.has(key) || wildcards.some((wildcard) => wildcardAllows(wildcard, name))
}

const leaves = new WeakMap<Term, Particle[]>()

/** The element and wildcard particles of a group, at any depth. */
export function leavesOf(group: ModelGroup): Particle[] {
  let found = leaves.get(group)
  if (found) return found
  found = [...new Set(group.particles.flatMap((each) => (isGroup(each.term) ? leavesOf(each.term) : [each])))]
  leaves.set(group, found)
  return found
}
