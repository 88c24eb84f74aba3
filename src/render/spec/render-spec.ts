import {randomUUID} from 'node:crypto'
import {existsSync} from 'node:fs'
import {basename, dirname, isAbsolute, relative, resolve, sep} from 'node:path'
import {type Warn, XmlsmithError} from '../../errors.ts'
import {refuseToOverwrite} from '../../io/inputs.ts'
import {pathInside, writeWhole} from '../../io/write.ts'
import {Random} from '../../random/random.ts'
import {eachMessageOnce, outputBudget, type RenderedFile} from '../output.ts'
import {resultOf} from '../recursion.ts'
import {fieldOf, type Fields, isFields, isTruthy, withValue} from './data.ts'
import {isTimeZone, momentOf} from './dates.ts'
import {type Context, TemplateFault} from './django/context.ts'
import {renderDocument} from './document.ts'
import {FileRecords} from './file-records.ts'
import {listFolder} from './folder.ts'
import {CHECKSUMS, type RenderSpecOptions} from './options.ts'
import {readSource, readValues} from './source.ts'
import {compileSpecification} from './specification.ts'
import {Spot} from './spot.ts'

const FORMAT_IDENTIFICATION = ['FFormatName', 'FFormatVersion', 'FFormatRegistryKey', 'FEncrypted']

const usage = (message: string, remedy: string): XmlsmithError => new XmlsmithError('XS_USAGE', message, {remedy})

export async function renderSpec(options: RenderSpecOptions): Promise<RenderedFile[]> {
  const {spec, files, output, checksum = 'SHA-256'} = options
  if (!CHECKSUMS.includes(checksum)) throw usage(`"${checksum}" is not a checksum.`, `Use ${CHECKSUMS.join(', ')}.`)
  if (output && /[\\/]$/.test(output)) throw usage(`${output} is a folder.`, `Name a file, such as ${output}mets.xml.`)
  const warn = eachMessageOnce(options.onWarning)
  const source = await readSource(spec, warn)
  const document = compileSpecification(new Spot(source.data, source.placeOf), warn)
  const data = await dataOf(options, warn)
  const context = contextOf(options, data, warn)

  const folder = files === undefined ? undefined : resolve(files)
  const listing = files === undefined ? {files: [], folders: []} : listFolder(files, warn)
  const allowUnknownTypes = isTruthy(fieldOf(data, 'allow_unknown_file_types'))
  const records = new FileRecords({checksum, allowUnknownTypes, now: context.now, uuid: context.uuid})
  // Named from the folder, so that a document never describes an earlier copy of itself.
  const name = output === undefined ? '' : relative(folder ?? '.', output).replaceAll(sep, '/')
  const [main, ...externals] = resultOf(renderDocument(document, {name, folder, listing, context, records, warn}))
  const rendered = [{name: basename(output ?? ''), text: main.text}, ...externals]
  if (output !== undefined) {
    const outputs = rendered.map(({name, text}) => ({path: pathInside(dirname(output), name), text}))
    refuseToOverwrite(
      outputs.map(({path}) => path),
      [spec, options.data].filter((input) => typeof input === 'string'),
    )
    for (const {path, text} of outputs.toReversed()) writeWhole(path, text)
  }
  return rendered
}

async function dataOf({data = {}, variables = {}}: RenderSpecOptions, warn: Warn): Promise<Fields> {
  const value = await readValues(data, warn)
  if (!isFields(value)) {
    throw new XmlsmithError('XS_DATA_INVALID', 'The data is not an object.', {
      place: typeof data === 'string' ? {file: data} : undefined,
      remedy: 'Write it as names and values, such as {"title": "Minutes"}.',
    })
  }
  return Object.entries(variables).reduce((all, [name, each]) => withValue(all, name, each), value)
}

function contextOf(options: RenderSpecOptions, fields: Fields, warn: Warn): Context {
  const {spec, files = '.', seed, timezone: zone = 'UTC', now = new Date()} = options
  if (!isTimeZone(zone)) throw usage(`"${zone}" is not a time zone.`, 'Use a name such as Europe/Stockholm.')
  const moment = momentOf(now, zone)
  if (!moment) throw usage(`"${String(now)}" is not an instant.`, 'Write it as 2024-05-17T09:30:00Z.')
  const random = seed === undefined ? undefined : Random.of(seed)
  return {
    scope: {fields},
    now: moment.date,
    zone,
    uuid: random ? () => seededUuid(random) : randomUUID,
    spend: outputBudget(typeof spec === 'string' ? spec : undefined),
    pathExists(path) {
      const way = relative(files, resolve(files, path))
      if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return existsSync(resolve(files, path))
      throw new TemplateFault(`"path_exists" may not look at ${path}.`, 'Name a path inside the folder of --files.')
    },
    missing(name) {
      if (!FORMAT_IDENTIFICATION.includes(name)) return
      const message = `${name} has no value: xmlsmith does not identify file formats (PRONOM).`
      warn({code: 'XS_IGNORED', message, remedy: `Pass --var ${name}=VALUE to give every file the same one.`})
    },
  }
}

function seededUuid(random: Random): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (digit) =>
    (digit === 'x' ? random.below(16) : random.between(8, 11)).toString(16),
  )
}
