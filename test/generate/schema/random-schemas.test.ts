import {join} from 'node:path'
import {expect} from 'chai'
import fc from 'fast-check'
import {generate} from '../../support/generate.ts'
import {randomKeys} from '../../support/random-keys.ts'
import {randomSchema} from '../../support/random-schema.ts'
import {scratch} from '../../support/scratch.ts'

describe('random schemas', () => {
  for (const [kind, schemas] of Object.entries({'content models': randomSchema, 'tangled keys': randomKeys})) {
    it(`give documents that libxml2 accepts: ${kind}`, async () => {
      const profiles = fc.constantFrom({}, {mandatoryOnly: true}, {optionalProbability: 0.7})
      const property = fc.asyncProperty(schemas, profiles, async (schema, profile) => {
        const source = join(scratch({'random.xsd': schema}), 'random.xsd')
        // An invalid document throws, and a schema that libxml2 cannot compile would leave a warning.
        const {warnings} = await generate(source, profile, {count: 2, validation: 'schema'})
        expect(warnings).to.deep.equal([])
      })
      await fc.assert(property, {seed: 20_260_301, numRuns: 60})
    })
  }
})
