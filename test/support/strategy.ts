import {loadProfile} from '../../src/profile/load.ts'
import {Random} from '../../src/random/random.ts'
import {bindRules} from '../../src/strategy/bind.ts'
import {streamOf} from '../../src/strategy/random-stream.ts'

export const FIELD = {
  name: 'id',
  path: '/orders/order/id',
  kind: 'element',
  type: 'string',
  builtin: 'string',
  facets: {},
  enumeration: [],
  examples: [],
  nillable: false,
}

const DOCUMENT = {
  kind: 'document',
  name: {uri: '', local: ''},
  order: 0,
  elements: () => [],
  attributeNodes: () => [],
  text: () => '',
}

/** The context of a field's occurrence number `ordinal`, each under a parent of its own. */
export function contextAt(ordinal, {seed = 'seed', ...members} = {}) {
  const sharedRandom = (label, scope) => streamOf(Random.of(seed, label, scope === 'parent' ? ordinal : scope))
  return {
    value: 'own',
    index: 0,
    ordinal,
    arrayIdx: ordinal,
    path: `orders/order/${ordinal}/id`,
    row: {},
    ref: () => undefined,
    random: streamOf(Random.of(seed, ordinal)),
    now: new Date('2026-03-04T23:30:00Z'),
    sharedRandom,
    node: {...DOCUMENT, kind: 'element', name: {uri: '', local: 'id'}, parent: DOCUMENT},
    ...members,
  }
}

/** Loads a profile and binds its rules, without an engine. */
export async function bound(profile, {plugins = undefined, source = undefined, warnings = [], seed = 'seed'} = {}) {
  const warn = (warning) => warnings.push(warning)
  return bindRules(await loadProfile(profile, {source}, warn), {plugins, warn, seed})
}

/** The first `count` values of a bound rule. */
export function valuesOf(rule, count, {field = {}, ...members} = {}) {
  const make = rule.binding.create({...FIELD, ...field})
  return Array.from({length: count}, (_, ordinal) => make(contextAt(ordinal, members)))
}

/** The first `count` values of a strategy. `profile` holds further keys, such as `lists`. */
export async function values(strategy, config, count = 1, {profile = {}, warnings = [], ...members} = {}) {
  const [rule] = await bound({...profile, rules: [{xpath: '//id', strategy, config}]}, {warnings})
  return valuesOf(rule, count, members)
}
