import {messageOf, type Place, type Warning, XmlsmithError} from '../errors.ts'
import type {DataPath} from '../io/data/data-file.ts'
import type {Note} from './api.ts'

const RULE = /^<rule (\d+)>$/

/** The page's profile is in no file, so each of its rules is given a place of its own, for `noteOf` to find. */
export function placeInDraft([key, index]: DataPath): Place | undefined {
  return key === 'rules' && index !== undefined ? {file: `<rule ${index}>`} : undefined
}

export function noteOf({code, message, place, remedy}: Warning): Note {
  const rule = RULE.exec(place?.file ?? '')?.[1]
  return rule === undefined ? {code, message, place, remedy} : {code, message, remedy, rule: Number(rule)}
}

export function noteOfError(error: unknown): Note {
  return error instanceof XmlsmithError ? noteOf(error) : {code: 'XS_INTERNAL', message: messageOf(error)}
}
