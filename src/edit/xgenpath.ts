import {XmlsmithError} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'
import {checkSnippet, snippet} from '../xml/change/content.ts'
import {insert} from '../xml/change/structure.ts'
import {escapeAttribute, forbiddenCharacter} from '../xml/escape.ts'
import {isQualifiedName} from '../xml/names.ts'
import {type NamespaceTable, Prefixes} from '../xml/prefixes.ts'
import {XmlDocument, type XmlElement, type XmlNode} from '../xml/tree.ts'
import {insertBefore} from '../xml/mutate.ts'
import {keepBindings} from '../xml/change/declarations.ts'

export interface XGenPathOptions {
  /** Read `div.note` as `<div class="note">`. Off by default, since "." is legal in XML names. */
  classes?: boolean
  /** The numbers for `[?]`, from left to right. */
  counts?: readonly number[]
}

export interface XGenPath {
  source: string
  absolute: boolean
  /** Each step as an empty tag, and how many of it go under each parent. */
  steps: {tag: string; count: number}[]
}

/** The least memory that an element takes. It counts towards the limit on the size of a file. */
const BYTES_PER_ELEMENT = 200

const STEP = /^([^#{}[\]]*)(?:#([^{[]*))?(?:\{(.*)\})?(?:\[([^[\]]*)\])?$/s

function refuse(source: string, cause: string, remedy: string): never {
  throw new XmlsmithError('XS_XGENPATH_INVALID', `The xGenPath "${source.slice(0, 200)}" ${cause}.`, {remedy})
}

function parseXGenPath(source: string, {classes = false, counts = []}: XGenPathOptions = {}): XGenPath {
  const fail = (cause: string, remedy = 'Write each step as name#id{attribute=value,...}[count].'): never =>
    refuse(source, cause, remedy)
  const unused = [...counts]
  // Unlike the original, a "/" in braces belongs to its value, so that a URI can be written.
  const parts = source
    .replace(/^\//, '')
    .replace(/\{[^{}]*\}|\//g, (found) => (found === '/' ? '\0' : found))
    .split('\0')
  while (parts.length > 1 && parts.at(-1) === '') parts.pop()
  if (forbiddenCharacter(source)) fail(`holds ${forbiddenCharacter(source)}, which XML forbids`, 'Leave it out.')
  if (parts.length > limit('nesting')) throw limitExceeded('nesting', 'This xGenPath')

  const steps = parts.map((part) => {
    const [, head, id, braces, brackets] = (STEP.exec(part) ?? fail(`has a malformed step, "${part}"`)) as (
      string | undefined
    )[]
    const [name, ...classNames] = classes ? head!.split('.') : [head!]
    if (!isQualifiedName(name)) fail(name ? `has "${name}" where an element name should be` : 'has a step with no name')
    const attributes = new Map<string, string>()
    for (const pair of braces?.replace(/,$/, '').split(',') ?? []) {
      const [, key, value] = /^([^=]*)=(.+)$/s.exec(pair) ?? fail(`has "${pair}" where attribute=value should be`)
      attributes.set(isQualifiedName(key) ? key : fail(`has "${key}" where an attribute name should be`), value)
    }
    if (classNames.length > 0) attributes.set('class', classNames.join('.'))
    if (id !== undefined) attributes.set('id', id)
    const count =
      brackets === '?'
        ? (unused.shift() ?? fail('has more [?] than counts', 'Give a count for each.'))
        : (brackets ?? 1)
    if (!/^[+-]?\d+$/.test(String(count))) fail(`has "${count}" where a count should be`)
    const written = Array.from(attributes, ([key, value]) => ` ${key}="${escapeAttribute(value)}"`)
    return {tag: `<${name}${written.join('')}/>`, count: Math.max(Number(count), 0)}
  })
  return {source, absolute: source.startsWith('/'), steps}
}

/** Markup may stand in place of a relative path. */
export function parseRelativeXGenPath(source: string, options?: XGenPathOptions): XGenPath {
  if (source.startsWith('<')) {
    checkSnippet(source)
    return {source, absolute: false, steps: [{tag: source, count: 1}]}
  }
  const path = parseXGenPath(source, options)
  return path.absolute ? refuse(source, 'starts a new document', 'Leave out its first "/" to add to this one.') : path
}

/** Makes the elements of a path under each parent, and gives those of its last step. */
export function grow(
  parents: XmlNode[],
  {steps}: XGenPath,
  prefixes: Prefixes,
  defaultNamespace?: string,
): XmlElement[] {
  let [level, total] = [parents.length, 0]
  for (const {count} of steps) total += level *= count
  if (total * BYTES_PER_ELEMENT > limit('fileBytes')) throw limitExceeded('fileBytes', 'What this xGenPath makes')
  let made = parents
  for (const {tag, count} of steps) {
    const content = snippet(tag, prefixes, defaultNamespace)
    made = made.flatMap((parent) => Array.from({length: count}, () => insert(content, 'last', parent)).flat())
  }
  return made.filter((node) => node.nodeType === 1)
}

/** Starts a document, and gives the elements of the last step, or the root if there are none. */
export function plant(source: string, options: XGenPathOptions & {namespaces?: NamespaceTable} = {}): XmlElement[] {
  const {absolute, steps} = parseXGenPath(source, options)
  if (!absolute) refuse(source, 'does not start a document', 'Put "/" before it.')
  if (steps[0].count !== 1) refuse(source, 'does not make one root element', 'Leave out the count of its first step.')
  const document = new XmlDocument('')
  const prefixes = new Prefixes(document, options.namespaces)
  const [{node, scope}] = snippet(steps[0].tag, prefixes, options.namespaces?._)(document)
  insertBefore(document, node)
  keepBindings(node, scope)
  const made = grow([node], {source, absolute, steps: steps.slice(1)}, prefixes)
  return made.length > 0 ? made : [document.documentElement]
}
