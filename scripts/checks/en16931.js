// The EN 16931 rules pass the standard's example invoices, and name exactly the rules that each change breaks.
import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {createValidator} from '../../dist/index.js'

const folder = join(process.env.XMLSMITH_SHARED ?? '../shared', 'real/en16931')
const example = (name) => readFileSync(join(folder, 'examples', name), 'utf8')
const without = (name) => (text) => text.replace(new RegExp(`<${name}[ >].*?</${name}>`, 's'), '')
const setting = (name, value) => (text) => text.replace(new RegExp(`(?<=<${name}( [^>]*)?>)[^<]*`), value)
const asCreditNote = (text) =>
  text.replaceAll('InvoicedQuantity', 'CreditedQuantity').replace(/Invoice(?=Line|TypeCode|-2|[ >\n])/g, 'CreditNote')

const CHANGES = [
  ['no number', without('cbc:ID'), 'BR-02'],
  ['no issue date', without('cbc:IssueDate'), 'BR-03'],
  ['no seller name', without('cbc:RegistrationName'), 'BR-06'],
  ['no VAT total', without('cac:TaxTotal'), 'BR-CO-15 BR-CO-18 BR-S-01'],
  ['no item name', without('cbc:Name'), 'BR-25'],
  ['a line total one cent off', setting('cbc:LineExtensionAmount', '1600.01'), 'BR-CO-10 BR-CO-13'],
  ['an amount due one cent off', setting('cbc:PayableAmount', '2005.01'), 'BR-CO-16'],
  ['a VAT total one cent off', setting('cbc:TaxAmount', '304.99'), 'BR-CO-14 BR-CO-15'],
  ['three decimals', setting('cbc:PayableAmount', '2005.000'), 'BR-DEC-18 UBL-DT-01'],
  ['a period that ends before it starts', setting('cbc:EndDate', '2012-12-31'), 'BR-29'],
  ['an unknown country', setting('cbc:IdentificationCode', 'XX'), 'BR-CL-14'],
  [
    'a credit note with a wrong total',
    (text) => setting('cbc:PayableAmount', '1')(asCreditNote(text)),
    'BR-CL-01 BR-CO-16',
  ],
]

const names = readdirSync(join(folder, 'examples'))
const cases = [
  ...names.map((name) => [name, example(name), '']),
  ...CHANGES.map(([name, change, ids]) => [name, change(example('ubl-tc434-example3.xml')), ids]),
]

const validator = await createValidator({schematron: join(folder, 'schematron/EN16931-UBL-validation.sch')})
let failed = 0
for (const [name, text, wanted] of cases) {
  const {problems} = await validator.validate({name, text})
  const found = [...new Set(problems.map(({id}) => id))].sort().join(' ')
  if (found === wanted) continue
  console.log(`FAIL ${name}: expected [${wanted}], found [${found}]`)
  failed++
}
console.log(`en16931: ${cases.length - failed} of ${cases.length} as expected`)
process.exitCode = failed === 0 && names.length > 0 ? 0 : 1
