import {XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {Tag} from '../documents/tag.ts'
import {isBuiltIn, type Space, type Symbols} from './symbols.ts'

/** The references that must be built before the tag that holds them. */
const REFERENCES = new Map<string, [attribute: string, Space]>([
  ['restriction', ['base', 'type']],
  ['extension', ['base', 'type']],
  ['list', ['itemType', 'type']],
  ['union', ['memberTypes', 'type']],
  ['attribute', ['type', 'type']],
  ['group', ['ref', 'group']],
  ['attributeGroup', ['ref', 'attribute group']],
  ['element', ['substitutionGroup', 'element']],
])

/**
 * Every tag that `roots` hold or need, each after those it needs. Building in this order keeps the stack shallow on
 * any schema. An element does not need its type: that is how a schema may be recursive.
 */
export function inDependencyOrder(roots: Tag[], symbols: Symbols): Tag[] {
  const ordered: Tag[] = []
  const heights = new Map<Tag, number>()
  const deepest = limit('definitionNesting')
  const OPEN = -1
  const pending = [...roots]
  const path: {tag: Tag; needs: Tag[]; next: number}[] = []

  function enter(tag: Tag): void {
    if (heights.get(tag) === OPEN)
      throw circular(
        path.map((step) => step.tag),
        tag,
      )
    if (heights.has(tag)) return
    heights.set(tag, OPEN)
    if (tag.name === 'element') pending.push(...tag.children)
    path.push({tag, needs: needsOf(tag, symbols), next: 0})
  }

  for (const root of pending) {
    enter(root)
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.next < step.needs.length) enter(step.needs[step.next++])
      else {
        const {tag, needs} = path.pop()!
        const height = needs.reduce((most, need) => Math.max(most, heights.get(need)!), 0) + Number(isLevel(tag))
        if (height > deepest) throw limitExceeded('definitionNesting', tag.label, tag.place)
        heights.set(tag, height)
        ordered.push(tag)
      }
    }
  }
  return ordered
}

const LEVELS = new Set(['sequence', 'choice', 'all', 'simpleType'])

/** What the generator and libxml2 descend into by recursion. */
const isLevel = ({global, name}: Tag): boolean => global || LEVELS.has(name)

function needsOf(tag: Tag, symbols: Symbols): Tag[] {
  const inner = tag.name === 'element' ? [] : tag.children
  const reference = REFERENCES.get(tag.name)
  const names = reference && tag.words(reference[0])
  if (!names) return inner
  const space = reference[1]
  const defined = names.filter((written) => space !== 'type' || !isBuiltIn(tag.expand(written)))
  return [...defined.map((written) => symbols.resolve(space, tag, written)), ...inner]
}

function circular(path: Tag[], tag: Tag): XmlsmithError {
  const names = [...path.slice(path.indexOf(tag)), tag].filter((each) => each.global).map((each) => each.get('name'))
  return new XmlsmithError('XS_SCHEMA_INVALID', `${tag.label} is defined by itself: ${names.join(' -> ')}.`, {
    place: tag.place,
    remedy: 'Remove one of these references. Only an element may lead back to its own type or group.',
  })
}
