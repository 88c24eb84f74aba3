import type {XmlDocument} from './tree.ts'

const lineEnds = new WeakMap<XmlDocument, string>()

/** The line end that the document uses first. */
export function lineEndOf(document: XmlDocument): string {
  if (!lineEnds.has(document)) lineEnds.set(document, /\r?\n/.exec(document.source)?.[0] ?? '\n')
  return lineEnds.get(document)!
}
