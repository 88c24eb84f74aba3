import {join} from 'node:path'
import {expect} from 'chai'
import fc from 'fast-check'
import {openEngine} from '../../../src/generate/open-engine.ts'
import {Press} from '../../../src/generate/run/press.ts'
import {loadProfile} from '../../../src/profile/load.ts'
import {element, schemaFile, valuesOf} from '../../support/generate.ts'
import {recordProfile, recordSchema} from '../../support/random-records.ts'
import {scratch} from '../../support/scratch.ts'

/** It notes each call, shows all of its context, and now and then gives what changes the markup. */
const PROBE = `import {OMIT, NIL} from 'xmlsmith/plugin'
export default {
  name: 'probe',
  description: 'For tests.',
  options: {type: 'object', properties: {sibling: {type: 'string'}}},
  create: ({sibling}, {kind}) => (context) => {
    const {path, ordinal, index, arrayIdx, value, random, sharedRandom} = context
    globalThis.probed.push(index + ' ' + path)
    const odd = [OMIT, '', kind === 'element' ? NIL : '<"é'][random.below(40)]
    return odd ?? [path, ordinal, arrayIdx, value, sharedRandom('', 'parent').below(9), sibling && context.row[sibling]].join()
  },
}`

describe('the press', () => {
  const plugins = [join(scratch({'probe.mjs': PROBE}), 'probe.mjs')]
  const {take} = Press.prototype
  let slices

  beforeEach(() => {
    slices = {pressed: 0, handedOver: 0}
    Press.prototype.take = function (slice, out) {
      const {state} = slice
      const pressed = take.call(this, slice, out)
      if (pressed) slices.pressed++
      else if (state === 'fresh' && slice.state === 'made') slices.handedOver++
      return pressed
    }
  })
  afterEach(() => (Press.prototype.take = take))

  /** All that can be seen of a run. Whoever steers documents needs their nodes, so no press is used then. */
  async function observe(source, profile, indexes, steer) {
    const seen = {texts: [], warnings: [], probed: (globalThis.probed = [])}
    try {
      const options = {source, profile: await loadProfile(profile, {}), seed: 'test', plugins}
      const engine = await openEngine(options, ({message}) => seen.warnings.push(message))
      engine.batch.steer = steer
      for (const index of indexes) {
        for (const {chunks} of engine.parts(index))
          seen.texts.push(Array.from(chunks, (chunk) => String(chunk)).join(''))
      }
    } catch (error) {
      if (error.name !== 'XmlsmithError') throw error
      seen.texts.push(error.message)
    }
    return {...seen, warnings: seen.warnings.sort()}
  }

  async function compare(source, profile, indexes) {
    const walked = await observe(source, profile, indexes, () => {})
    expect(await observe(source, profile, indexes, undefined)).to.deep.equal(walked)
    return walked.texts
  }

  const series = (profile, xpath, occurs = 260) => ({...profile, rules: [{xpath, occurs}, ...profile.rules]})
  const batch = [0, 1, 2, 3, 4, 5, 6, 7, 8, 30, 31, 31, 9]

  for (const [what, shaped, indexes] of [
    ['the repetitions of a series', (profile) => series(profile, '/list/record'), [1]],
    ['the documents of a batch', (profile) => profile, batch],
  ]) {
    it(`gives ${what} the bytes, warnings and strategy calls that the writer does`, async () => {
      const property = fc.asyncProperty(recordSchema, recordProfile, async (schema, profile) => {
        await compare(join(scratch({'records.xsd': schema}), 'records.xsd'), shaped(profile), indexes)
      })
      await fc.assert(property, {seed: 20_261_221, numRuns: 120})
      expect(slices.pressed).to.be.above(1000)
      expect(slices.handedOver).to.be.above(30)
    })
  }

  it('does the same for a sample', async () => {
    const sample = `<list>\n  <!-- first -->\n  <row id='A-01' note="">\n    <name>Tom &amp; Jerry</name><gap/><gap></gap>\n    <price currency="EUR">1.50</price>\n  </row>\n</list>\n`
    const source = join(scratch({'list.xml': sample}), 'list.xml')
    const rules = [
      {xpath: '//@id', strategy: 'sequence'},
      {xpath: '//price', strategy: 'probe', config: {sibling: 'name'}},
    ]
    const [text] = await compare(source, series({rules}, '/list/row'), [0])
    expect(text).to.contain(`<row id='A-260' note="">\n    <name>Tom &amp; Jerry</name><gap/><gap></gap>`)
    await compare(source, {rules}, batch)
    expect(slices.pressed).to.be.above(200)
  })

  it('tells apart the repetitions of a field, and the rows of a list under each parent', async () => {
    const text = (name) => `<xs:element name="${name}" type="xs:string"/>`
    const content = `<xs:extension base="xs:string"><xs:attribute name="copy" use="required"/></xs:extension>`
    const twice = `<xs:element name="a" minOccurs="2" maxOccurs="2"><xs:complexType><xs:simpleContent>${content}</xs:simpleContent></xs:complexType></xs:element>`
    const row = element('row', twice + element('pair', text('x') + text('y')), {occurs: 'maxOccurs="unbounded"'})
    const column = (name) => ({
      xpath: `//${name}`,
      strategy: 'list',
      config: {list: 'pairs', column: name, mode: 'sequential'},
    })
    const rules = [
      {xpath: '//a[1]', strategy: 'fixed', config: {value: 'first'}},
      {xpath: '//a', strategy: 'fixed', config: {value: 'second'}},
      {xpath: '//a[2]/@copy', strategy: 'template', config: {pattern: '{ref:../../a}'}},
    ]
    const source = schemaFile(element('list', row))
    const [copies] = await compare(source, series({rules}, '//row'), [0])
    expect(copies.match(/<a copy="second">second/g)).to.have.length(260)

    const lists = {pairs: ['1', '2', '3'].map((n) => ({x: n, y: n}))}
    const [pairs] = await compare(source, series({lists, rules: [column('x'), column('y')]}, '//row'), [0])
    expect(valuesOf(pairs, '[xy]').slice(-6).join('')).to.equal('331122')
  })

  it('leaves records that may use up the budget to the writer', async () => {
    const many = {occurs: 'maxOccurs="unbounded"'}
    const nested = [...'abcde'].reduce(
      (inner, name) => element(name, inner, many),
      '<xs:element name="x" type="xs:int" maxOccurs="unbounded"/>',
    )
    await compare(schemaFile(element('list', nested)), {maxOccurrences: 8, rules: []}, batch)
    expect(slices).to.deep.equal({pressed: 0, handedOver: 0})
  })

  it('names the place of a value that cannot be written', async () => {
    const row = element('row', '<xs:element name="a" type="xs:string"/>', {occurs: 'maxOccurs="unbounded"'})
    const values = [...'123456789', '\u0001']
    const rules = [{xpath: '//a', strategy: 'list', config: {values, mode: 'sequential'}}]
    const [message] = await compare(schemaFile(element('list', row)), series({rules}, '//row'), [0])
    expect(message).to.contain('/list/row[10]/a has the character U+0001')
    expect(slices.pressed).to.be.above(0)
  })
})
