import {type Place, XmlsmithError} from '../errors.ts'
import type {QName} from '../xml/names.ts'
import type {ResolvePrefix} from '../xsd/datatypes/simple-type.ts'

export interface Step {
  axis: 'child' | 'attribute' | 'parent'
  /** It follows `//`. */
  anyDepth: boolean
  /** Absent for `*`. */
  local?: string
  /** Absent for an unprefixed step, which matches in any namespace. */
  uri?: string
  /** From `[n]`, counted from 0. */
  position?: number
  /** It has `[*]`. */
  anyPosition: boolean
}

export interface PathPattern {
  absolute: boolean
  steps: Step[]
}

// A name is whatever has no meaning in a path, since the keys of a JSON sample need not be XML names.
const STEP = /(@?)(?:\{([^}]*)\}|([^/[\]{}@:()|=]+):)?([^/[\]{}@:()|=]+)(?:\[\s*(\d+|\*)\s*\])?/y

/** Parses the paths that rules and references use: `/a/b[2]/@c`, `//b`, `/a/*`, `../c`. */
export function parsePathPattern(text: string, resolvePrefix: ResolvePrefix, place?: Place): PathPattern {
  const refuse = (cause: string, remedy = 'Write it like /a/b, /a/b[2]/c, /a/*/c, //b or //b/@c.'): XmlsmithError =>
    new XmlsmithError('XS_RULE_PATH_INVALID', `The path "${text}" ${cause}.`, {place, remedy})

  const path = text.trim().replace(/\/text\(\)$/, '')
  const steps: Step[] = []
  let at = 0
  do {
    const slashes = path.startsWith('//', at) ? 2 : Number(path[at] === '/')
    STEP.lastIndex = at + slashes
    const found = slashes > 0 || at === 0 ? STEP.exec(path) : null
    if (!found) throw refuse(`cannot be read from character ${at + slashes + 1} on`)
    const [, attribute, braced, prefix, local, index] = found as (string | undefined)[]
    at = STEP.lastIndex
    const uri = braced ?? (prefix === undefined || prefix === '*' ? undefined : resolvePrefix(prefix))
    if (prefix !== undefined && prefix !== '*' && uri === undefined) {
      throw refuse(`uses the unknown prefix "${prefix}"`, `Leave it out, or pass --namespace ${prefix}=URI.`)
    }
    if (Number(index) === 0) throw refuse('asks for position 0', 'Positions count from 1.')
    if (steps.at(-1)?.axis === 'attribute' && local !== '..') throw refuse('goes on after an attribute')
    if (local === '.') continue
    steps.push({
      axis: local === '..' ? 'parent' : attribute ? 'attribute' : 'child',
      anyDepth: slashes === 2,
      local: local === '*' ? undefined : local,
      uri,
      position: index === undefined || index === '*' ? undefined : Number(index) - 1,
      anyPosition: index === '*',
    })
  } while (at < path.length)
  return {absolute: path.startsWith('/'), steps}
}

/** Whether a name passes a test whose absent parts match anything. */
export function nameMatches(test: Partial<QName>, name: QName): boolean {
  return (test.local === undefined || test.local === name.local) && (test.uri === undefined || test.uri === name.uri)
}

export function stepMatches(step: Step, name: QName, attribute: boolean): boolean {
  return (step.axis === 'attribute') === attribute && nameMatches(step, name)
}
