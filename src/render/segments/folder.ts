import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {type Warn, XmlsmithError} from '../../errors.ts'
import {readText} from '../../io/read.ts'
import {writeWhole} from '../../io/write.ts'

const STARTERS = {
  header: '<?xml version="1.0" encoding="UTF-8"?>\n<customers>\n',
  segment: `  <customer id="{gen_id}-{worker_id}-{segment_id}" plan="{select('free', 'team', 'business')}">
    <name>{first_name()} {last_name()}</name>
    <joined>{date('isoDate', 2015, 2025)}</joined>
    <seats>{integer(1, 50)}</seats>
  </customer>
`,
  footer: '</customers>\n',
}

const filesIn = (folder: string): string[] => Object.keys(STARTERS).map((name) => join(folder, name))

/** The header, the segment and the footer. One that is missing is empty. */
export function readTemplates(folder: string, warn: Warn): {file: string; text: string}[] {
  const files = filesIn(folder)
  if (files.some((file) => existsSync(file))) {
    const templates = files.map((file) => ({file, text: existsSync(file) ? readText(file, undefined, warn) : ''}))
    if (templates.every(({text}) => text === '')) {
      warn({
        code: 'XS_INPUT_EMPTY',
        message: 'The templates are empty, so the output is too.',
        place: {file: folder},
      })
    }
    return templates
  }
  const where = folder === '.' ? 'the working directory' : folder
  throw new XmlsmithError('XS_FILE_UNREADABLE', `There is no file called header, segment or footer in ${where}.`, {
    remedy: 'Write samples with --init, or name their folder with --templates.',
  })
}

/** Writes a sample header, segment and footer into a folder that has none, and returns their paths. */
export function initSegments(folder = '.'): string[] {
  const files = filesIn(folder)
  const taken = files.find((file) => existsSync(file))
  if (taken !== undefined) {
    throw new XmlsmithError('XS_FILE_EXISTS', `There is already a template ${taken}.`, {
      remedy: 'Remove it, or name another folder with --templates.',
    })
  }
  Object.values(STARTERS).forEach((text, at) => writeWhole(files[at], text))
  return files
}
