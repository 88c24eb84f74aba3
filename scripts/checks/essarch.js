// Renders ESSArch's own specifications over a small package, and has Xerces judge the METS documents. Needs Java 17.
import assert from 'node:assert/strict'
import {execFileSync} from 'node:child_process'
import {createHash} from 'node:crypto'
import {cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join, resolve} from 'node:path'

const shared = resolve(process.env.XMLSMITH_SHARED ?? '../shared')
const scratch = mkdtempSync(join(tmpdir(), 'xmlsmith-essarch-'))
process.on('exit', () => rmSync(scratch, {recursive: true, force: true}))

const FILES = {
  'documentation/read me.txt': 'Minutes of the harbour board.\n',
  'schemas/minutes.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>\n',
  'representations/rep1/data/1911 & 1912.csv': 'year;meetings\n1911;12\n',
}

const DATA = {
  _ID: '7',
  _OBJID: '0d1c5f0e-6a7b-4c1d-9e2f-3a4b5c6d7e8f',
  mets_type: 'Datasets',
  mets: {TYPE: 'SIP', PROFILE: 'https://example.org/profile.xml'},
  creator_software_name: 'xmlsmith',
  creator_software_note: '1',
  agentname1: 'Harbour board',
  agentname2: 'City archive',
  agentname3: 'xmlsmith',
  FFormatName: 'Text',
}

function write(file, text) {
  mkdirSync(dirname(file), {recursive: true})
  writeFileSync(file, text)
}

/** Renders into a package of its own, and gives that package's folder. */
function render(spec, name, variables = []) {
  const folder = join(scratch, spec)
  for (const [path, text] of Object.entries(FILES)) write(join(folder, path), text)
  const flags = ['--data', join(scratch, 'data.json'), '--files', folder, '-o', join(folder, name), ...variables]
  execFileSync(process.execPath, ['bin/run.js', 'render', 'spec', join(shared, 'real/essarch', spec), ...flags], {
    stdio: 'pipe',
  })
  return folder
}

const holdsChecksum = (file, bytes) =>
  assert.match(readFileSync(file, 'utf8'), new RegExp(createHash('sha256').update(bytes).digest('hex')))

write(join(scratch, 'data.json'), JSON.stringify(DATA))
const csip = render('EU_CSIP_SIP_v204.json', 'mets.xml')
const mets = {
  csip: join(csip, 'mets.xml'),
  representation: join(csip, 'representations/rep1/mets.xml'),
  plain: join(render('JSONTemplate.json', 'mets.xml', ['--seed', 'check']), 'mets.xml'),
}
holdsChecksum(mets.csip, readFileSync(mets.representation))
holdsChecksum(mets.representation, FILES['representations/rep1/data/1911 & 1912.csv'])
holdsChecksum(mets.plain, FILES['schemas/minutes.xsd'])
holdsChecksum(join(render('JSONPremisTemplate.json', 'premis.xml'), 'premis.xml'), FILES['schemas/minutes.xsd'])

const schema = join(shared, 'yardstick/industry/mets')
const cases = Object.entries(mets).map(([id, file]) => {
  cpSync(file, join(scratch, 'documents', id, 'mets.xml'))
  return [id, join(schema, 'mets.xsd'), 'mets', join(schema, 'catalog.xml')].join('\t')
})
write(join(scratch, 'cases.tsv'), cases.join('\n'))
const judge = [join(shared, 'yardstick/Judge.java'), join(scratch, 'cases.tsv'), join(scratch, 'documents')]
const verdicts = execFileSync('java', judge, {encoding: 'utf8'})
process.stdout.write(verdicts)
assert.equal(verdicts.match(/\tvalid\t/g)?.length, cases.length, 'every METS document is valid')
