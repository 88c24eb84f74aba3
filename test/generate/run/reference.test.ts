import {expect} from 'chai'
import {element, generate, schemaFile, valuesOf} from '../../support/generate.ts'

const text = (name) => `<xs:element name="${name}" type="xs:string"/>`
const shop = () =>
  schemaFile(
    element(
      'shop',
      element('order', text('no') + text('copy'), {occurs: 'maxOccurs="unbounded"'}) + element('end', text('mark')),
    ),
  )
const copying = (strategy, config, more = []) =>
  generate(shop(), {rules: [{xpath: '//copy', strategy, config}, ...more]})

describe('paths that rules read', () => {
  const series = [
    {xpath: '/shop/order', occurs: 300},
    {xpath: '//no', strategy: 'sequence', config: {pattern: '{seq}'}},
    {xpath: '//mark', strategy: 'fixed', config: {value: 'done'}},
  ]

  it('reach one repetition of a series from all the others, and what lies behind it', async () => {
    const copies = async (ref) => valuesOf((await copying('reference', {ref}, series)).text, 'copy')
    expect(new Set(await copies('/shop/order[299]/no'))).to.deep.equal(new Set(['299']))
    expect(new Set(await copies('//mark'))).to.deep.equal(new Set(['done']))
    expect((await copies('//no')).slice(-2)).to.deep.equal(['299', '300'])
  })

  it('get a warning for a name that no document has', async () => {
    const {warnings} = await copying('compute', {expression: 'count(/shop/oder[no != ""]) + count(../no)'})
    expect(warnings.map(({message, remedy}) => `${message} ${remedy}`)).to.deep.equal([
      'Rule 1 (//copy) reads "oder", which no document has. Did you mean "order"?',
    ])
  })
})
