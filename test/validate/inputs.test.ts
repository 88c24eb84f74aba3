import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {expect} from 'chai'
import {validate} from '../../src/validate/index.ts'
import {xmlsmith} from '../support/cli.ts'
import {scratch} from '../support/scratch.ts'

const files = {
  'n.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>',
  'n.xml': '<n>x</n>',
}

describe('validate: inputs and outputs', () => {
  it('takes a document in each form that the rest of the library takes', async () => {
    const folder = scratch(files)
    const file = join(folder, 'n.xml')
    const inputs = [{file}, pathToFileURL(file), '<n>1</n>', Buffer.from('<n>1</n>')]
    const results = await validate(inputs, {schema: join(folder, 'n.xsd')})
    expect(results.map((each) => `${each.file} ${each.valid}`)).to.deep.equal([
      `${file} false`,
      `${file} false`,
      'document true',
      'document true',
    ])
  })

  it('prints nothing but the JUnit report under --junit -', () => {
    const {status, stdout} = xmlsmith(['validate', 'n.xml', '--schema', 'n.xsd', '--junit', '-'], {cwd: scratch(files)})
    expect(status).to.equal(1)
    expect(stdout).to.match(/^<\?xml.*failures="1".*<\/testsuites>\n$/s)
  })
})
