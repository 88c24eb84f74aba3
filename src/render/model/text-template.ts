import type {Warn} from '../../errors.ts'
import {annotationsInComments} from './comments.ts'
import type {Marks} from './layout.ts'
import type {Passage} from './passage.ts'
import {sectionOf} from './section.ts'
import type {Settings} from './settings.ts'
import {covers, type Span} from './span.ts'

/** The annotations and sections of a text template. `configured` are the sections that the config names. */
export function markText(passage: Passage, configured: Settings[], warn: Warn): Marks {
  const cuts = annotationsInComments(passage)
  const marks: Marks = {cuts, ranges: []}

  /** Text in an annotation is not searched: it is not part of the output. */
  function find(text: string, from: number): number | undefined {
    let at = passage.text.indexOf(text, from)
    while (at >= 0 && covers(cuts, at)) at = passage.text.indexOf(text, at + 1)
    return at < 0 ? undefined : at
  }

  /** Where the section starts, and as `end` where the search for its end does. */
  function opening(settings: Settings, annotationEnd?: number): Span | undefined {
    const from = annotationEnd ?? 0
    const begin = settings.optional('begin')
    const sought = begin ?? settings.optional('literalOnFirstLine')
    const at = sought === undefined ? annotationEnd : find(sought, from)
    if (at === undefined) return undefined
    if (begin !== undefined) {
      const end = at + begin.length
      return {start: settings.flag('includeBegin', true) ? at : end, end}
    }
    const start = Math.max(passage.lineStart(at), from)
    return {start, end: start}
  }

  function closing(settings: Settings, from: number): number | undefined {
    const end = settings.optional('end')
    const sought = end ?? settings.optional('literalOnLastLine')
    if (sought === undefined) return passage.breakAfter(from, lineCount(settings) - 1)?.end
    const at = find(sought, from)
    if (at === undefined) return undefined
    if (end === undefined) return passage.breakAfter(at + sought.length - 1)!.end
    return settings.flag('includeEnd', true) ? at + end.length : at
  }

  function add(settings: Settings, annotationEnd?: number): void {
    const section = sectionOf(settings, passage.format.lineSeparator)
    const notFound = (bound: string): string => `The ${bound} of the section "${section.name}" is not in the template.`
    const open = opening(settings, annotationEnd)
    if (open) {
      const end = closing(settings, open.end)
      if (end === undefined) throw settings.error(notFound('end'), 'Check its end, literalOnLastLine or nrOfLines.')
      marks.ranges.push({start: open.start, end, part: {kind: 'section', section}})
      return
    }
    const remedy = 'Check its begin or literalOnFirstLine.'
    if (annotationEnd !== undefined) throw settings.error(notFound('start'), remedy)
    if (!settings.flag('optional')) {
      warn({code: 'XS_NO_MATCH', message: notFound('start'), place: settings.place, remedy})
    }
  }

  for (const settings of configured) add(settings)
  for (const {settings, end} of cuts) if (settings) add(settings, end)
  return marks
}

function lineCount(settings: Settings): number {
  const text = settings.optional('nrOfLines') ?? '1'
  if (/^0*[1-9]\d*$/.test(text.trim())) return Number(text)
  throw settings.error(`nrOfLines is "${text}".`, 'Give a whole number above 0.')
}
