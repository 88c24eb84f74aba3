import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {packageFile} from '../../src/io/package-file.ts'
import {validate} from '../../src/validate/index.ts'
import {readXml} from '../../src/xml/parse.ts'
import {elementsOf} from '../../src/xml/order.ts'
import {xmlsmith} from '../support/cli.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

const example = (name) => packageFile('examples', 'validate', name)
const [schema, schematron] = [example('invoice.xsd'), example('invoice.sch')]
const ids = ({problems}) => problems.map(({id}) => id)

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
const xsd = (namespace, content) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="${namespace}">${content}</schema>`

describe('validate', () => {
  it('checks files against a schema and rules together', async () => {
    const results = await validate([example('invoice.xml'), example('faulty-invoice.xml')], {schema, schematron})
    expect(results.map(({valid}) => valid)).to.deep.equal([true, false])
    expect(results.map(ids)).to.deep.equal([[], ['TOTAL', 'NO-DUE', 'XS_INVALID_VALUE']])
  })

  it('finds a document valid that has only warnings', async () => {
    const result = await validate({text: '<invoice><total>0</total></invoice>'}, {schematron})
    expect([result.file, result.valid, ids(result)]).to.deep.equal(['document', true, ['NO-DUE']])
  })

  it('takes a string as decoded, whatever it declares', async () => {
    const text = '<?xml version="1.0" encoding="ISO-8859-1"?><invoice currency="é"/>'
    expect((await validate({text}, {schema})).problems[1].message).to.contain('"é"')
  })

  it('uses every local schema in xsi:schemaLocation, through a catalog too', async () => {
    const folder = scratch({
      'a.xsd': xsd('urn:a', '<element name="a"><complexType><sequence><any/></sequence></complexType></element>'),
      'lib/other.xsd': xsd('urn:b', '<element name="b" type="int"/>'),
      'catalog.xml':
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="urn:b.xsd" uri="lib/other.xsd"/></catalog>',
      'in/a.xml': `<a xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:b urn:b.xsd urn:a ../a.xsd"><b xmlns="urn:b">x</b></a>`,
    })
    const result = await validate(join(folder, 'in/a.xml'), {catalog: join(folder, 'catalog.xml')})
    expect(ids(result)).to.deep.equal(['XS_INVALID_VALUE'])
  })

  it('never passes a document for which it has no schema', async () => {
    const codeFor = async (text) => (await failure(() => validate({text}))).code
    expect(await codeFor('<a/>')).to.equal('XS_SCHEMA_MISSING')
    expect(await codeFor(`<a ${XSI} xsi:noNamespaceSchemaLocation="http://localhost/none.xsd"/>`)).to.equal(
      'XS_SCHEMA_MISSING',
    )
  })
})

describe('the validate command', () => {
  const cwd = example('')

  it('prints each problem with its place, and exits 1', () => {
    const {status, stdout, stderr} = xmlsmith(
      ['validate', '*.xml', '--schematron', 'invoice.sch', '--phase', 'amounts'],
      {cwd},
    )
    expect(stdout).to.equal(
      'faulty-invoice.xml:2:1 error TOTAL at /invoice\n  The total is 3.57, but the lines add up to 3.75.\n',
    )
    expect([status, stderr]).to.deep.equal([1, '2 files: 1 valid, 1 invalid.\n'])
  })

  it('reads stdin and prints JSON', () => {
    const {status, stdout} = xmlsmith(['validate', '--json', '-'], {cwd, input: readFileSync(example('invoice.xml'))})
    expect([status, JSON.parse(stdout)]).to.deep.equal([0, [{file: '-', valid: true, problems: []}]])
  })

  it('goes on past a file that it cannot read, exits 2, and tells both apart in JUnit', () => {
    const report = join(scratch(), 'report.xml')
    const {status} = xmlsmith(['validate', 'no <such>.xml', '.', '--schema', 'invoice.xsd', '--junit', report], {cwd})
    const cases = elementsOf(readXml(report)).filter(({localName}) => localName === 'testcase')
    expect(cases.map((each) => [each.getAttribute('name'), each.children[0]?.localName])).to.deep.equal([
      ['no <such>.xml', 'error'],
      ['faulty-invoice.xml', 'failure'],
      ['invoice.xml', undefined],
    ])
    expect(status).to.equal(2)
  })
})
