import {expect} from 'chai'
import fc from 'fast-check'
import {Instance} from '../../src/validate/instance.ts'
import {CompiledSchema} from '../../src/validate/libxml2/compiled-schema.ts'
import {schemaTexts} from '../../src/validate/libxml2/schema-texts.ts'
import {parseXml} from '../../src/xml/parse.ts'
import {failure} from '../support/failure.ts'
import {element, generate, schemaFile} from '../support/generate.ts'
import {randomSchema} from '../support/random-schema.ts'
import {scratch} from '../support/scratch.ts'
import {loaded} from '../support/xsd.ts'

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
const digit = (name) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>`

/** How many complaints the whole schema has, and how many its excerpt. */
function complaints(schema, text) {
  const instance = new Instance(Buffer.from(text))
  return [undefined, instance.tree].map((only) => {
    const compiled = new CompiledSchema(schema, only)
    const {length} = compiled.complaints(instance)
    compiled.close()
    return length
  })
}

describe("a schema's excerpt for one document", () => {
  it('keeps the place of an absent element, and drops what only that element needs', async () => {
    const particles = '<xs:element name="a" type="A"/><xs:element name="b" type="B" minOccurs="0" nillable="true"/>'
    const schema = await loaded(`${element('r', particles)}<xs:element name="other"/>${digit('A')}${digit('B')}`)
    const {text} = schemaTexts(schema.documents, parseXml('<r><a>1</a></r>')).get('xmlsmith:/0')
    expect(text.match(/<xs:\w+ name=[^>]*>/g)).to.deep.equal([
      '<xs:element name="r" >',
      '<xs:element name="a" type="A"/>',
      '<xs:element name="b" minOccurs="0"/>',
      '<xs:simpleType name="A">',
    ])
  })

  const CASES = {
    'a member that takes its type from a head two steps up': [
      `${element('r', '<xs:element ref="top"/>')}<xs:element name="top" type="D"/>${digit('D')}
       <xs:element name="middle" substitutionGroup="top"/><xs:element name="low" substitutionGroup="middle"/>`,
      (value) => `<r><low>${value}</low></r>`,
    ],
    'a type that only xsi:type names': [
      `<xs:element name="r" type="xs:int"/>${digit('D')}`,
      (value) => `<r ${XSI} xsi:type="D">${value}</r>`,
    ],
    'an element that only a lax wildcard lets in': [
      `${element('r', '<xs:any processContents="lax"/>')}<xs:element name="guest" type="D"/>${digit('D')}`,
      (value) => `<r><guest>${value}</guest></r>`,
    ],
    'an attribute that only a lax wildcard lets in': [
      `${element('r', '', {attributes: '<xs:anyAttribute processContents="lax"/>'})}<xs:attribute name="guest" type="D"/>${digit('D')}`,
      (value) => `<r guest="${value}"/>`,
    ],
    'the items and members of a type in a group': [
      `${element('r', '<xs:group ref="g"/>')}<xs:group name="g"><xs:sequence><xs:element name="a" type="L"/></xs:sequence></xs:group>
       <xs:simpleType name="L"><xs:list itemType="U"/></xs:simpleType>
       <xs:simpleType name="U"><xs:union memberTypes="xs:date D"/></xs:simpleType>${digit('D')}`,
      (value) => `<r><a>1 ${value}</a></r>`,
    ],
  }
  for (const [name, [body, document]] of Object.entries(CASES)) {
    it(`judges ${name}`, async () => {
      const schema = await loaded(body)
      expect(complaints(schema, document(9))).to.deep.equal([0, 0])
      expect(Math.min(...complaints(schema, document(10)))).to.be.above(0)
    })
  }

  it('judges random documents, whole or with a line lost, as the schema does', async () => {
    const verdicts = new Set()
    const property = fc.asyncProperty(randomSchema, fc.nat(), async (xsd, pick) => {
      const schema = await loaded({'random.xsd': xsd})
      const {text} = await generate(`${scratch({'random.xsd': xsd})}/random.xsd`, {}, {validation: 'none'})
      const leaves = text.match(/<([\w:]+)[^<>]*(?:\/>|>[^<]*<\/\1>)/g)
      const harmed = leaves[pick % leaves.length].includes('root')
        ? text
        : text.replace(leaves[pick % leaves.length], '')
      for (const each of [text, harmed]) {
        const [whole, excerpt] = complaints(schema, each)
        expect(excerpt).to.equal(whole)
        verdicts.add(whole === 0)
      }
    })
    await fc.assert(property, {seed: 20_261_221, numRuns: 40})
    expect([...verdicts]).to.have.members([true, false])
  })
})

describe('the first document of a large schema', () => {
  const PADDING = `<!--${' '.repeat(300_000)}-->`
  const body = `${element('r', '<xs:element name="a" type="D"/>')}${digit('D')}${PADDING}`
  const unknownToLibxml2 = '<xs:complexType name="Unused"><xs:assert test="true()"/></xs:complexType>'
  const notCompiled = ({warnings}) => warnings.filter(({code}) => code === 'XS_SCHEMA_NOT_COMPILED').length

  it('is refused when a rule breaks it', async () => {
    const rules = [{xpath: '/r/a', strategy: 'fixed', config: {value: '10'}}]
    const {code} = await failure(() => generate(schemaFile(body), {rules}))
    expect(code).to.equal('XS_RULE_BREAKS_SCHEMA')
  })

  it('needs only its excerpt, while later ones need the whole schema and say once if there is none', async () => {
    const source = schemaFile(body + unknownToLibxml2)
    expect(notCompiled(await generate(source))).to.equal(0)
    expect(notCompiled(await generate(source, {}, {count: 3}))).to.equal(1)
  })
})
