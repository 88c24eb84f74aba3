import {dirname, relative, sep} from 'node:path'
import {type Warn, type Warning, XmlsmithError} from '../../errors.ts'
import {declaredEncoding} from '../../io/decode.ts'
import {refuseToOverwrite} from '../../io/inputs.ts'
import {pathInside, writeWhole} from '../../io/write.ts'
import {XmlDocument} from '../../xml/tree.ts'
import {eachMessageOnce, outputBudget, type RenderedFile} from '../output.ts'
import {resultOf} from '../recursion.ts'
import {type Config, readConfig} from './config.ts'
import {Filler, type Filling} from './fill.ts'
import {layOut, type Part} from './layout.ts'
import type {Focus} from './focus.ts'
import {Passage} from './passage.ts'
import {splitter} from './placeholders.ts'
import {readModel} from './read-model.ts'
import {readSourceText} from './source-text.ts'
import {covers} from './span.ts'
import {parseTemplateXml} from './template-xpath.ts'
import {markText} from './text-template.ts'
import {editTemplate} from './xml-edits.ts'
import {markXml, singleQuotedValues} from './xml-template.ts'

export interface RenderModelOptions {
  /** The path of the model, which is any XML. */
  model: string
  /** The path of the template, text or XML. Placeholders in its name are filled too. */
  template: string
  /** The path of the `XGenConfig` that binds the two. */
  config: string
  /** The folder to write to. Default: nothing is written. */
  output?: string
  /** The template's path below this folder is the pattern for the paths of the output. Default: its own folder. */
  templateFolder?: string
  onWarning?: (warning: Warning) => void
}

export function renderModel(options: RenderModelOptions): RenderedFile[] {
  const {template, output, templateFolder = dirname(template)} = options
  const warn = eachMessageOnce(options.onWarning)
  const config = readConfig(options.config, warn)
  const {root, format} = config
  const model = readModel(options.model, config.model, warn)
  const {parts, escape} = readTemplate(template, config, warn)
  const spend = outputBudget(template)
  const filler = new Filler({model, format, escape, spend, warn})

  const {placeholderName} = root
  const namePieces = splitter(
    {...root, literals: []},
    placeholderName,
    format,
  )(relative(templateFolder, template).replaceAll(sep, '/'))
  const nameAt = ({focus, own}: {focus: Focus; own?: unknown[]}): string =>
    namePieces.map((piece) => (typeof piece === 'string' ? piece : model.read(piece, focus, own))).join('')
  const textAt = (focus: Focus): string => resultOf(filler.fill(parts, {binding: root, placeholderName, focus}))

  const foci = [...model.bind(root, model.top)]
  if (foci.length === 0) {
    const message = `The root binding finds nothing in the model at ${root.items.source}.`
    warn({code: 'XS_NO_MATCH', message, place: root.items.place})
  }
  const files = config.filePerElement
    ? foci.map((focus) => ({name: nameAt({focus}), text: textAt(focus)}))
    : [{name: nameAt(model.bindTogether(root)), text: foci.map(textAt).join('')}]

  const paths = pathsOf(files, output ?? '.', template)
  for (const {name, text} of files) checkEncoding(name, text, warn)
  if (output !== undefined) {
    refuseToOverwrite(paths, [template, options.model, options.config])
    files.forEach(({text}, at) => writeWhole(paths[at], text))
  }
  return files
}

function readTemplate(file: string, config: Config, warn: Warn): {parts: Part[]; escape: Filling['escape']} {
  const text = readSourceText(file, warn)
  const {template, format} = config
  if (!config.isXml) {
    const lines = new XmlDocument(text, file)
    const passage = new Passage(text, format, (offset) => lines.placeOf(offset))
    const sections = [...template.listed('TextSection'), ...template.listed('Section')]
    return {parts: layOut(text, markText(passage, sections, warn)), escape: (value) => value}
  }
  const document = editTemplate(parseTemplateXml(text, file), template, warn)
  const singleQuoted = singleQuotedValues(document)
  return {
    parts: layOut(document.source, markXml(document, config, warn)),
    escape: (value, offset) =>
      value.replace(/[&<>"']/g, (character) =>
        character === "'" && !covers(singleQuoted, offset) ? character : REFERENCES[character],
      ),
  }
}

// Line ends and tabs in a value are written as they are, which `escapeAttribute` would not do.
const REFERENCES: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;'}

/** Every name is checked before any file is written. */
function pathsOf(files: RenderedFile[], folder: string, template: string): string[] {
  const paths = new Set<string>()
  for (const {name} of files) {
    const path = pathInside(folder, name, {file: template})
    if (paths.has(path)) {
      throw new XmlsmithError('XS_NAME_CLASH', `Two outputs are both named ${name}.`, {
        place: {file: template},
        remedy: 'Put a placeholder that tells them apart into the name of the template, or use single_output.',
      })
    }
    paths.add(path)
  }
  return [...paths]
}

function checkEncoding(name: string, text: string, warn: Warn): void {
  const declared = declaredEncoding(text)
  if (declared === undefined || /^utf-?8$/i.test(declared) || Buffer.byteLength(text) === text.length) return
  const message = `${name} is written in UTF-8, but declares ${declared}.`
  warn({code: 'XS_ENCODING', message, remedy: 'Declare UTF-8 in the template.'})
}
