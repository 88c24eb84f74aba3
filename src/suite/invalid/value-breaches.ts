import {Random} from '../../random/random.ts'
import {NIL} from '../../strategy/contract.ts'
import {violatingValues} from '../../values/boundaries.ts'
import {distinctValues} from '../../values/distinct.ts'
import {typedMaker} from '../../values/typed.ts'
import {valueKey} from '../../xsd/datatypes/check.ts'
import type {Instance} from '../../generate/run/instance.ts'
import type {Site} from '../coverage/goal.ts'
import type {Breach} from './breach.ts'
import {routeTo} from './structure-breaches.ts'

const QUOTED_LENGTH = 40

function quoted(value: string): string {
  return value.length > QUOTED_LENGTH ? `A text of ${value.length} characters` : `"${value}"`
}

const setting = (value: string | typeof NIL) => (node: Instance) => {
  node.outcome = value
  return node.path
}

/** What can be wrong with the value of the field at `site`. */
export function* valueBreaches(site: Site): Generator<Breach> {
  const {path, shape, plan} = site.plan
  const {value, declaration, use, place} = shape
  const settings = plan.source.values
  const common = {path, place, route: routeTo(site)}
  const constraint = (declaration ?? use)?.valueConstraint
  if (!value?.type || shape.alwaysNil) return
  const {type} = value
  if (declaration && !declaration.nillable) {
    yield {
      ...common,
      kind: 'nil',
      constraint: 'nillable',
      description: 'It is nil, and is not nillable.',
      commit: setting(NIL),
    }
  }
  if (constraint?.fixed) {
    const fixed = valueKey(type, constraint.value, constraint.resolvePrefix)
    const {size, at} = distinctValues(type, settings)
    const others = [typedMaker(type, settings)(Random.of(path)), at(0), at(Math.min(1, size - 1))]
    const other = others.find((each) => each !== '' && valueKey(type, each, plan.source.resolvePrefix) !== fixed)
    const description = `${quoted(other ?? '')} is not the fixed value "${constraint.value}".`
    if (other !== undefined) yield {...common, kind: 'fixed', constraint: 'fixed', description, commit: setting(other)}
    return
  }
  for (const {facet, wants, value: text, alone, place: facetPlace} of violatingValues(type, settings)) {
    // An empty element takes its default, and so is valid.
    if (!alone || (text === '' && constraint && declaration)) continue
    yield {
      ...common,
      kind: facet === 'type' ? 'datatype' : 'facet',
      constraint: facet,
      place: facetPlace ?? place,
      description: `${quoted(text)} does not fit: its type wants ${wants}.`,
      commit: setting(text),
    }
  }
}
