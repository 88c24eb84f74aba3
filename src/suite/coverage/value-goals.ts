import type {Shape} from '../../generate/plan/shape.ts'
import {boundariesHit, boundaryValues} from '../../values/boundaries.ts'
import type {ValueSettings} from '../../values/maker.ts'
import {checkValue, valueKey} from '../../xsd/datatypes/check.ts'
import type {Literal, ResolvePrefix, SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {Goal, Site} from './goal.ts'

/** An enumeration longer than this is a code list, which is covered once for all the fields that use it. */
export const CODE_LIST = 12

/** The goals on the value of a field. */
export class ValueGoals {
  readonly goals: Goal[] = []
  readonly #type: SimpleType
  readonly #byKey = new Map<string, Goal>()
  readonly #byFacet = new Map<string, Goal>()

  /** Adds its goals to the site. */
  constructor(site: Site, {value}: Shape, settings: ValueSettings) {
    const type = (this.#type = value!.type!)
    const {resolvePrefix} = site.plan.plan.source
    const add = (goal: Omit<Goal, 'site'>): Goal => {
      this.goals.push({...goal, site})
      site.goals.push(this.goals.at(-1)!)
      return this.goals.at(-1)!
    }

    const spelled = value!.describe().enumeration
    const keys = new Map(spelled.map((text) => [valueKey(type, text, resolvePrefix), text]))
    for (const {value: text, place, resolvePrefix: own} of enumerationOf(type)) {
      const violation = checkValue(type, text, own)
      const key = violation ? text : valueKey(type, text, own)
      if (this.#byKey.has(key)) continue
      const reason = violation && `the type also wants ${violation.wants}`
      this.#byKey.set(
        key,
        add({kind: 'enumeration', text: `is "${text}"`, place, value: keys.get(key) ?? text, reason}),
      )
    }
    // An enumeration leaves nothing to try at the edges.
    for (const {facet, limit, ...boundary} of type.facets.enumeration ? [] : boundaryValues(type, settings)) {
      this.#byFacet.set(facet, add({kind: 'boundary', text: `is at its ${facet} of ${limit}`, ...boundary}))
    }
  }

  metBy(text: string, resolvePrefix: ResolvePrefix): (Goal | undefined)[] {
    const type = this.#type
    if (this.goals.length === 0 || checkValue(type, text, resolvePrefix)) return []
    const listed = this.#byKey.size > 0 ? this.#byKey.get(valueKey(type, text, resolvePrefix)) : undefined
    return [listed, ...boundariesHit(type, text).map((facet) => this.#byFacet.get(facet))]
  }
}

/** A type's own enumeration or, for a union without one, those of its members. */
export function enumerationOf({facets, memberTypes = []}: SimpleType): Literal[] {
  return facets.enumeration ?? memberTypes.flatMap(enumerationOf)
}
