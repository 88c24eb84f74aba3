import {Ajv} from 'ajv'
import {expect} from 'chai'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {GOAL_KINDS} from '../../src/suite/coverage/goal.ts'
import {invalidSuite, validSuite} from '../../src/suite/index.ts'
import {BREACH_KINDS} from '../../src/suite/invalid/breach.ts'
import {scratch} from '../support/scratch.ts'

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))
const published = readJson('schemas/suite-manifest.schema.json')

/** Removes the keys that the schema does not describe, so that a comparison shows them. */
function described(manifest) {
  const keys = new Set(JSON.stringify(published).match(/\w+(?=":)/g))
  return JSON.parse(
    JSON.stringify(manifest, (key, value) =>
      /^\d*$/.test(key) || keys.has(key) || GOAL_KINDS.includes(key) ? value : undefined,
    ),
  )
}

describe('the JSON Schema of suite manifests', () => {
  for (const write of [validSuite, invalidSuite]) {
    it(`describes all that ${write.name} writes`, async () => {
      const output = scratch()
      await write({schema: 'examples/orders.xsd', output})
      const manifest = readJson(join(output, 'manifest.json'))
      const check = new Ajv().compile(published)
      expect(check(manifest), JSON.stringify(check.errors)).to.equal(true)
      expect(described(manifest)).to.deep.equal(manifest)
      expect(check({...manifest, suite: manifest.suite === 'valid' ? 'invalid' : 'valid'})).to.equal(false)
    })
  }

  it('lists every kind', () => {
    expect(published.definitions.constraint.properties.kind.enum).to.deep.equal(BREACH_KINDS)
    expect(published.definitions.itemKind.enum).to.deep.equal(GOAL_KINDS)
  })
})
