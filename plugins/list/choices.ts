import {type Host, StrategyError, type Table} from 'xmlsmith/plugin'

export interface Options {
  values?: (string | number | boolean)[]
  list?: string
  column?: string
  mode: 'random' | 'sequential' | 'unique'
  weights?: number[] | string
}

export interface Choices {
  values: string[]
  weights?: number[]
}

/** The values that a rule picks from, and their weights. */
export function choicesOf({values, list, column, mode, weights}: Options, host: Host): Choices {
  if ((values === undefined) === (list === undefined)) {
    const remedy = 'Give "values": ["a", "b"], or name one of the lists of the profile in "list".'
    throw new StrategyError(`It has ${values ? 'both "values" and' : 'neither "values" nor'} "list".`, remedy)
  }
  const table = values ? {columns: [], rows: values.map((value) => [String(value)])} : host.list(list!)
  if (column === undefined && table.columns.length > 1) {
    throw new StrategyError(`The list "${list}" has several columns.`, `Name one in "column": ${quoted(table)}.`)
  }
  const cells = cellsOf(table, column)
  const gaps = values ? 0 : cells.filter((cell) => cell === '').length
  if (gaps > 0 && table.columns.length > 0) {
    const message = `The column "${column ?? table.columns[0]}" is empty in ${gaps} of the ${cells.length} rows of "${list}".`
    host.warn(message, 'Fill or delete those rows, unless empty values are what you want.')
  }
  if (weights === undefined) return {values: mode === 'unique' && column === undefined ? [...new Set(cells)] : cells}
  if (mode !== 'random') throw new StrategyError(`The mode "${mode}" has no use for weights.`, 'Remove one of the two.')
  const numbers = typeof weights === 'string' ? cellsOf(table, weights).map(weightOf) : weights
  if (numbers.length !== cells.length) {
    throw new StrategyError(`There are ${cells.length} values and ${numbers.length} weights.`, 'Give one for each.')
  }
  if (!numbers.some((weight) => weight > 0)) throw new StrategyError('Every weight is 0.', 'Raise at least one.')
  return {values: cells, weights: numbers}
}

const quoted = ({columns}: Table) => columns.map((name) => `"${name}"`).join(', ')
const plain = (name: string) => name.normalize().trim().toLowerCase()

function cellsOf(table: Table, column: string | undefined): string[] {
  if (column === undefined) return table.rows.map(([cell]) => cell)
  const {columns, rows} = table
  const at = columns.includes(column) ? columns.indexOf(column) : columns.map(plain).indexOf(plain(column))
  if (at >= 0) return rows.map((row) => row[at])
  const remedy =
    columns.length > 0 ? `Its columns are ${quoted(table)}.` : 'Only a CSV file or a list of rows has columns.'
  throw new StrategyError(`The list has no column "${column}".`, remedy)
}

/** A spreadsheet may write a decimal comma or a percent sign. */
function weightOf(cell: string): number {
  const weight = Number(cell.replace(',', '.').replace(/%$/, ''))
  if (cell !== '' && weight >= 0 && Number.isFinite(weight)) return weight
  throw new StrategyError(`The weight "${cell}" is not a number from 0 up.`, 'Give every row of the list a weight.')
}
