// Each function here gives annotations whose spans have grown to all that leaves the output with them.
import {type Annotation, AnnotationReader} from './annotation.ts'
import type {Passage} from './passage.ts'
import {backOver, BLANKS, forwardOver, literalPattern, type Span, WHITESPACE} from './span.ts'

interface Comment extends Span {
  /** Between the delimiters. */
  content: Span
  isBlock: boolean
  annotations: Annotation[]
}

/** The annotations in the comments of a text template. */
export function annotationsInComments(passage: Passage): Annotation[] {
  const {text} = passage
  const found: Annotation[] = []
  for (const {start, end, content, isBlock, annotations} of commentsOf(passage)) {
    const [first] = annotations
    const afterOpener = forwardOver(BLANKS, text, content.start)
    if (first?.start === afterOpener && forwardOver(WHITESPACE, text, first.end) >= content.end) {
      found.push({...first, start: backOver(BLANKS, text, start, found.at(-1)?.end), end: passage.pastLineEnd(end)})
      continue
    }
    for (const annotation of annotations) {
      found.push({
        ...annotation,
        start: backOver(BLANKS, text, annotation.start, Math.max(afterOpener, found.at(-1)?.end ?? 0)),
        end: isBlock ? passage.pastLineEnd(annotation.end) : annotation.end,
      })
    }
  }
  return found
}

function* commentsOf(passage: Passage): Generator<Comment> {
  const {text, format} = passage
  const {lineComment, blockComment} = format
  const openers = [lineComment, blockComment?.opener].filter((each) => each !== undefined)
  if (openers.length === 0) return
  const opening = new RegExp(
    openers
      .sort((a, b) => b.length - a.length)
      .map(literalPattern)
      .join('|'),
    'g',
  )
  const lastCloser = blockComment ? text.lastIndexOf(blockComment.closer) : -1
  const reader = new AnnotationReader(passage, 'TextSection')

  for (let match; (match = opening.exec(text));) {
    const closer = match[0] === lineComment ? '' : blockComment!.closer
    const content = {start: opening.lastIndex, end: 0}
    if (closer && lastCloser < content.start) continue
    const endFrom = (at: number): number => {
      if (!closer) return Math.max(at, passage.lineEnd(at))
      return at > lastCloser ? text.length : text.indexOf(closer, at)
    }
    const annotations: Annotation[] = []
    content.end = endFrom(content.start)
    for (let at = content.start, annotation; (annotation = reader.between(at, content.end));) {
      annotations.push(annotation)
      at = annotation.end
      // A closer inside the quoted arguments does not end the comment.
      if (at > content.end) content.end = endFrom(at)
    }
    const end = (opening.lastIndex = Math.min(content.end + closer.length, text.length))
    yield {start: match.index, end, content, isBlock: closer !== '', annotations}
  }
}

/** The annotations in the value of a comment node of an XML template. */
export function annotationsInValue(passage: Passage): Annotation[] {
  const {text} = passage
  const reader = new AnnotationReader(passage, 'XmlSection')
  const found: Annotation[] = []
  for (let at = 0, annotation; (annotation = reader.between(at, text.length));) {
    const start = backOver(BLANKS, text, annotation.start, at)
    found.push({...annotation, start, end: (at = passage.pastLineEnd(annotation.end))})
  }
  return found
}
