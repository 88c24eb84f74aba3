import {spawnSync} from 'node:child_process'
import {readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {invalidSuite, measureCoverage, validSuite} from '../../src/suite/index.ts'
import {xmlsmith} from '../support/cli.ts'
import {failure} from '../support/failure.ts'
import {element, schemaFile, valuesOf} from '../support/generate.ts'
import {scratch} from '../support/scratch.ts'

const schema = schemaFile(`<xs:element name="shop">
  <xs:complexType>
    <xs:sequence>
      <xs:element name="item" type="Item" maxOccurs="3"/>
      <xs:choice><xs:element name="cash" type="xs:string" nillable="true"/><xs:element ref="card"/></xs:choice>
      <xs:element name="never" minOccurs="0"><xs:complexType><xs:choice/></xs:complexType></xs:element>
    </xs:sequence>
    <xs:attribute name="best" type="Size" use="required"/>
    <xs:attribute name="version" type="xs:int" fixed="2"/>
  </xs:complexType>
  <xs:key name="sizes"><xs:selector xpath="item"/><xs:field xpath="@size"/></xs:key>
  <xs:keyref name="best" refer="sizes"><xs:selector xpath="."/><xs:field xpath="@best"/></xs:keyref>
</xs:element>
<xs:element name="card" type="xs:string"/><xs:element name="giftCard" substitutionGroup="card"/>
<xs:complexType name="Item"><xs:sequence><xs:element name="count" type="Count"/></xs:sequence><xs:attribute name="size" type="Size" use="required"/></xs:complexType>
<xs:complexType name="Book"><xs:complexContent><xs:extension base="Item"/></xs:complexContent></xs:complexType>
<xs:simpleType name="Size"><xs:restriction base="xs:string"><xs:enumeration value="S"/><xs:enumeration value="M"/><xs:enumeration value="&lt;L>"/></xs:restriction></xs:simpleType>
<xs:simpleType name="Count"><xs:restriction base="xs:int"><xs:minExclusive value="0"/><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>`)

const small = '<shop best="S"><item size="S"><count>1</count></item><cash>x</cash></shop>'
const lines = (items) => items.map(({path, what}) => `${path} ${what}`)

describe('measureCoverage', () => {
  it('lists exactly what a document leaves out, and what none can show', async () => {
    const report = await measureCoverage({schema, documents: [{text: small}]})
    expect(lines(report.gaps)).to.have.members([
      ...['/shop/@best is "M"', '/shop/@best is "<L>"', '/shop/@version is present'],
      ...[
        '/shop/item occurs 3 times',
        '/shop/item has the type Book',
        '/shop/item/@size is "M"',
        '/shop/item/@size is "<L>"',
      ],
      '/shop/item/count is at its maxInclusive of 9',
      ...['/shop/cash is absent', '/shop/cash is nil'],
      ...['/shop/card is chosen', '/shop/card stands for itself', '/shop/giftCard stands in for card'],
    ])
    expect(report.unreachable.map(({path, reason}) => [path, reason])).to.deep.equal([
      ['/shop/never', 'in /never, a required choice has no branches'],
    ])
    expect([report.covered, report.total, report.percent]).to.deep.equal([13, 26, 50])
  })

  it('fails below --min, and writes a page on which values stay text', () => {
    const cwd = scratch({'a.xml': small})
    const run = (min) => xmlsmith(['coverage', schema, 'a.xml', '--min', min, '--html', 'c.html'], {cwd}).status
    expect([run('50'), run('50.1')]).to.deep.equal([0, 1])
    expect(readFileSync(join(cwd, 'c.html'), 'utf8'))
      .to.contain('✗ &quot;&lt;L&gt;&quot;')
      .and.not.contain('<L>')
  })
})

describe('validSuite', () => {
  it('covers all that can be reached, as a fresh measurement agrees', async () => {
    const {documents, coverage} = await validSuite({schema})
    expect([coverage.percent, documents.length <= 6]).to.deep.equal([100, true])
    expect(await measureCoverage({schema, documents})).to.deep.equal(coverage)
  })

  it('follows a chain of 4,900 required levels', async () => {
    const type = (at) =>
      `<xs:complexType name="T${at}"><xs:sequence><xs:element name="e" type="T${at + 1}"/></xs:sequence></xs:complexType>`
    const chain = schemaFile(
      `<xs:element name="e" type="T1"/>${Array.from({length: 4899}, (_, at) => type(at + 1)).join('')}<xs:complexType name="T4900"/>`,
    )
    expect((await validSuite({schema: chain})).coverage).to.include({covered: 4900, percent: 100})
  })

  it('keeps the values of a profile, and names the rule as the reason for a gap', async () => {
    const {documents, coverage} = await validSuite({
      schema,
      profile: {rules: [{xpath: '//count', strategy: 'fixed', config: {value: '1'}}]},
    })
    expect(new Set(documents.flatMap(({text}) => valuesOf(text, 'count')))).to.have.all.keys('1')
    expect(coverage.gaps.map(({what, reason}) => `${what}: ${reason}`)).to.deep.equal([
      'is at its maxInclusive of 9: rule 1 (//count) decides this',
    ])
  })
})

describe('invalidSuite', () => {
  it('breaks each kind of constraint', async () => {
    const {documents, skipped} = await invalidSuite({schema})
    expect(documents.map(({kind, constraint, path}) => `${kind} ${constraint} ${path}`)).to.include.members([
      'missing minOccurs /shop/item[1]/count',
      'missing required /shop/@best',
      'missing choice /shop',
      'too-many maxOccurs /shop/item[1]/count',
      'unknown element /shop/unexpectedElement',
      'facet minExclusive /shop/item[1]/count',
      'datatype type /shop/item[1]/count',
      'fixed fixed /shop/@version',
      'nil nillable /shop/item[1]/count',
      'duplicate key /shop/item[2]/@size',
      'dangling keyref /shop/@best',
    ])
    const {text, line} = documents.find(({constraint}) => constraint === 'maxInclusive')
    expect([valuesOf(text, 'count'), line]).to.deep.equal([['10'], 19])
    const size = skipped.find(({constraint, path}) => `${constraint} ${path}` === 'required /shop/item/@size')
    expect(size.reason).to.equal('it cannot be broken without breaking another')
  })

  it('counts and swaps elements that have derived types', async () => {
    const pair =
      schemaFile(`${element('a', '<xs:element name="b" type="B" maxOccurs="2"/><xs:element name="c" type="B"/>')}
      <xs:complexType name="B"/><xs:complexType name="D"><xs:complexContent><xs:extension base="B"/></xs:complexContent></xs:complexType>`)
    const {documents} = await invalidSuite({schema: pair, only: ['too-many', 'order']})
    expect(documents.map(({text}) => text.match(/(?<=<)[bc]/g).join(''))).to.deep.equal(['bbbc', 'bcc', 'cb'])
  })

  it('keeps to `only`, and spreads a `limit` over the kinds', async () => {
    const constraints = async (options) =>
      (await invalidSuite({schema, ...options})).documents.map(({constraint}) => constraint)
    expect(await constraints({only: ['facet', '/shop/item/count']})).to.deep.equal(['minExclusive', 'maxInclusive'])
    expect(new Set(await constraints({limit: 5})).size).to.equal(5)
    expect((await failure(() => constraints({only: ['facets']}))).remedy).to.equal('Did you mean "facet"?')
  })

  it('replaces its own earlier files, and no others', async () => {
    const output = scratch({'notes.txt': 'mine'})
    await invalidSuite({schema, output})
    await invalidSuite({schema, output, only: ['fixed']})
    expect(readdirSync(output)).to.deep.equal(['invalid-001-fixed-version.xml', 'manifest.json', 'notes.txt'])
    writeFileSync(join(output, 'manifest.json'), '{"mine": true}')
    expect((await failure(() => invalidSuite({schema, output}))).code).to.equal('XS_FILE_EXISTS')
  })

  it('feeds the example mocha test', () => {
    const {status, stdout} = spawnSync(
      process.execPath,
      ['node_modules/mocha/bin/mocha.js', 'examples/suite/orders.test.js'],
      {encoding: 'utf8'},
    )
    expect(status).to.equal(0)
    expect(Number(/(\d+) passing/.exec(stdout)[1])).to.be.above(50)
  })
})
