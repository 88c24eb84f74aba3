import {XmlsmithError} from '../../errors.ts'
import {blame} from '../../generate/batch/blame.ts'
import {checkWhole} from '../../generate/batch/deliver.ts'
import type {Engine, Part} from '../../generate/engine.ts'
import type {Problem} from '../../validate/problem.ts'
import type {Draft, Note, Preview, PreviewFile} from '../api.ts'
import {noteOf} from '../notes.ts'
import type {Engines} from './engines.ts'

const MOST_BYTES = 256 * 1024
const MOST_FILES = 100
const MOST_PROBLEMS = 50

/** Document `index` as the command line writes it, or its start where it is long. */
export async function previewOf(engines: Engines, draft: Draft, index: number): Promise<Preview> {
  checkWhole('number of the document', index, 0)
  const warnings: Note[] = []
  const engine = await engines.open(draft, (warning) => warnings.push(noteOf(warning)))
  const files: PreviewFile[] = []
  for (const part of engine.parts(index)) {
    const file = startOf(part)
    // The next file would first finish this one, however long that takes.
    if (files.push(file) === MOST_FILES || file.cut) break
  }
  const unchecked: Preview = {files, verdict: 'unchecked', problems: [], warnings}
  if (!engine.schema || files[0].cut) return unchecked
  const validator = await engines.kept!.validator()
  if (validator instanceof XmlsmithError) return {...unchecked, warnings: [...warnings, noteOf(validator)]}
  const errors = validator.validate(Buffer.from(files[0].text)).filter(({severity}) => severity === 'error')
  const problems = errors.slice(0, MOST_PROBLEMS).map((problem) => traced(problem, engine, draft))
  return {files, verdict: errors.length > 0 ? 'invalid' : 'valid', problems, warnings}
}

function startOf({path, format, chunks}: Part): PreviewFile {
  if (format === 'other') return {path, format, text: '', cut: false}
  const held: Buffer[] = []
  let length = 0
  for (const chunk of chunks) {
    held.push(Buffer.from(chunk))
    if ((length += chunk.length) > MOST_BYTES) break
  }
  const cut = length > MOST_BYTES
  const text = Buffer.concat(held, Math.min(length, MOST_BYTES)).toString()
  return {path, format, cut, text: cut ? text.slice(0, Math.max(text.lastIndexOf('\n'), text.length - 500)) : text}
}

function traced(problem: Problem, engine: Engine, {source, seed}: Draft): Note {
  const recipe = {source, seed, profile: undefined, overrides: {}}
  const {code, message, rule} = noteOf(blame([problem], {engine, recipe, against: 'schema', index: 0}))
  return {code, message, rule, at: {path: problem.path, line: problem.line}}
}
