import {XmlsmithError} from '../../errors.ts'
import {blame} from '../../generate/batch/blame.ts'
import {checkWhole} from '../../generate/batch/deliver.ts'
import type {Engine, Part} from '../../generate/engine.ts'
import type {Problem} from '../../validate/problem.ts'
import type {Draft, Note, Preview, PreviewFile} from '../api.ts'
import {noteOf} from '../notes.ts'
import type {Engines} from './engines.ts'

const MOST_BYTES = 256 * 1024
/** A preview is cut at the end of a line, where one is this near. */
const LONGEST_LINE = 500
const MOST_FILES = 100
const MOST_PROBLEMS = 50

/** Document `index` as the command line writes it, or its start where it is long. */
export async function previewOf(engines: Engines, draft: Draft, index: number): Promise<Preview> {
  checkWhole('number of the document', index, 0)
  const warnings: Note[] = []
  const engine = await engines.open(draft, (warning) => warnings.push(noteOf(warning)))
  const files: PreviewFile[] = []
  let cut = false
  for (const part of engine.parts(index)) {
    if ((cut = files.length === MOST_FILES)) break
    const [file, whole] = startOf(part)
    files.push(file)
    // The next file would first finish this one, however long that takes.
    if ((cut = !whole)) break
  }
  const unchecked: Preview = {files, cut, verdict: 'unchecked', problems: [], problemCount: 0, warnings}
  if (!engine.schema || cut) return unchecked
  const validator = await engines.kept!.validator()
  if (validator instanceof XmlsmithError) return {...unchecked, warnings: [...warnings, noteOf(validator)]}
  const errors = validator.validate(Buffer.from(files[0].text)).filter(({severity}) => severity === 'error')
  const problems = errors.slice(0, MOST_PROBLEMS).map((problem) => traced(problem, engine, draft))
  return {...unchecked, verdict: errors.length > 0 ? 'invalid' : 'valid', problems, problemCount: errors.length}
}

function startOf({path, format, chunks}: Part): [PreviewFile, whole: boolean] {
  if (format === 'other') return [{path, format, text: ''}, true]
  const held: Buffer[] = []
  let length = 0
  for (const chunk of chunks) {
    held.push(Buffer.from(chunk))
    if ((length += chunk.length) > MOST_BYTES) break
  }
  const text = Buffer.concat(held, Math.min(length, MOST_BYTES)).toString()
  if (length <= MOST_BYTES) return [{path, format, text}, true]
  return [{path, format, text: text.slice(0, Math.max(text.lastIndexOf('\n'), text.length - LONGEST_LINE))}, false]
}

function traced(problem: Problem, engine: Engine, {source, seed}: Draft): Note {
  const recipe = {source, seed, profile: undefined, overrides: {}}
  const {code, message, rule} = noteOf(blame([problem], {engine, recipe, against: 'schema', index: 0}))
  return {code, message, rule, at: {path: problem.path, line: problem.line}}
}
