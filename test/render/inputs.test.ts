import {expect} from 'chai'
import {cpSync} from 'node:fs'
import {join} from 'node:path'
import {renderModel, renderSpec} from '../../src/render/index.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

describe('rendering', () => {
  it('does not write a document over its data', async () => {
    const data = join(scratch({'data.json': '{}'}), 'data.json')
    const error = await failure(() => renderSpec({spec: {'-name': 'a', '#content': 'x'}, data, output: data}))
    expect(error.code).to.equal('XS_OVERWRITES_INPUT')
  })

  it('does not write over a template whose name has no placeholder', async () => {
    const output = scratch()
    const template = join(output, 'create.sql')
    cpSync('examples/render-model/create_table_name.sql', template)
    const model = join(scratch({'model.xml': '<database name="d"><table name="t"/></database>'}), 'model.xml')
    const error = await failure(() =>
      renderModel({model, template, config: 'examples/render-model/tables.xml', output}),
    )
    expect(error.code).to.equal('XS_OVERWRITES_INPUT')
  })
})
