import {XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {lineBreaks} from './passage.ts'
import type {Section} from './section.ts'
import {backOver, BLANKS, firstEndingAfter, forwardOver, type Span, WHITESPACE} from './span.ts'

export type Accessor = 'current' | 'child'

export interface TextPart {
  kind: 'text'
  text: string
  offset: number
}

/** What a range of a template can be. */
export type Role =
  | {kind: 'section'; section: Section}
  /** Replaced by a value of the current model node. */
  | {kind: 'value'; accessor: Accessor; name: string}
  /** Left out unless the current model node has this attribute. */
  | {kind: 'conditional'; name: string}

/** `lead` and `trail` are the white space outside a section's prefix and suffix. */
export type RangePart = Role & {parts: Part[]; offset: number; lead: string; trail: string}

export type Part = TextPart | RangePart

export interface Marks {
  /** What never reaches the output. */
  cuts: Span[]
  /** Of two that start together, the earlier here is the outer. */
  ranges: (Span & {part: Role})[]
}

const byStart = (a: Span, b: Span): number => a.start - b.start

/** The template as a tree: ranges nest by containment. */
export function layOut(text: string, marks: Marks): Part[] {
  const cuts = marks.cuts.toSorted(byStart)
  const deepest = limit('nesting')
  const top: Part[] = []
  const open: {end: number; part: RangePart}[] = []
  let done = 0

  function takeText(to: number): void {
    const parts = open.at(-1)?.part.parts ?? top
    for (let at = firstEndingAfter(cuts, done); done < to; at++) {
      const {start = to, end = to} = cuts[at] ?? {}
      if (start > done) parts.push({kind: 'text', text: text.slice(done, Math.min(start, to)), offset: done})
      done = Math.min(end, to)
    }
  }

  function closeUpTo(offset: number): void {
    while (open.length > 0 && open[open.length - 1].end <= offset) {
      takeText(open[open.length - 1].end)
      setMargins(open.pop()!.part)
    }
    takeText(offset)
  }

  for (const {start, end, part: role} of marks.ranges.toSorted(byStart)) {
    closeUpTo(start)
    const parent = open.at(-1)
    if (parent && end > parent.end) throw overlap(role, parent.part)
    if (open.length >= deepest) throw limitExceeded('nesting', 'This section', sectionIn(role)?.place)
    const part = {...role, parts: [], offset: start, lead: '', trail: ''}
    ;(parent?.part.parts ?? top).push(part)
    open.push({end, part})
  }
  closeUpTo(text.length)
  return top
}

const sectionIn = (role: Role): Section | undefined => (role.kind === 'section' ? role.section : undefined)

function overlap(...roles: Role[]): XmlsmithError {
  const [inner, outer] = roles.map(sectionIn)
  const message = `The section "${inner?.name}" starts inside "${outer?.name}", but ends after it.`
  const remedy = 'Let one hold the other, and define the outer one first.'
  return new XmlsmithError('XS_TEMPLATE_INVALID', message, {place: inner?.place, remedy})
}

function setMargins(range: RangePart): void {
  const section = sectionIn(range)
  const {parts} = range
  while (section?.prefix && parts[0]?.kind === 'text') {
    const {text, offset} = parts[0]
    const length = forwardOver(BLANKS, text, 0)
    range.lead += text.slice(0, length)
    parts[0] = {kind: 'text', text: text.slice(length), offset: offset + length}
    if (length < text.length) break
    parts.shift()
  }
  for (let last = parts.at(-1); section?.suffix && last?.kind === 'text'; last = parts.at(-1)) {
    const length = suffixOffset(last.text, section)
    range.trail = last.text.slice(length) + range.trail
    last.text = last.text.slice(0, length)
    if (length > 0) break
    parts.pop()
  }
}

/** Before the white space and line breaks that `text` ends in. */
export function suffixOffset(text: string, {lineSeparator, place}: Section): number {
  const breaks = lineSeparator === undefined ? [] : lineBreaks(text, lineSeparator, place)
  let offset = backOver(WHITESPACE, text, text.length)
  for (const {start, end} of breaks.reverse()) {
    if (end >= offset && start < offset) offset = backOver(WHITESPACE, text, start)
  }
  return offset
}
