import {join} from 'node:path'
import {expect} from 'chai'
import {assess} from '../../src/validate/assess.ts'
import {parseXml} from '../../src/xml/parse.ts'
import {loadSchema} from '../../src/xsd/load.ts'
import {scratch} from '../support/scratch.ts'

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element ref="head" maxOccurs="unbounded"/>
    <xs:element name="lax" minOccurs="0"/>
    <xs:any namespace="urn:other" processContents="skip" minOccurs="0"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="head" type="Base"/>
  <xs:element name="member" substitutionGroup="head"/>
  <xs:attribute name="global" type="xs:int"/>
  <xs:complexType name="Base"><xs:attribute name="own"/><xs:anyAttribute processContents="lax"/></xs:complexType>
  <xs:complexType name="Wider"><xs:complexContent><xs:extension base="Base">
    <xs:sequence><xs:element name="more" type="xs:date"/></xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
</xs:schema>`

async function assessed(content) {
  const schema = await loadSchema(join(scratch({'a.xsd': XSD}), 'a.xsd'))
  return assess(schema, parseXml(`<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${content}</r>`))
}

const summary = ({particle, declaration, type}) => [
  particle?.term.name?.local ?? particle?.term.kind,
  declaration?.name.local,
  type?.name?.local,
]

describe('assessment', () => {
  it('follows substitutes, xsi:type and wildcards', async () => {
    const elements = await assessed(
      '<member xsi:type="Wider"><more/></member><lax><head/><z/></lax><o xmlns="urn:other"><head xmlns=""/></o>',
    )
    expect(elements.slice(1).map(summary)).to.deep.equal([
      ['head', 'member', 'Wider'],
      ['more', 'more', 'date'],
      ['lax', 'lax', 'anyType'],
      ['wildcard', 'head', 'Base'],
      ['wildcard', undefined, 'anyType'],
      ['wildcard', undefined, undefined],
      [undefined, undefined, undefined],
    ])
  })

  it('gives attributes their use, or their declaration through a wildcard', async () => {
    const [, {attributes}] = await assessed('<head own="" global="1" z="" xsi:nil="false"/>')
    expect(attributes.map(({use, declaration}) => [use !== undefined, declaration?.name.local])).to.deep.equal([
      [true, 'own'],
      [false, 'global'],
      [false, undefined],
    ])
  })

  it('goes on by name after a child that does not fit', async () => {
    const [root, , head] = await assessed('<z/><head/>')
    expect([root.complete, summary(head)]).to.deep.equal([false, ['head', 'head', 'Base']])
  })
})
