import {extname} from 'node:path'
import {type Place, type Warn, XmlsmithError} from '../../errors.ts'
import {decodeAs, encodingNamed} from '../../io/encodings.ts'
import {readBytes, readText} from '../../io/read.ts'
import type {Table} from '../../strategy/contract.ts'
import {didYouMean} from '../../suggest.ts'
import {profilePath} from '../paths.ts'
import type {ListDefinition, LoadedProfile} from '../profile.ts'
import {parseCsv} from './csv.ts'

type ListFile = Extract<ListDefinition, {file: string}>

/** The rows of one of a profile's lists. */
export function readList({settings, folder, placeOf}: LoadedProfile, name: string, warn: Warn): Table {
  const lists = settings.lists ?? {}
  if (!Object.hasOwn(lists, name)) {
    throw new XmlsmithError('XS_LIST_UNKNOWN', `The profile has no list "${name}".`, {
      remedy: didYouMean(name, Object.keys(lists)) ?? 'Add it under "lists", or give "values".',
    })
  }
  const definition = lists[name]
  const place = placeOf?.(['lists', name])
  const table = Array.isArray(definition)
    ? tableOf(definition, name, place)
    : readListFile(definition, folder, place, warn)
  if (table.rows.length > 0) return table
  const remedy = table.columns.length > 0 ? 'Add rows below its header.' : 'Give it at least one value.'
  throw new XmlsmithError('XS_LIST_INVALID', `The list "${name}" has no values.`, {place, remedy})
}

function tableOf(items: Exclude<ListDefinition, ListFile>, name: string, place: Place | undefined): Table {
  const records = items.filter((item) => typeof item === 'object')
  const values = items.filter((item) => typeof item !== 'object')
  if (records.length === 0) return {columns: [], rows: values.map((value) => [String(value)])}
  if (values.length > 0) {
    const message = `The list "${name}" mixes plain values and rows.`
    throw new XmlsmithError('XS_LIST_INVALID', message, {place, remedy: 'Make every item a row, or none.'})
  }
  const columns = [...new Set(records.flatMap(Object.keys))]
  return {columns, rows: records.map((row) => columns.map((key) => (Object.hasOwn(row, key) ? String(row[key]) : '')))}
}

export function readListFile({file, encoding, delimiter}: ListFile, folder: string, place?: Place, warn?: Warn): Table {
  const path = profilePath(folder, file, place)
  const extension = extname(path).toLowerCase()
  if (/^\.(xls[xmb]?|ods|numbers)$/.test(extension)) {
    throw new XmlsmithError('XS_LIST_INVALID', `${file} is a workbook.`, {place, remedy: 'Save the sheet as CSV.'})
  }
  const text = encoding
    ? decodeAs(readBytes(path, place), encodingNamed(encoding, place)).replace(/^\uFEFF/, '')
    : guessText(path, place, warn)
  if (delimiter !== undefined || /^\.(csv|tsv|tab)$/.test(extension)) return parseCsv(text, path, delimiter, warn)
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim())
  return {columns: [], rows: lines.filter(Boolean).map((line) => [line])}
}

function guessText(path: string, place?: Place, warn?: Warn): string {
  try {
    return readText(path, place, warn)
  } catch (error) {
    if (!(error instanceof XmlsmithError) || error.code !== 'XS_ENCODING') throw error
    const remedy = 'Save the file as UTF-8, or give the list an "encoding" such as windows-1251.'
    throw new XmlsmithError(error.code, error.message, {place: error.place, remedy})
  }
}
