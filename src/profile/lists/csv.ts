import {createRequire} from 'node:module'
import {messageOf, type Warn, XmlsmithError} from '../../errors.ts'
import type {Table} from '../../strategy/contract.ts'

/** Of those that fit equally well, the first is taken: a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', ',', '|']
const ROWS_TO_JUDGE = 50

interface Row {
  cells: string[]
  line: number
}

/** Reads a table as spreadsheets save it: any usual delimiter, empty rows and columns, and a title above the header. */
export function parseCsv(content: string, file: string, delimiter?: string, warn?: Warn): Table {
  // Excel reads a first line "sep=;" as the delimiter, so exporters write one.
  const [hint = '', hinted] = /^"?sep=(.)"?(?=[\r\n])/i.exec(content) ?? []
  const text = content.slice(hint.length)
  const rows = rowsOf(text, file, delimiter ?? hinted ?? guessDelimiter(text, file))
  if (rows.length === 0) return {columns: [], rows: []}
  const [header, ...body] = rows.slice(headerIndex(rows))
  if (isTotal(body, header)) {
    const message = 'The last row looks like a total, and is left out of the list.'
    const {line} = body.pop()!
    warn?.({code: 'XS_IGNORED', message, place: {file, line}, remedy: 'Delete it, or move it up.'})
  }
  const named = header.cells.flatMap((name, at) => (name ? [at] : []))
  const long = body.find(({cells}) => cells.findLastIndex(Boolean) >= header.cells.length)
  if (long) {
    const message = `This row has ${long.cells.length} cells, and the header in line ${header.line} has ${header.cells.length}.`
    throw invalid(
      message,
      file,
      long.line,
      'Put quotes around a value that holds the delimiter, or name the "delimiter".',
    )
  }
  const columns = named.map((at) => header.cells[at])
  const twice = columns.find((name, at) => columns.indexOf(name) !== at)
  if (twice) throw invalid(`Two columns are called "${twice}".`, file, header.line, 'Rename one of them.')
  return {columns, rows: body.map(({cells}) => named.map((at) => cells[at] ?? '')).filter((row) => row.some(Boolean))}
}

function rowsOf(text: string, file: string, delimiter: string, most?: number): Row[] {
  const {parse} = createRequire(import.meta.url)('csv-parse/sync') as typeof import('csv-parse/sync')
  const rows: Row[] = []
  try {
    parse(text.replace(/\r\n?/g, '\n'), {
      delimiter,
      ltrim: true,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      to_line: most,
      on_record(record: string[], {lines}) {
        const cells = record.map((cell) => cell.trim())
        if (cells.some(Boolean)) rows.push({cells, line: lines})
        return null
      },
    })
  } catch (error) {
    if (most !== undefined) return rows
    const line = (rows.at(-1)?.line ?? 0) + 1
    throw invalid(
      `This is not valid CSV: ${messageOf(error)}.`,
      file,
      line,
      'Close the quote, and double one inside a value.',
    )
  }
  return rows
}

/** The delimiter that gives the most rows one width above 1. */
function guessDelimiter(text: string, file: string): string {
  let best = {delimiter: '\0', score: 0}
  for (const delimiter of DELIMITERS.filter((candidate) => text.includes(candidate))) {
    const rows = rowsOf(text, file, delimiter, ROWS_TO_JUDGE)
    const width = commonest(rows.map(({cells}) => cells.length).filter((length) => length > 1))
    const score = rows.filter(({cells}) => cells.length === width).length
    // Below a first row of one cell, it is part of the values if few have it, or if a space follows it as in prose.
    const convincing = rows[0]?.cells.length > 1 || (score * 2 >= rows.length && text.split(delimiter, 3)[1][0] !== ' ')
    if (convincing && score > best.score) best = {delimiter, score}
  }
  return best.delimiter === '\0' && text.includes('"') ? '\t' : best.delimiter
}

/** Rows above the header are titles and notes: they fill fewer cells than the table's rows do. */
function headerIndex(rows: Row[]): number {
  const filled = rows.slice(0, ROWS_TO_JUDGE).map(({cells}) => cells.filter(Boolean).length)
  if (Math.max(...filled) === 1)
    return rows.length > 2 && rows[1].line > rows[0].line + 1 && rows[2].line === rows[1].line + 1 ? 1 : 0
  const usual = commonest(filled.filter((count) => count > 1))
  return filled.findIndex((count) => count > 1 && count >= usual - (usual > 3 ? 1 : 0))
}

function isTotal(body: Row[], header: Row): boolean {
  const [label = '', ...sums] = body.at(-1)?.cells.filter(Boolean) ?? []
  const hasGaps = sums.length + 1 < header.cells.filter(Boolean).length
  const named = /^((grand |sub)?totale?s?|sum(me|a)?|gesamt|totaal|итого):?$/i.test(label)
  return named && hasGaps && sums.length > 0 && sums.every((cell) => !/\p{L}/u.test(cell))
}

function commonest(numbers: number[]): number {
  const count = (number: number) => numbers.filter((other) => other === number).length
  return numbers.reduce((best, number) => (count(number) > count(best) ? number : best), numbers[0])
}

function invalid(message: string, file: string, line: number, remedy: string): XmlsmithError {
  return new XmlsmithError('XS_LIST_INVALID', message, {place: {file, line}, remedy})
}
