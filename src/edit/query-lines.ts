import {hasFound, type Match} from './query.ts'

export const FORMS = ['text', 'xml', 'json', 'count', 'files-with-matches'] as const

export type Form = (typeof FORMS)[number]

/** What `xmlsmith query` prints for one file. */
export function queryLines(form: Exclude<Form, 'json'>, file: string, matches: Match[], named: boolean): string {
  if (form === 'files-with-matches') return hasFound(matches) ? `${file}\n` : ''
  const lines = form === 'count' ? [matches.length] : matches.map((match) => match[form] ?? match.text)
  return lines.map((line) => `${named ? `${file}:` : ''}${line}\n`).join('')
}
