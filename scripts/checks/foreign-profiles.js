// Runs real files of FreeXmlToolkit and xmlgenerator unchanged, and has Xerces judge the documents. Needs Java 17.
import assert from 'node:assert/strict'
import {execFileSync} from 'node:child_process'
import {mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join, resolve} from 'node:path'

const shared = resolve(process.env.XMLSMITH_SHARED ?? '../shared')
const scratch = mkdtempSync(join(tmpdir(), 'xmlsmith-foreign-'))
process.on('exit', () => rmSync(scratch, {recursive: true, force: true}))

const xmlsmith = (...args) => execFileSync(process.execPath, ['bin/run.js', ...args], {encoding: 'utf8'})
const cases = []

/** Gives the folder of the documents. */
function generate(id, schema, root, profile, ...flags) {
  const folder = join(scratch, 'documents', id)
  xmlsmith('generate', '-c', profile, '-o', `${folder}/`, '-s', '1', ...flags, schema)
  cases.push([id, schema, root, '-'].join('\t'))
  return folder
}

const funds = join(shared, 'yardstick/industry/fundsxml4/FundsXML_428.xsd')
const theirs = join(shared, 'real/freexmltoolkit/FundsXML_Equity_Fund_Demo.json')
const document = join(generate('funds', funds, 'FundsXML4', theirs), 'FundsXML_Equity_Fund_001.xml')
const query = (xpath) => xmlsmith('query', xpath, document).trim()
const {rules} = JSON.parse(readFileSync(theirs, 'utf8'))
const demands = rules.map(({xpath, strategy, config}) => {
  if (strategy === 'AUTO') return `count(${xpath}) = ${config.maxOccurrences}`
  if (strategy === 'FIXED') return `${xpath} and not(${xpath} != "${config.value}")`
  const second = String(Number(config.start) + Number(config.step))
  return `(${xpath})[2] = "${config.pattern.replace(/\{seq:(\d+)\}/, (_, width) => second.padStart(width, '0'))}"`
})
if (query(demands.join(' and ')) !== 'true') assert.fail(demands.find((demand) => query(demand) !== 'true'))
console.log(`FreeXmlToolkit: the values of all ${rules.length} rules are in the document`)

const ours = join(scratch, 'funds.profile.yaml')
xmlsmith('profile', 'import', theirs, '-o', ours)
assert.equal(xmlsmith('generate', funds, '-c', ours, '-s', '1'), readFileSync(document, 'utf8'), 'the import agrees')

const invoice = resolve('examples/migrate/ON_SCHET_1_01.xsd')
for (const [version, ...flags] of [['0.3', '-l', 'ru_RU', '-p'], ['0.9']]) {
  const config = join(shared, `real/xmlgenerator/config_fns-${version}.yml`)
  const folder = generate(`fns-${version}`, invoice, 'Файл', config, '-e', 'windows-1251', ...flags)
  const [name] = readdirSync(folder)
  const xml = new TextDecoder('windows-1251').decode(readFileSync(join(folder, name)))
  assert.match(name, /^ON_SCHET(_2BM-\d{10}-\d{9}-\d{21}){2}_20\d{6}_[\da-f-]{36}\.xml$/)
  assert.ok(xml.includes(`ИдФайл="${name.slice(0, -'.xml'.length)}"`), 'the document holds its own name')
  assert.match(xml, /ИННЮЛ="\d{10}" ДефИННЮЛ="-"/)
  assert.match(xml, /Фамилия="[А-ЯЁ][а-яё]+" Имя="[А-ЯЁ][а-яё]+" Отчество="[А-ЯЁ][а-яё]+ич"/)
  console.log(`xmlgenerator ${version}: ${name}`)
}

writeFileSync(join(scratch, 'cases.tsv'), cases.join('\n'))
const judge = [join(shared, 'yardstick/Judge.java'), join(scratch, 'cases.tsv'), join(scratch, 'documents')]
const verdicts = execFileSync('java', judge, {encoding: 'utf8'})
process.stdout.write(verdicts)
assert.equal(verdicts.match(/\tvalid\t/g)?.length, cases.length, 'every document is valid')
