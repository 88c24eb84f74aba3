import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {checkProfile, initProfile} from '../../../src/generate/outline/index.ts'
import {xmlsmith} from '../../support/cli.ts'
import {failure} from '../../support/failure.ts'
import {generate, schemaFile} from '../../support/generate.ts'
import {scratch} from '../../support/scratch.ts'

const parts = schemaFile(`<xs:element name="part" type="Part"/>
  <xs:complexType name="Part">
    <xs:sequence><xs:element name="size" type="Size"/><xs:element name="part" type="Part" minOccurs="0" maxOccurs="5"/></xs:sequence>
    <xs:attribute name="made" type="xs:date"/>
  </xs:complexType>
  <xs:simpleType name="Size"><xs:restriction base="xs:string"><xs:enumeration value="S"/><xs:enumeration value="L"/></xs:restriction></xs:simpleType>`)

describe('initProfile', () => {
  it('lists each path once, with its type and values', async () => {
    expect((await initProfile({source: parts})).rules).to.deep.equal([
      {xpath: '/part', description: 'Part; required'},
      {xpath: '/part/@made', description: 'date; optional'},
      {xpath: '/part/size', description: 'Size (string); required; one of S, L'},
      {xpath: '/part/part', description: 'Part; 0 to 5; recursive, so its fields are listed above'},
    ])
  })

  it('gives a profile that changes nothing until it is edited', async () => {
    expect(await generate(parts, await initProfile({source: parts}))).to.deep.equal(await generate(parts))
  })

  it('lists every type once where the paths are too many', async () => {
    const level = (at) => ['a', 'b', 'c'].map((name) => `<xs:element name="${name}" type="T${at + 1}"/>`).join('')
    const types = Array.from(
      {length: 12},
      (_, at) => `<xs:complexType name="T${at}"><xs:sequence>${level(at)}</xs:sequence></xs:complexType>`,
    )
    const source = schemaFile(
      `<xs:element name="r" type="T0"/>${types.join('')}<xs:simpleType name="T12"><xs:restriction base="xs:int"/></xs:simpleType>`,
    )
    const codes = []
    const {rules, schemaFile: named} = await initProfile({source, onWarning: ({code}) => codes.push(code)})
    expect([rules.length, codes, named]).to.deep.equal([3280 + 5 * 3, ['XS_PATHS_LEFT_OUT'], undefined])
    expect(rules.map(({xpath}) => xpath)).to.contain(`/r${'/a'.repeat(11)}/c`)
  })

  it('merges the repetitions of a sample', async () => {
    const source = join(scratch({'a.json': '{"rows": [{"n": 1}, {"n": 2, "odd": "x"}]}'}), 'a.json')
    expect((await initProfile({source})).rules).to.deep.equal([
      {xpath: '/rows', description: '2 times'},
      {xpath: '/rows/n', description: 'decimal; required; in the sample "1"'},
      {xpath: '/rows/odd', description: 'string; optional; in the sample "x"'},
    ])
  })

  it('writes a file that checks clean, and does not write over it', () => {
    const cwd = scratch({'part.xsd': readFileSync(parts)})
    const init = () => xmlsmith(['profile', 'init', 'part.xsd', '-o', 'p.yaml'], {cwd}).status
    expect([init(), init()]).to.deep.equal([0, 2])
    expect(xmlsmith(['profile', 'check', 'p.yaml', '--strict'], {cwd}).stdout).to.match(
      /^p.yaml: 4 rules checked against .*part.xsd, 0 warnings.\n$/,
    )
  })
})

describe('checkProfile', () => {
  it('finds a strategy that does not suit its field', async () => {
    const error = await failure(() =>
      checkProfile({source: parts, profile: {rules: [{xpath: '//@made', strategy: 'enum-cycle'}]}}),
    )
    expect(error.message).to.match(/^In rule 1 \(\/\/@made\), at \/part\/@made: .*enumeration/)
  })

  it('checks paths and scripts without a source', async () => {
    const codeOf = async (rule) => (await failure(() => checkProfile({profile: {rules: [rule]}}))).code
    expect(await codeOf({xpath: '/a[@b="c"]', strategy: 'omit'})).to.equal('XS_RULE_PATH_INVALID')
    expect(await codeOf({xpath: '/a', strategy: 'script', config: {code: 'return ('}})).to.match(/^XS_SCRIPT/)
  })
})
