import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import fc from 'fast-check'
import {writeBatch} from '../../../src/generate/index.ts'
import {packageFile} from '../../../src/io/package-file.ts'
import {importProfile} from '../../../src/profile/index.ts'
import {loadProfile} from '../../../src/profile/load.ts'
import {filesIn, streamedBatch, ticketSchema} from '../../support/batch.ts'
import {failure} from '../../support/failure.ts'
import {scratch} from '../../support/scratch.ts'
import {bound} from '../../support/strategy.ts'

const titlesIn = (xml) => xml.match(/(?<=<title>)[^<]*/g)

/** The titles of two documents with two tickets each. */
async function titles(expression, {files = {}, more = ''} = {}) {
  const config = `global:\n  randomization: {min_occurs: 2, max_occurs: 2}\n  value_override:\n    TITLE: ${expression}\n${more}`
  const folder = scratch({'tickets.xsd': ticketSchema(), 'c.yml': config, ...files})
  return titlesIn(
    String(
      await streamedBatch({source: join(folder, 'tickets.xsd'), profile: join(folder, 'c.yml'), seed: 1, count: 2}),
    ),
  )
}

describe('an xmlgenerator config', () => {
  it('may be empty, and then still gives each root a document', async () => {
    const xsd =
      '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/><element name="b" type="int"/></schema>'
    const folder = scratch({'two.xsd': xsd, 'c.yml': '# Nothing yet.\n'})
    const xml = await streamedBatch({source: join(folder, 'two.xsd'), profile: join(folder, 'c.yml'), seed: 1})
    expect(String(xml).match(/<[ab]>/g)).to.deep.equal(['<a>', '<b>'])
  })

  it('writes a windows-1251 document that holds its own file name', async () => {
    const output = `${scratch()}/`
    const [source, profile] = ['ON_SCHET_1_01.xsd', 'xmlgenerator.yml'].map((name) =>
      packageFile('examples/migrate', name),
    )
    await writeBatch({source, profile, output, encoding: 'windows-1251', seed: 1})
    const [name] = readdirSync(output)
    const xml = new TextDecoder('windows-1251').decode(readFileSync(join(output, name)))
    const [, inn] = /^ON_SCHET_(\d{10})_2024\d{4}_[\da-f-]{36}\.xml$/.exec(name)
    expect(xml)
      .to.include(`ИдФайл="${name.slice(0, -4)}"`)
      .and.include(`ИННЮЛ="${inn}"`)
      .and.match(/НаимТов="(Чай|Кофе|Сахар)"/)
    expect(await streamedBatch({source, profile: await importProfile(profile), seed: 1})).to.deep.equal(
      await streamedBatch({source, profile, seed: 1}),
    )
  })

  it('writes a document for each root of each schema', async () => {
    const twoRoots = ticketSchema('a').replace('</xs:schema>', '<xs:element name="b" type="xs:int"/></xs:schema>')
    const folder = scratch({'in/one.xsd': twoRoots, 'in/two.XSD': ticketSchema('c'), 'c.yml': 'global:'})
    await writeBatch({source: join(folder, 'in'), profile: join(folder, 'c.yml'), output: join(folder, 'out/')})
    expect(Object.keys(filesIn(join(folder, 'out'))).map((name) => name.replace(/_[\da-f-]{36}/, ''))).to.deep.equal([
      'one.xml',
      'one.xml',
      'two.xml',
    ])
  })

  for (const [expression, expected] of [
    ['"{{source_filename}} {{ source_extracted }} {{ root_element }} {x}"', /^tickets\.xsd tickets tickets \{x\}$/],
    [`'{{ regex("(ab|cd){2}\\s\\d") }}'`, /^(ab|cd){2} \d$/],
    [`"{{ any(a, 'b c') }}"`, /^(a|b c)$/],
    ['"{{ number(100000000000000000001, 100000000000000000002) }}"', /^10{19}[12]$/],
    [`"{{ date('2020-02-28', '2020-02-29') }}"`, /^2020022[89]$/],
    [`"{{ city('ru_RU') }}, {{ snils_formatted }}"`, /^[А-Я].*, \d{3}-\d{3}-\d{3} \d\d$/],
    [`"{{ any_from('a.csv') }}"`, /^(x,1|y,2)$/],
    ['0', /^0$/],
    ['1.10', /^1\.10$/],
    ['no', /^no$/],
  ]) {
    it(`fills ${expression}`, async () => {
      const found = await titles(expression, {files: {'a.csv': 'x,1\r\ny,2\r\n\r\n'}})
      expect(found).to.have.length(4)
      for (const title of found) expect(title).to.match(expected)
    })
  }

  it('keeps values for a document or the run, in the old form and the new', async () => {
    const more = `variables:\n  global: {id: "{{ uuid }}"}\n  local: {id: "{{ global('id') }}{{ uuid }}"}`
    const forms = ['uuid', 'uuid | local', 'uuid | global', "local('id')", "global('id')"]
    const counts = await Promise.all(forms.map(async (form) => new Set(await titles(`"{{ ${form} }}"`, {more})).size))
    expect(counts).to.deep.equal([4, 2, 1, 2, 1])
  })

  it('lays the first specific block that matches over the global one', async () => {
    const block = (pattern, keys) => `  ${pattern}: {${keys}}\n`
    const more = `specific:\n${block('ickets', 'value_override: {tit: A}')}${block('tick', 'value_override: {tit: B}, randomization: {min_occurs: 1, max_occurs: 1}')}${block('t', 'value_override: {tit: C}')}`
    expect(await titles('G', {more})).to.deep.equal(['B', 'B'])
    expect(await titles('G', {more: 'specific: {".*": {value_override: {title: }}}'})).not.to.include('G')
  })

  for (const [config, line, message] of [
    ['global:\n  randomisation: {}', 2, 'There is no xmlgenerator setting "randomisation".'],
    ['global:\n  randomization:\n    probability: 2', 3, '"attributeProbability" is 2, but must be at most 1.'],
    ['global:\n  value_override:\n    a: "{{ uid }}"', 3, 'xmlgenerator has no function "uid".'],
    ['global:\n  value_override:\n    a: "{{ number(1) }}"', 3, 'number(1) wants two whole numbers.'],
    ['global:\n  value_override:\n    a: "{{ local(x) }}"', 3, 'There is no local variable "x".'],
    ['global:\n  value_override:\n    a: x\n    "(": y', 4, '"(?i)(" is not a regular expression'],
    ['global:\n  source_filename: "(?P<extracted>ON)_"', 2, 'The file name a.xsd does not match (?P<extracted>ON)_.'],
    ['variables:\n  local:\n    a: "{{ local(a) }}"', 3, 'Variables depend on each other: local.a -> local.a.'],
  ]) {
    it(`says: ${message}`, async () => {
      const error = await failure(() => bound(join(scratch({'c.yml': config}), 'c.yml'), {source: 'a.xsd'}))
      expect(error.message).to.include(message)
      expect(error.place.line).to.equal(line)
    })
  }

  it('gives a profile or an XmlsmithError for any expression', async () => {
    const pieces = fc.constantFrom(
      '{{',
      '}}',
      ...`{}()|,'" 1`,
      'any',
      'number',
      'local',
      'global',
      'constructor',
      'uuid',
    )
    const property = fc.asyncProperty(fc.array(pieces), async (parts) => {
      const config = {global: {value_override: {a: `{{${parts.join('')}}}`}}}
      await loadProfile(config).catch((error) => expect(error.name).to.equal('XmlsmithError'))
    })
    await fc.assert(property, {seed: 1, numRuns: 500})
  })
})
