import {join} from 'node:path'
import {expect} from 'chai'
import {createSchemaValidator} from '../../src/validate/schema-validator.ts'
import {loadSchema} from '../../src/xsd/load.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

const schema = (content, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${content}</xs:schema>`
const root = (particles, rest = '', constraints = '') =>
  `<xs:element name="r"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">${particles}</xs:choice>${rest}</xs:complexType>${constraints}</xs:element>`

async function problemsIn(xsd, xml, files = {}) {
  const folder = scratch({'main.xsd': xsd.startsWith('<xs:element') ? schema(xsd) : xsd, ...files})
  const validator = await createSchemaValidator(await loadSchema(join(folder, 'main.xsd')))
  const problems = validator.validate(Buffer.from(xml))
  validator.close()
  return problems.map((problem) => ({...problem, message: problem.message.replace(/\S*main.xsd:[\d:]+/, '(main.xsd')}))
}

const found = async (...given) => (await problemsIn(...given)).map(({id, path}) => `${id} ${path}`)

describe('schema validation', () => {
  const NUMBERS = root(
    '<xs:element name="n" type="xs:int"/><xs:element ref="r"/>',
    '<xs:attribute name="a" type="xs:int"/>',
  )

  it('gives each problem its line, column and path', async () => {
    expect(await problemsIn(NUMBERS, '<r a="1">\n  <n>1</n><r a="x"/><r b=""/><z/></r>')).to.deep.equal([
      {
        id: 'XS_INVALID_VALUE',
        severity: 'error',
        message: '"x" does not fit @a: the type int wants a whole number.',
        line: 2,
        column: 14,
        path: '/r/r[1]/@a',
      },
      {
        id: 'XS_UNEXPECTED_ATTRIBUTE',
        severity: 'error',
        message: "@b: The attribute 'b' is not allowed.",
        line: 2,
        column: 24,
        path: '/r/r[2]/@b',
      },
      {
        id: 'XS_UNEXPECTED_ELEMENT',
        severity: 'error',
        message: '<z>: This element is not expected.',
        line: 2,
        column: 30,
        path: '/r/z',
      },
    ])
  })

  it('names the namespace only where it is the trouble', async () => {
    const xsd = schema(
      '<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="a"/></xs:sequence></xs:complexType></xs:element>',
      'targetNamespace="urn:t" elementFormDefault="qualified"',
    )
    const messageFor = async (xml) => (await problemsIn(xsd, xml))[0].message
    expect(await messageFor('<r xmlns="urn:t"/>')).to.equal('<r>: Missing child element(s). Expected is a.')
    expect(await messageFor('<r xmlns="urn:t"><a xmlns=""/></r>')).to.equal(
      '<a> in no namespace: This element is not expected. Expected is {urn:t}a.',
    )
  })

  it('counts lines past 65,535', async () => {
    const [{line}] = await problemsIn(NUMBERS, `<r>${'\n'.repeat(70_000)}<n>x</n></r>`)
    expect(line).to.equal(70_001)
  })

  it('validates a document of 5,000 levels', async () => {
    const nested = (text) => `${'<r>'.repeat(4999)}<n>${text}</n>${'</r>'.repeat(4999)}`
    expect(await found(NUMBERS, nested('1'))).to.deep.equal([])
    expect(await found(NUMBERS, nested('x'))).to.deep.equal([`XS_INVALID_VALUE ${'/r'.repeat(4999)}/n`])
  })

  it('reads code pages, UTF-16 and internal entities as the rest of xmlsmith does', async () => {
    const xsd = '<xs:element name="r" type="xs:string" fixed="€"/>'
    const saved = [
      Buffer.from('<?xml version="1.0" encoding="windows-1252"?><r>\x80</r>', 'latin1'),
      Buffer.from('\uFEFF<r>€</r>', 'utf16le'),
      '<!DOCTYPE r [<!ENTITY e "€">]><r>&e;</r>',
    ]
    for (const xml of saved) expect(await found(xsd, xml)).to.deep.equal([])
    expect(await found(xsd, '<r>E</r>')).to.deep.equal(['XS_INVALID_VALUE /r'])
  })

  it('never reads an external entity', async () => {
    const file = join(scratch({'one.txt': '1'}), 'one.txt')
    const error = await failure(() =>
      problemsIn(NUMBERS, `<!DOCTYPE r [<!ENTITY e SYSTEM "${file}">]><r><n>&e;</n></r>`),
    )
    expect(error.code).to.equal('XS_XML_ENTITY')
  })

  it('reports a malformed document as its one problem', async () => {
    expect(await found(NUMBERS, '<r><n></r>')).to.deep.equal(['XS_XML_MALFORMED /'])
  })

  it('finds includes and the xml: attributes as the loader does', async () => {
    const xsd = schema(
      `<xs:include schemaLocation="Sub Dir\\N.XSD"/>${root('<xs:element ref="n"/>', '<xs:attribute ref="xml:lang"/>')}`,
    )
    const files = {'sub dir/n.xsd': Buffer.from(`\uFEFF${schema('<xs:element name="n" type="xs:int"/>')}`, 'utf16le')}
    expect(await found(xsd, '<r xml:lang="en"><n>x</n></r>', files)).to.deep.equal(['XS_INVALID_VALUE /r/n'])
  })

  it('finds dangling references and repeated IDs, in elements and attributes', async () => {
    const xsd = root(
      '<xs:element name="id" type="xs:ID"/><xs:element name="to" type="xs:IDREFS"/>',
      '<xs:attribute name="id" type="xs:ID"/>',
    )
    expect(await found(xsd, '<r id="a"><to>a b</to><id>b</id></r>')).to.deep.equal([])
    expect(await found(xsd, '<r id="a"><to>a c</to><id>a</id></r>')).to.deep.equal([
      'XS_DANGLING_IDREF /r/to',
      'XS_DUPLICATE_ID /r/id',
    ])
  })

  it('calls a repeated ID in an attribute by its name', async () => {
    const xsd = root('<xs:element ref="r"/>', '<xs:attribute name="id" type="xs:ID"/>')
    expect(await found(xsd, '<r id="a"><r id="a"/></r>')).to.deep.equal(['XS_DUPLICATE_ID /r/r/@id'])
  })

  it('locates broken keys and key references, compared by value', async () => {
    const field = (selector) => `<xs:selector xpath="child::${selector}"/><xs:field xpath="."/>`
    const xsd = root(
      '<xs:element name="k" type="xs:decimal"/><xs:element name="to" type="xs:decimal"/>',
      '',
      `<xs:key name="K">${field('k')}</xs:key><xs:keyref name="R" refer="K">${field('to')}</xs:keyref>`,
    )
    expect(await found(xsd, '<r><k>1</k><to>1.0</to><to>2</to><k>01</k></r>')).to.deep.equal([
      'XS_DANGLING_KEYREF /r/to[2]',
      'XS_DUPLICATE_KEY /r/k[2]',
    ])
  })

  it('accepts valid values that libxml2 refuses', async () => {
    const xsd = root(
      '<xs:element name="e" type="xs:ENTITY"/><xs:element name="f" type="xs:decimal" fixed="1.0"/><xs:element name="d" type="xs:date"/>',
    )
    const dtd = '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY pic SYSTEM "p.png" NDATA n>]>'
    expect(await found(xsd, `${dtd}<r><e>pic</e><f>1.00</f><d> 2024-01-01 </d></r>`)).to.deep.equal([])
    expect(await found(xsd, '<r><e>pic</e></r>')).to.deep.equal(['XS_INVALID_VALUE /r/e'])
  })

  it('refuses invalid values that libxml2 accepts', async () => {
    const xsd = root('<xs:element name="b" type="xs:base64Binary"/>', '<xs:attribute name="t" type="xs:NMTOKENS"/>')
    expect(await found(xsd, '<r t="a"><b>YQ==</b></r>')).to.deep.equal([])
    expect(await found(xsd, '<r><b>%YQ==</b></r>')).to.deep.equal(['XS_INVALID_VALUE /r/b'])
    expect(await found(xsd, '<r t=""/>')).to.deep.equal(['XS_INVALID_VALUE /r/@t'])
  })

  it('checks an undeclared element under a strict wildcard by its xsi:type', async () => {
    const xsd = root('<xs:any/>')
    const holding = (content) =>
      `<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="http://www.w3.org/2001/XMLSchema">${content}</r>`
    expect(await found(xsd, holding('<z i:type="s:int">1</z><r/>'))).to.deep.equal([])
    expect(await found(xsd, holding('<z i:type="s:int">x</z><y/>'))).to.deep.equal([
      'XS_INVALID_VALUE /r/z',
      'XS_UNEXPECTED_ELEMENT /r/y',
    ])
  })

  it('says so when libxml2 cannot compile the schema', async () => {
    const xsd = '<xs:element name="r">\n<xs:complexType><xs:assert test="a"/></xs:complexType></xs:element>'
    const {code, place} = await failure(() => problemsIn(xsd, '<r/>'))
    expect([code, place.line]).to.deep.equal(['XS_SCHEMA_NOT_COMPILED', 2])
  })
})
