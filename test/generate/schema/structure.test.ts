import {expect} from 'chai'
import {failure} from '../../support/failure.ts'
import {countOf, element, generate, schemaFile, valuesOf} from '../../support/generate.ts'

const vehicles = schemaFile(`
  ${element('fleet', '<xs:element ref="vehicle" minOccurs="4" maxOccurs="4"/><xs:element name="owner" type="Party"/>')}
  <xs:element name="vehicle" abstract="true" type="xs:string"/>
  <xs:element name="car" substitutionGroup="vehicle"/>
  <xs:element name="van" substitutionGroup="vehicle"/>
  <xs:complexType name="Party" abstract="true"/>
  ${['Person', 'Firm']
    .map(
      (name) => `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Party">
    <xs:sequence><xs:element name="${name.toLowerCase()}Name" type="xs:string"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>`,
    )
    .join('')}`)

describe('structure from a schema', () => {
  it('replaces abstract elements and types', async () => {
    const all = (await generate(vehicles, {}, {count: 12})).texts.join('')
    expect(new Set(valuesOf(all, '@xsi:type'))).to.have.all.keys('Person', 'Firm')
    expect(countOf(all, 'car') + countOf(all, 'van')).to.equal(48)
  })

  it('chooses a substitute and a type by rule', async () => {
    const rules = [
      {xpath: '//vehicle', choose: 'van'},
      {xpath: '/fleet/owner', choose: 'Firm'},
    ]
    const {texts, warnings} = await generate(vehicles, {rules}, {count: 6})
    expect([countOf(texts.join(''), 'van'), countOf(texts.join(''), 'firmName'), warnings]).to.deep.equal([24, 6, []])
  })

  it('finds the way out of a recursion that only one branch ends', async () => {
    const source = schemaFile(`<xs:element name="sum" type="Term"/><xs:complexType name="Term"><xs:choice>
      <xs:element name="add" type="Term" minOccurs="9" maxOccurs="9"/><xs:element name="number" type="xs:int"/></xs:choice></xs:complexType>`)
    for (const text of (await generate(source, {}, {count: 20})).texts) expect(countOf(text)).to.be.within(2, 1500)
  })

  it('ends a required recursion with nil', async () => {
    const source = schemaFile(`<xs:element name="list" type="Link"/>
      <xs:complexType name="Link"><xs:sequence><xs:element name="next" type="Link" nillable="true"/></xs:sequence></xs:complexType>`)
    expect((await generate(source)).text).to.contain('<next xsi:nil="true"/>')
  })

  it('uses no default namespace beside unqualified names', async () => {
    const body = element('a', '<xs:element name="b" type="xs:int" fixed="1"/>')
    const root = async (attributes, options = {}) =>
      (await generate(schemaFile(body, attributes), {}, {pretty: false, ...options})).text.split('\n')[1]
    expect(await root('targetNamespace="urn:t"')).to.equal('<ns1:a xmlns:ns1="urn:t"><b>1</b></ns1:a>')
    expect(await root('targetNamespace="urn:t" xmlns:t="urn:t"')).to.equal('<t:a xmlns:t="urn:t"><b>1</b></t:a>')
    const qualified = 'targetNamespace="urn:t" elementFormDefault="qualified"'
    expect(await root(qualified)).to.equal('<a xmlns="urn:t"><b>1</b></a>')
    expect(await root(qualified, {namespaces: {x: 'urn:t'}})).to.equal('<x:a xmlns:x="urn:t"><x:b>1</x:b></x:a>')
  })

  it('declares the prefix of a fixed QName, and the entity of an ENTITY', async () => {
    const attributes =
      '<xs:attribute name="q" type="xs:QName" fixed="o:x" use="required"/><xs:attribute name="e" type="xs:ENTITY" use="required"/>'
    const {text} = await generate(schemaFile(element('a', '', {attributes}), 'xmlns:o="urn:o"'))
    expect(text)
      .to.contain('<a xmlns:o="urn:o" q="o:x"')
      .and.contain(`<!ENTITY ${valuesOf(text, '@e')[0]} SYSTEM`)
  })

  it('fills strict and lax wildcards', async () => {
    const any = '<xs:any namespace="##local"/><xs:any namespace="##other" processContents="lax"/>'
    const {text} = await generate(
      schemaFile(`${element('a', any)}<xs:element name="b" type="xs:int"/>`),
      {mandatoryOnly: true},
      {root: 'a'},
    )
    expect([countOf(text, 'b'), countOf(text, 'ext:extension') > 0]).to.deep.equal([1, true])
  })

  it('picks the root that nothing uses, and lists the candidates when in doubt', async () => {
    expect((await generate(vehicles)).text).to.contain('<fleet')
    const two = schemaFile('<xs:element name="ask" type="xs:int"/><xs:element name="answer" type="xs:int"/>')
    expect((await failure(() => generate(two))).message).to.equal('Several elements could be the root: ask, answer.')
    expect((await failure(() => generate(two, {}, {root: 'anser'}))).remedy).to.equal('Did you mean "answer"?')
  })

  const impossible = {
    'b must contain itself without end (/a/b/b)': `${element('a', '<xs:element ref="b"/>')}${element('b', '<xs:element ref="b"/>')}`,
    'in /a, the element b is abstract, and nothing may substitute for it': `${element('a', '<xs:element ref="b"/>')}<xs:element name="b" abstract="true"/>`,
    'in /a, a required choice has no branches': element('a', '<xs:choice/>'),
    '/a can have no value':
      '<xs:element name="a"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="\\d{3}"/><xs:length value="2"/></xs:restriction></xs:simpleType></xs:element>',
  }
  for (const [conflict, body] of Object.entries(impossible)) {
    it(`names the conflict: ${conflict}`, async () => {
      const error = await failure(() => generate(schemaFile(body)))
      expect(error.code).to.equal('XS_NO_VALID_DOCUMENT')
      expect(error.message).to.contain(`The schema has no valid document: ${conflict}`)
    })
  }

  it('refuses a schema whose smallest document is absurd', async () => {
    const billion = 'minOccurs="100000" maxOccurs="100000"'
    const source = schemaFile(element('a', element('b', `<xs:element name="c" ${billion}/>`, {occurs: billion})))
    expect((await failure(() => generate(source))).code).to.equal('XS_LIMIT')
  })
})
