import {existsSync} from 'node:fs'
import {expect} from 'chai'
import {formatProblem} from '../../../src/errors.ts'
import {writeBatch} from '../../../src/generate/index.ts'
import {filesIn, NUMBERED, streamedBatch, tickets, ticketSchema} from '../../support/batch.ts'
import {failure} from '../../support/failure.ts'

describe('validation of a batch', () => {
  const secondIsBad = {xpath: '//seats', strategy: 'list', config: {values: ['1', 'many'], mode: 'sequential'}}
  const {folder, options: base} = tickets({
    'p.json': '{"rules": [\n  {"xpath": "//seats", "strategy": "fixed", "config": {"value": "many"}}\n]}',
    'other.xsd': ticketSchema('other'),
    'loose.xsd': ticketSchema().replace('type="xs:int"', 'type="xs:string"'),
    'rules.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="ticket">
      <assert id="FEW" test="seats &lt; 5">Too many seats.</assert></rule></pattern></schema>`,
  })
  const options = {...base, occurs: ['//ticket=1']}
  const warningsOf = async (more) => {
    const warnings = []
    await streamedBatch({...options, ...more, onWarning: (warning) => warnings.push(warning)})
    return warnings.map(({code}) => code)
  }

  it('names the rule that made a document invalid, and writes nothing', async () => {
    const error = await failure(() => writeBatch({...options, profile: `${folder}/p.json`, output: `${folder}/none`}))
    const [heading, cause, remedy] = formatProblem(error).replaceAll(`${folder}/`, '').split('\n')
    expect(heading).to.equal('p.json:2:65 XS_RULE_BREAKS_SCHEMA')
    expect(cause).to.match(/^"many" does not fit \/tickets\/ticket\/seats: the type \S*int wants /)
    expect(remedy).to.equal('Change rule 1 (//seats), or pass --no-fail-fast to keep invalid documents.')
    expect(error.exitCode).to.equal(1)
    expect(existsSync(`${folder}/none`)).to.equal(false)
  })

  it('keeps the valid documents that came before', async () => {
    const output = `${folder}/some`
    const {message} = await failure(() => writeBatch({...options, profile: {rules: [secondIsBad]}, count: 4, output}))
    expect(message).to.match(/ This is in document 2\.$/)
    expect(Object.keys(filesIn(output))).to.deep.equal(['tickets_001.xml'])
  })

  it('warns once and counts when it is not to fail fast', async () => {
    const more = {profile: {rules: [secondIsBad]}, count: 4, failFast: false}
    expect(await warningsOf(more)).to.deep.equal(['XS_RULE_BREAKS_SCHEMA'])
    expect(await writeBatch({...options, ...more, output: `${folder}/all`})).to.include({documents: 4, invalid: 2})
  })

  it('validates against the schema that is named in the place of the source', async () => {
    expect(await warningsOf({set: ['//seats=many'], schema: `${folder}/loose.xsd`})).to.deep.equal([])
    expect((await failure(() => warningsOf({schema: `${folder}/other.xsd`}))).code).to.equal('XS_INVALID_DOCUMENT')
  })

  it('holds documents to Schematron rules', async () => {
    const more = {schematron: `${folder}/rules.sch`, profile: {}}
    expect(await warningsOf({...more, set: ['//seats=4']})).to.deep.equal([])
    const {message} = await failure(() => warningsOf({...more, set: ['//seats=5']}))
    expect(message).to.equal('[FEW] /tickets/ticket: Too many seats.')
  })

  it('says so, and streams on, when a document is too large to validate', async () => {
    const large = {...options, occurs: ['//ticket=5000'], profile: {rules: [NUMBERED, secondIsBad]}}
    const expected = await streamedBatch({...large, validation: 'none'})
    process.env.XMLSMITH_MAX_VALIDATION_BYTES = '200000'
    try {
      expect(await warningsOf(large)).to.deep.equal(['XS_NOT_VALIDATED'])
      expect(expected.equals(await streamedBatch(large))).to.equal(true)
    } finally {
      delete process.env.XMLSMITH_MAX_VALIDATION_BYTES
    }
  })
})
