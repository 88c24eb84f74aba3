import {expect} from 'chai'
import {failure} from '../../support/failure.ts'
import {countOf, element, generate, schemaFile, valuesOf} from '../../support/generate.ts'

const text = (name, more = '') => `<xs:element name="${name}" type="xs:string" ${more}/>`
const fixed = (xpath, value, more = {}) => ({xpath, strategy: 'fixed', config: {value}, ...more})

const shop = schemaFile(
  element(
    'shop',
    text('title') +
      element(
        'order',
        text('id') +
          element('item', text('sku') + text('note', 'minOccurs="0" nillable="true"'), {
            occurs: 'maxOccurs="unbounded"',
          }) +
          element('gift', element('card', text('words', 'minOccurs="0"'), {occurs: 'minOccurs="0"'}), {
            occurs: 'minOccurs="0"',
          }) +
          `<xs:choice>${text('cash')}${element('transfer', text('iban'))}</xs:choice>`,
        {occurs: 'maxOccurs="unbounded"', attributes: '<xs:attribute name="channel" type="xs:string"/>'},
      ),
  ),
)
const twoByTwo = [
  {xpath: '/shop/order', occurs: 2},
  {xpath: '//item', occurs: 2},
]

describe('rules', () => {
  it('lets priority, then exactness, then order decide', async () => {
    const skus = async (...rules) =>
      valuesOf((await generate(shop, {rules: [...twoByTwo, ...rules]})).text, 'sku').join('')
    const [anywhere, wildcard, exact] = [
      fixed('//sku', 'D'),
      fixed('/shop/*/item/sku', 'W'),
      fixed('/shop/order/item/sku', 'E'),
    ]
    expect(await skus(anywhere, wildcard, exact)).to.equal('EEEE')
    expect(await skus(anywhere, wildcard)).to.equal('WWWW')
    expect(await skus(exact, {...anywhere, priority: 1})).to.equal('DDDD')
    expect(await skus(fixed('//item/sku', 'A'), anywhere)).to.equal('AAAA')
    expect(await skus({...exact, enabled: false}, anywhere)).to.equal('DDDD')
    expect(await skus(exact, fixed('/shop/order[2]/item[1]/sku', 'P'))).to.equal('EEPE')
    expect(await skus({match: '^sk', strategy: 'fixed', config: {value: 'M'}})).to.equal('MMMM')
  })

  it('makes each step of an absolute path present, and no step of a descendant one', async () => {
    const rules = [
      fixed('/shop/order/gift/card/words', 'Hi'),
      fixed('/shop/order/@channel', 'web'),
      fixed('//note', 'n'),
    ]
    const {text} = await generate(shop, {mandatoryOnly: true, rules})
    expect([valuesOf(text, 'words'), valuesOf(text, '@channel'), valuesOf(text, 'note')]).to.deep.equal([
      ['Hi'],
      ['web'],
      [],
    ])
  })

  it('takes the branch that a path or `choose` names, and avoids an omitted one', async () => {
    for (const rule of [
      fixed('/shop/order/transfer/iban', 'x'),
      {xpath: '//order', choose: 'transfer'},
      {xpath: '//cash', strategy: 'omit'},
    ]) {
      const {text} = await generate(shop, {rules: [{xpath: '/shop/order', occurs: 20}, rule]})
      expect([countOf(text, 'transfer'), countOf(text, 'cash')]).to.deep.equal([20, 0])
    }
  })

  it('draws a range of `occurs` for each parent', async () => {
    const {texts} = await generate(shop, {rules: [{xpath: '/shop/order', occurs: [4, 6]}]}, {count: 30})
    expect(new Set(texts.map((each) => countOf(each, 'order')))).to.have.all.keys(4, 5, 6)
  })

  it('counts an element exactly inside a repeated choice, however many', async () => {
    const source = schemaFile(element('log', `<xs:choice maxOccurs="unbounded">${text('a')}${text('b')}</xs:choice>`))
    for (const occurs of [0, 7, 3000]) {
      expect(countOf((await generate(source, {rules: [{xpath: '/log/a', occurs}]})).text, 'a')).to.equal(occurs)
    }
  })

  it('writes nil and empty, and declares xsi on the root', async () => {
    const rules = [
      ...twoByTwo,
      {xpath: '/shop/order/item/note', strategy: 'nil'},
      {xpath: '//title', strategy: 'empty'},
    ]
    const {text} = await generate(shop, {rules})
    expect(text).to.contain('<shop xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n  <title/>')
    expect(text.match(/<note xsi:nil="true"\/>/g)).to.have.length(4)
  })

  it('leaves every other value alone when one value rule changes', async () => {
    const others = async (rules) => {
      const {texts} = await generate(shop, {rules}, {count: 5})
      return texts.map((each) => ['title', 'id', 'cash', 'iban', 'note'].map((name) => valuesOf(each, name)))
    }
    expect(await others([fixed('//sku', 'x'), fixed('/shop/order/@channel', 'web')])).to.deep.equal(await others([]))
  })

  it('warns of a rule that matches nothing, with the nearest real path', async () => {
    const {warnings} = await generate(shop, {rules: [fixed('/shop/ordr/sku', 'x'), fixed('//chanel', 'x')]})
    expect(warnings.map(({code, remedy}) => `${code} ${remedy}`)).to.deep.equal([
      'XS_RULE_MATCHES_NOTHING The nearest path is /shop/order/item/sku.',
      'XS_RULE_MATCHES_NOTHING The nearest path is /shop/order/@channel.',
    ])
  })

  it('warns of a value for a container, and of a `choose` that names nothing', async () => {
    const {warnings} = await generate(shop, {rules: [fixed('//gift', 'x'), {xpath: '//order', choose: 'transfr'}]})
    expect(warnings.map(({message, remedy}) => `${message} ${remedy}`)).to.deep.equal([
      'Rule 1 (//gift) gives a value to /shop/order/gift, which holds no text. Point it at a field inside.',
      'Rule 2 (//order) chooses "transfr", which is no branch, substitute or type at /shop/order. Did you mean "transfer"?',
    ])
  })

  it('names the rule that leaves out a required element, or asks for too many', async () => {
    for (const rule of [
      {xpath: '//id', strategy: 'omit'},
      {xpath: '/shop/title', occurs: 2},
    ]) {
      const error = await failure(() => generate(shop, {rules: [fixed('//sku', 'x'), rule]}))
      expect(error.code).to.equal('XS_RULE_BREAKS_SCHEMA')
      expect(error.remedy).to.contain(`rule 2 (${rule.xpath})`)
    }
  })

  it('keeps text as text, and refuses what XML cannot hold', async () => {
    const {text} = await generate(shop, {rules: [fixed('//title', '<a>&"ü\r'), fixed('/shop/order/@channel', '"\n')]})
    expect([valuesOf(text, 'title')[0], valuesOf(text, '@channel')[0]]).to.deep.equal([
      '&lt;a&gt;&amp;"ü&#13;',
      '&quot;&#10;',
    ])
    const error = await failure(() => generate(shop, {rules: [fixed('//title', 'a\u0001')]}))
    expect(error.message).to.equal(
      'The value that rule 1 (//title) gives /shop/title has the character U+0001, which XML forbids.',
    )
  })
})
