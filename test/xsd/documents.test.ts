import {expect} from 'chai'
import {once} from 'node:events'
import {createServer} from 'node:http'
import {createSchemaValidator} from '../../src/validate/schema-validator.ts'
import {failure} from '../support/failure.ts'
import {inNamespace, loaded, notation, xsd} from '../support/xsd.ts'

const B = xsd('<xs:element name="b" type="xs:int"/>', inNamespace('urn:b'))
const usingB = (location) =>
  xsd(
    `<xs:import namespace="urn:b" ${location ? `schemaLocation="${location}"` : ''}/>
    <xs:element name="a"><xs:complexType><xs:all><xs:element ref="b:b"/></xs:all></xs:complexType></xs:element>`,
    'xmlns:b="urn:b"',
  )
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`
const elementsOf = async (files, options = {}) => [...(await loaded(files, options)).elements.keys()]

async function problemsOf(schema, xml) {
  const validator = await createSchemaValidator(schema)
  const problems = validator.validate(Buffer.from(xml))
  await validator.close()
  return problems.map(({path}) => path)
}

describe('the documents of a schema', () => {
  it('gives a chameleon the namespace of each includer, and ends on cycles', async () => {
    const include = (file) => `<xs:include schemaLocation="${file}"/>`
    const {elements} = await loaded({
      'a.xsd': xsd(`${include('c.xsd')}<xs:import namespace="urn:b" schemaLocation="b.xsd"/>`, inNamespace('urn:a')),
      'b.xsd': xsd(include('c.xsd') + include('b.xsd'), inNamespace('urn:b')),
      'c.xsd': xsd(`${include('c.xsd')}<xs:element name="c" type="T"/><xs:complexType name="T"/>`),
    })
    expect([...elements].map(([name, {type}]) => `${name} ${type.name.uri}`)).to.deep.equal([
      '{urn:a}c urn:a',
      '{urn:b}c urn:b',
    ])
  })

  it('applies redefinitions, each on top of the last, wherever the name is used', async () => {
    const adding = (file, name) =>
      xsd(`<xs:redefine schemaLocation="${file}">
        <xs:group name="g"><xs:sequence><xs:group ref="g"/><xs:element name="${name}"/></xs:sequence></xs:group>
        <xs:complexType name="T"><xs:complexContent><xs:extension base="T"><xs:attribute name="${name}"/></xs:extension></xs:complexContent></xs:complexType>
      </xs:redefine>`)
    const {elements} = await loaded({
      'a.xsd': adding('b.xsd', 'a'),
      'b.xsd': adding('c.xsd', 'b'),
      'c.xsd': xsd(`<xs:element name="root" type="T"/><xs:complexType name="T"><xs:group ref="g"/></xs:complexType>
        <xs:group name="g"><xs:sequence><xs:element name="c"/></xs:sequence></xs:group>`),
    })
    const {content, attributeUses} = elements.get('root').type
    expect([notation(content.particle), attributeUses.length]).to.deep.equal(['(((c), b), a)', 2])
  })

  it('applies an override', async () => {
    const {elements} = await loaded({
      'a.xsd': xsd(
        '<xs:override schemaLocation="b.xsd"><xs:element name="b" type="xs:date"/></xs:override>',
        inNamespace('urn:b'),
      ),
      'b.xsd': B,
    })
    expect(elements.get('{urn:b}b').type.builtin).to.equal('date')
  })

  for (const location of ['my dir\\bé.xsd', 'my%20dir/b%C3%A9.xsd', 'My Dir/BE\u0301.XSD', './x/../my dir/bé.xsd']) {
    it(`finds the file for "${location}"`, async () => {
      const schema = await loaded({'a.xsd': usingB(location), 'my dir/bé.xsd': B})
      expect(await problemsOf(schema, '<a><b xmlns="urn:b">x</b></a>')).to.deep.equal(['/a/b'])
    })
  }

  for (const location of ['https://example.invalid/v1/b.xsd?x', 'C:\\schemas\\b.xsd']) {
    it(`takes a file of the same name beside the schema for ${location}`, async () => {
      expect(await elementsOf({'a.xsd': usingB(location), 'b.xsd': B})).to.deep.equal(['a', '{urn:b}b'])
    })
  }

  for (const entry of [
    '<system systemId="http://example.invalid/v1/b.xsd" uri="lib/b.xsd"/>',
    '<group xml:base="lib/"><uri name="http://example.invalid/v1/b.xsd" uri="b.xsd"/></group>',
    '<rewriteURI uriStartString="http://" rewritePrefix="no/"/><rewriteSystem systemIdStartString="http://example.invalid/v1/" rewritePrefix="lib/"/>',
    '<uriSuffix uriSuffix="/b.xsd" uri="lib/b.xsd"/>',
    '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="lib/next.xml"/>',
  ]) {
    it(`follows the catalog entry ${entry.slice(0, 14)}`, async () => {
      const files = {
        'a.xsd': usingB('http://example.invalid/v1/b.xsd'),
        'catalog.xml': catalog(entry),
        'lib/next.xml': catalog('<systemSuffix systemIdSuffix="b.xsd" uri="b.xsd"/>'),
        'lib/b.xsd': B,
      }
      expect(await elementsOf(files)).to.deep.equal(['a', '{urn:b}b'])
    })
  }

  it('finds an import by its namespace, for the validator too', async () => {
    const schema = await loaded({
      'a.xsd': usingB(''),
      'catalog.xml': catalog('<public publicId="urn:b" uri="x.xsd"/>'),
      'x.xsd': B,
    })
    expect(await problemsOf(schema, '<a><b xmlns="urn:b">x</b></a>')).to.deep.equal(['/a/b'])
  })

  it('downloads only when it is allowed to', async () => {
    const requests = []
    const files = {'/v1/b.xsd': xsd('<xs:include schemaLocation="part.xsd"/>', inNamespace('urn:b')), '/v1/part.xsd': B}
    const server = createServer(({url}, response) => (requests.push(url), response.end(files[url])))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    try {
      const schema = {'a.xsd': usingB(`http://127.0.0.1:${server.address().port}/v1/b.xsd`)}
      const {code, place, remedy} = await failure(() => loaded(schema))
      expect([code, place.line, requests]).to.deep.equal(['XS_SCHEMA_MISSING', 2, []])
      expect(remedy).to.match(/beside the schema.*--catalog.*--allow-network/)
      expect(await elementsOf(schema, {allowNetwork: true})).to.deep.equal(['a', '{urn:b}b'])
    } finally {
      server.close()
      server.closeAllConnections()
    }
  })

  it('only warns of a missing file when nothing needs it', async () => {
    const {warnings} = await loaded('<xs:include schemaLocation="gone.xsd"/><xs:element name="a"/>')
    expect(warnings.map(({code, place}) => [code, place.line])).to.deep.equal([['XS_SCHEMA_MISSING', 2]])
  })

  it('reads a second file for one namespace only when something needs it', async () => {
    const imports = ['b.xsd', 'c.xsd'].map((file) => `<xs:import namespace="urn:b" schemaLocation="${file}"/>`).join('')
    const others = {'b.xsd': B, 'c.xsd': xsd('<xs:element name="c"/>', inNamespace('urn:b'))}
    const needing = `${imports}<xs:element name="a" substitutionGroup="b:c" xmlns:b="urn:b"/>`
    expect(await elementsOf({'a.xsd': xsd(imports), ...others})).to.deep.equal(['{urn:b}b'])
    expect(await elementsOf({'a.xsd': xsd(needing), ...others})).to.deep.equal(['a', '{urn:b}b', '{urn:b}c'])
  })

  for (const location of ['', 'schemaLocation="http://www.w3.org/2001/xml.xsd"']) {
    it(`needs no file for the xml: attributes ${location}`, async () => {
      const schema = await loaded(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" ${location}/>
        <xs:element name="a"><xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>`)
      expect([schema.warnings, await problemsOf(schema, '<a xml:lang="de"/>')]).to.deep.equal([[], []])
      expect(await problemsOf(schema, '<a xml:lang="no such"/>')).to.have.length(1)
    })
  }

  for (const [root, namespace] of [
    ['definitions', 'http://schemas.xmlsoap.org/wsdl/'],
    ['description', 'http://www.w3.org/ns/wsdl'],
  ]) {
    it(`reads the schemas in a WSDL's <${root}>`, async () => {
      const schema = await loaded({
        'a.wsdl': `<w:${root} xmlns:w="${namespace}" xmlns:s="http://www.w3.org/2001/XMLSchema" xmlns:b="urn:b"><w:types>
          <s:schema targetNamespace="urn:a"><s:import namespace="urn:b"/>
            <s:element name="a" type="b:T"/></s:schema>
          <s:schema targetNamespace="urn:b"><s:element name="b" type="b:T"/></s:schema>
          <s:schema targetNamespace="urn:b"><s:simpleType name="T"><s:restriction base="s:int"/></s:simpleType></s:schema>
        </w:types></w:${root}>`,
      })
      const {place} = schema.elements.get('{urn:a}a')
      expect([schema.targetNamespace, place.file.slice(-6), place.line]).to.deep.equal(['urn:a', 'a.wsdl', 3])
      expect(await problemsOf(schema, '<a xmlns="urn:a">1</a>')).to.deep.equal([])
      expect(await problemsOf(schema, '<b xmlns="urn:b">x</b>')).to.deep.equal(['/b'])
    })
  }

  it('refuses a file of another namespace, and one that is no schema', async () => {
    const wrong = await failure(() => loaded({'a.xsd': xsd('<xs:include schemaLocation="b.xsd"/>'), 'b.xsd': B}))
    expect(wrong.remedy).to.equal('Use an import with namespace="urn:b".')
    expect((await failure(() => loaded({'a.xsd': '<schema/>'}))).code).to.equal('XS_SCHEMA_INVALID')
  })
})
