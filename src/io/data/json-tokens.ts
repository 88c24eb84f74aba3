import {createScanner, type ParseError, parse, printParseErrorCode} from 'jsonc-parser'
import {messageOf, type Place, XmlsmithError} from '../../errors.ts'

export interface Token {
  /** The white space before it. */
  lead: string
  text: string
}

/** The tokens of a JSON text as they are spelled. The last is empty, and has the white space at the end. */
export function jsonTokens(text: string, file: string): Token[] {
  try {
    JSON.parse(text)
  } catch (error) {
    throw malformed(text, file, error)
  }
  const scanner = createScanner(text, true)
  const tokens: Token[] = []
  for (let end = 0; tokens.at(-1)?.text !== ''; end = scanner.getPosition()) {
    scanner.scan()
    const start = scanner.getTokenOffset()
    tokens.push({lead: text.slice(end, start), text: text.slice(start, scanner.getPosition())})
  }
  return tokens
}

function malformed(text: string, file: string, cause: unknown): XmlsmithError {
  const errors: ParseError[] = []
  try {
    parse(text, errors, {disallowComments: true})
  } catch {
    // It is nested too deeply for this parser, which is only asked for the place.
  }
  const first = errors.at(0)
  const lines = text.slice(0, first?.offset).split('\n')
  const place: Place = first ? {file, line: lines.length, column: lines.at(-1)!.length + 1} : {file}
  const reason = first
    ? printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()
    : messageOf(cause)
  return new XmlsmithError('XS_JSON_MALFORMED', `This is not valid JSON: ${reason}.`, {
    place,
    remedy: 'Correct the text at this place. JSON has no comments and no trailing commas.',
  })
}
