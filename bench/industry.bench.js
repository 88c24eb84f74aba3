import {closeSync, openSync, statSync} from 'node:fs'
import {basename, join} from 'node:path'
import {industryFile, medians, report, scratch, xmlsmith} from './measure.js'

const SCHEMAS = [
  'iso20022-pain001/pain.001.001.09.xsd',
  'ubl21-invoice/maindoc/UBL-Invoice-2.1.xsd',
  'nfe-400/nfe_v4.00.xsd',
]
const DOCUMENTS = '5000'
const output = join(scratch, 'industry.xml')

/** Default documents of real schemas on one worker, start included, with and without validation. */
export default function industry() {
  for (const schema of SCHEMAS.flatMap((path) => industryFile(path) ?? [])) {
    const speed = (validation) => () => {
      const descriptor = openSync(output, 'w')
      const args = ['generate', schema, '-n', DOCUMENTS, '-s', '1', '-v', validation, '--workers', '1']
      const {seconds} = xmlsmith(args, {stdio: ['ignore', descriptor, 'pipe']})
      closeSync(descriptor)
      return statSync(output).size / 1e6 / seconds
    }
    const {plain, validated} = medians({plain: speed('none'), validated: speed('schema')}, 3)
    const detail = `${validated.toFixed(1)} and ${plain.toFixed(1)} MB/s`
    report(`${basename(schema)}, speed with validation over that without`, validated / plain, detail)
  }
}
