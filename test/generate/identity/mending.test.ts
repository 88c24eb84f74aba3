import {expect} from 'chai'
import {failure} from '../../support/failure.ts'
import {countOf, element, generate, schemaFile, valuesOf} from '../../support/generate.ts'
import {attribute, constraint, rows} from '../../support/identity.ts'

/** Orders name customers, and each customer has at most one card. */
const shop = () =>
  schemaFile(
    element(
      'shop',
      rows('order', attribute('by', 'xs:string')) +
        rows('customer', attribute('code', 'xs:string') + attribute('email', 'xs:string')) +
        rows('card', attribute('of', 'xs:string'), 0),
      {
        constraints:
          constraint('key', 'codes', 'customer', ['@code']) +
          constraint('unique', 'emails', 'customer', ['@email']) +
          constraint('keyref', 'buyer', 'order', ['@by'], 'codes') +
          constraint('keyref', 'owner', 'card', ['@of'], 'codes') +
          constraint('unique', 'oneEach', 'card', ['@of']),
      },
    ),
  )
const occurs = (name, count) => ({xpath: `/shop/${name}`, occurs: count})
const unchecked = {validation: 'none'}

describe('identity constraints under rules', () => {
  it('spreads references over a long series, one each where they must differ, and keeps emails emails', async () => {
    const {text} = await generate(shop(), {rules: ['order', 'customer', 'card'].map((name) => occurs(name, 300))})
    expect(new Set(valuesOf(text, '@by')).size).to.be.above(150)
    expect(valuesOf(text, '@of')).to.deep.equal(valuesOf(text, '@code'))
    for (const email of valuesOf(text, '@email')) expect(email).to.match(/^\S+@\S*example/)
  })

  it('adds as many keys as references need', async () => {
    expect(countOf((await generate(shop(), {rules: [occurs('card', 100)]})).text, 'customer')).to.be.within(100, 150)
  })

  it('names the count that there are too few keys for', async () => {
    const rules = [occurs('order', 300), occurs('card', 300)]
    const {warnings} = await generate(shop(), {rules}, unchecked)
    expect(warnings.map(({message, remedy}) => `${message} ${remedy}`)).to.deep.equal([
      'The constraint owner cannot be met at /shop/card: there is nothing that it can refer to. ' +
        'Change rule 2 (/shop/card), if that is not intended.',
    ])
    expect((await failure(() => generate(shop(), {rules}))).remedy).to.contain('Change rule 2 (/shop/card)')
  })

  it('repeats less where a short list sets the key', async () => {
    const rules = [{xpath: '//@code', strategy: 'list', config: {values: ['a', 'b']}}]
    const {texts} = await generate(shop(), {maxOccurrences: 9, rules}, {count: 5})
    expect(Math.max(...texts.map((text) => countOf(text, 'customer')))).to.equal(2)
  })

  it('adds a key for each value that a rule gives a reference', async () => {
    const rules = [occurs('order', 6), {xpath: '//@by', strategy: 'sequence', config: {pattern: 'C{seq}'}}]
    const {text} = await generate(shop(), {rules})
    expect(valuesOf(text, '@code')).to.include.members(['C1', 'C2', 'C3', 'C4', 'C5', 'C6'])
  })

  it('keeps the rows whose key a rule omits', async () => {
    const flags = element('flags', rows('flag', attribute('n', 'xs:int'), 0), {
      constraints: constraint('key', 'k', 'flag', ['@n']),
    })
    const profile = {optionalProbability: 1, rules: [{xpath: '//@n', strategy: 'omit'}]}
    expect((await generate(schemaFile(flags), profile, unchecked)).text).to.contain('<flag/>')
  })

  it('gives a series of optional IDs the one that a reference needs', async () => {
    const body = element('r', rows('a', attribute('id', 'xs:ID', 'optional')), {
      attributes: attribute('to', 'xs:IDREF'),
    })
    const {text} = await generate(schemaFile(body), {mandatoryOnly: true, rules: [{xpath: '/r/a', occurs: 300}]})
    expect(valuesOf(text, '@id')).to.deep.equal(valuesOf(text, '@to'))
  })

  it('refuses a schema that has no valid document, whatever the rules', async () => {
    const source = schemaFile(element('a', '', {attributes: attribute('to', 'xs:IDREF') + attribute('n', 'xs:int')}))
    const rules = [{xpath: '//@n', strategy: 'fixed', config: {value: '1'}}]
    expect((await failure(() => generate(source, {rules}, unchecked))).code).to.equal('XS_NO_VALID_DOCUMENT')
  })
})

describe('unusual identity constraints', () => {
  it('gives an untyped key field a simple type', async () => {
    const source = schemaFile(`<xs:element name="a">${constraint('key', 'k', '.', ['.'])}</xs:element>`)
    expect((await generate(source)).text).to.contain('xsi:type="xs:string"')
  })

  it('takes the other member of a union where there is no ID', async () => {
    const union = '<xs:simpleType name="U"><xs:union memberTypes="xs:IDREF xs:int"/></xs:simpleType>'
    const {texts} = await generate(
      schemaFile(element('a', '', {attributes: attribute('to', 'U')}) + union),
      {},
      {count: 5},
    )
    for (const text of texts) expect(valuesOf(text, '@to')[0]).to.match(/^-?\d+$/)
  })

  it('does not take the default of an absent element for a field', async () => {
    const node = `<xs:element name="n"><xs:complexType><xs:sequence><xs:element ref="n" minOccurs="0"/></xs:sequence>
      <xs:attribute name="x" type="xs:int" default="4"/></xs:complexType></xs:element>`
    const root = element('r', '<xs:element ref="n"/>', {constraints: constraint('unique', 'u', './/n', ['n/@x'])})
    expect(countOf((await generate(schemaFile(root + node), {mandatoryOnly: true})).text, 'n')).to.equal(1)
  })

  it('writes the element that declares a key where a keyref is in scope, as Xerces wants', async () => {
    const keys = element('keys', rows('k', attribute('n', 'xs:int'), 0), {
      occurs: 'minOccurs="0"',
      constraints: constraint('key', 'k', 'k', ['@n']),
    })
    const constraints = constraint('keyref', 'r', 'use', ['@n'], 'k')
    const source = schemaFile(element('r', keys + rows('use', attribute('n', 'xs:int'), 0), {constraints}))
    expect((await generate(source, {mandatoryOnly: true})).text).to.contain('<keys/>')
  })

  it('removes rows whose field would bring new rows without end', async () => {
    const source = schemaFile(
      element('r', '<xs:element ref="n" minOccurs="0"/>', {constraints: constraint('key', 'k', './/n', ['n/@x'])}) +
        element('n', '<xs:element ref="n" minOccurs="0"/>', {attributes: attribute('x', 'xs:int')}),
    )
    expect((await generate(source, {optionalProbability: 1})).text).to.contain('<r/>')
  })

  it('leaves a required row the value that optional rows before it would take', async () => {
    const on = attribute('on', 'xs:boolean')
    const constraints = constraint('key', 'k', 'a|b', ['@on'])
    const source = schemaFile(element('r', rows('a', on, 0) + element('b', '', {attributes: on}), {constraints}))
    const {texts} = await generate(source, {minOccurrences: 3}, {count: 3})
    expect(texts.map((text) => countOf(text, 'a'))).to.deep.equal([1, 1, 1])
  })

  it('gives the only ID the value of a fixed reference, though a free one comes first', async () => {
    const fixed = '<xs:attribute name="z" type="xs:IDREF" use="required" fixed="mine"/>'
    const attributes = attribute('id', 'xs:ID') + attribute('to', 'xs:IDREF') + fixed
    const {text} = await generate(schemaFile(element('a', '', {attributes})))
    expect(text).to.contain('<a id="mine" to="mine" z="mine"/>')
  })

  it('meets a descendant selector on the scope itself too, as Xerces wants', async () => {
    const source = schemaFile(
      element('n', '<xs:element ref="n" minOccurs="0"/>', {
        attributes: attribute('x', 'xs:int', 'optional'),
        constraints: constraint('key', 'k', './/n', ['@x']),
      }),
    )
    expect((await generate(source, {mandatoryOnly: true})).text).to.match(/<n x="\d+"\/>/)
  })
})
