import {counted} from '../../counted.ts'
import type {ProfileRule} from '../../profile/profile.ts'
import type {Field} from '../api.ts'

export const number = (value: number): string => value.toLocaleString('en-US')

export function size(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte')
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${number(Math.round(bytes / 1e5) / 10)} MB`
}

export const baseName = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path

export const stemOf = (path: string): string => baseName(path).replace(/(\.profile)?\.\w+$/i, '')

export const stepOf = ({kind, name}: Field): string => (kind === 'attribute' ? `@${name}` : name)

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')))

/** `maxOccurrences` as "Max occurrences". */
export function titleOf(key: string): string {
  const words = key.replace(/(?<=[a-z])[A-Z]|[-_]/g, (mark) => ` ${mark.replace(/[-_]/, '').toLowerCase()}`)
  return words.charAt(0).toUpperCase() + words.slice(1)
}

export function occurrence([min, max]: Field['occurs']): string {
  if (max === 1) return min === 0 ? 'optional' : 'required'
  return max === null ? `${min} or more` : min === max ? `${min} times` : `${min} to ${max}`
}

/** What a rule does, in a few words. */
export function gistOf({strategy, occurs, choose, present}: ProfileRule): string {
  const times = occurs !== undefined && `×${[occurs].flat().join('–')}`
  return [strategy, times, choose && `→ ${choose}`, present && 'present'].filter(Boolean).join(' ')
}

/** As a POSIX shell reads it. */
export function commandLine(words: string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ')
}
