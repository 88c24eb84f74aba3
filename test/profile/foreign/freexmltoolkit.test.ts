import {expect} from 'chai'
import {packageFile} from '../../../src/io/package-file.ts'
import {importProfile} from '../../../src/profile/index.ts'
import {streamedBatch} from '../../support/batch.ts'
import {failure} from '../../support/failure.ts'

const source = packageFile('examples/migrate/shop.xsd')
const example = packageFile('examples/migrate/freexmltoolkit.json')

async function generate(profile, warnings = []) {
  const onWarning = ({message}) => warnings.push(message)
  return String(await streamedBatch({source, profile, seed: 1, now: '2026-03-04T05:06:07Z', onWarning}))
}

const textsOf = (xml, name) => xml.match(new RegExp(`(?<=<${name}>| ${name}=")[^<"]*`, 'g')) ?? []
const ruled = async (name, rule, settings = {}) => textsOf(await generate({...settings, rules: [rule].flat()}), name)

describe('a FreeXmlToolkit profile', () => {
  it('counts for each path and on through the batch', async () => {
    const xml = await generate(example)
    expect(textsOf(xml, 'sku')).to.deep.equal(['S008', 'S010', 'S012', 'S014'])
    expect(textsOf(xml, 'id')).to.deep.equal(['1', '2', '1', '3', '4', '2'])
    expect(textsOf(xml, 'size')).to.deep.equal(['S', 'M', 'L', 'S'])
    expect(textsOf(xml, 'summary')).to.deep.equal(['File 1 ends with S010', 'File 2 ends with S014'])
    expect(xml).not.to.include('<note')
  })

  it('gives the same documents once it is imported', async () => {
    expect(await generate(await importProfile(example))).to.equal(await generate(example))
  })

  it('has every optional node, three times where it repeats', async () => {
    expect(await ruled('note', {xpath: '//size', strategy: 'FIXED', config: {value: 'L'}})).to.have.length(3)
  })

  it('keeps a ruled optional node under mandatoryOnly', async () => {
    const rule = {xpath: '//note', strategy: 'FIXED', config: {value: 7}}
    expect(await ruled('note', rule, {mandatoryOnly: true, maxOccurrences: 2})).to.deep.equal(['7', '7'])
  })

  it('takes the first count in the file, whatever the priorities', async () => {
    const count = (maxOccurrences, priority) => ({
      xpath: '/shop/SEQUENCE_1/item',
      strategy: 'AUTO',
      config: {maxOccurrences},
      priority,
    })
    expect(await ruled('size', [count('5', 0), count('1', 9)])).to.have.length(5)
  })

  it('does not let AUTO cancel a wider rule', async () => {
    const rules = [
      {xpath: '/shop/item/size', strategy: 'AUTO', priority: 9},
      {xpath: '//size', strategy: 'FIXED', config: {value: 'L'}},
    ]
    expect(await ruled('size', rules)).to.deep.equal(['L', 'L', 'L'])
  })

  it("moves a template's counter at each {seq}, and leaves other braces", async () => {
    const config = {pattern: '{seq}-{seq:2} {x} {date:dd.MM.uuuu HH:mm}', start: '5'}
    expect(await ruled('note', {xpath: '//note', strategy: 'TEMPLATE', config}, {maxOccurrences: 2})).to.deep.equal([
      '5-06 {x} 04.03.2026 05:06',
      '7-08 {x} 04.03.2026 05:06',
    ])
  })

  it('refers to the latest value that is already written', async () => {
    const rules = [
      {xpath: '/shop/item/note', strategy: 'SEQUENCE', config: {pattern: 'n{seq}'}},
      {xpath: '/shop/item/@sku', strategy: 'XPATH_REF', config: {ref: '/shop/item/note'}},
    ]
    expect(await ruled('sku', rules)).to.deep.equal(['', 'n1', 'n2'])
  })

  it('names whatever it does not honour', async () => {
    const warnings = []
    const rules = [
      {xpath: '/shop/item[2]/id', strategy: 'OMIT'},
      {xpath: '//@sku', strategy: 'NULL'},
      {xpath: '//id', strategy: 'SEQUENCE', config: {start: 'x', stop: '9'}},
    ]
    await generate({colour: 'red', createdAt: '2026-04-16T10:00:00', rules}, warnings)
    expect(warnings).to.deep.equal([
      'This is read as a FreeXmlToolkit profile, in which "colour" has no effect here.',
      'In rule 1 (/shop/item[2]/id): In FreeXmlToolkit such a path matches nothing, so the rule is turned off.',
      'In rule 2 (//@sku): An attribute cannot be nil, so the rule is turned off.',
      'This is read as a FreeXmlToolkit profile, in which "stop" has no effect here.',
      'In rule 3 (//id): "start" is "x", which is no whole number, so 1 is used.',
    ])
  })

  it('is not mistaken for one of ours with a slip', async () => {
    const rules = [
      {xpath: '//id', strategy: 'FIXED'},
      {xpath: '//note', strategy: 'omit'},
    ]
    expect((await failure(() => generate({rules}))).remedy).to.equal('Did you mean "fixed"?')
  })
})
