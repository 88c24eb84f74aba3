// One test for each document of both suites. Run it with: npx mocha examples/suite/orders.test.js
import assert from 'node:assert/strict'
import {fileURLToPath} from 'node:url'
import {createValidator, invalidSuite, validSuite} from 'xmlsmith'

const schema = fileURLToPath(new URL('../orders.xsd', import.meta.url))
const profile = fileURLToPath(new URL('../orders.profile.json', import.meta.url))
const valid = await validSuite({schema, profile})
const invalid = await invalidSuite({schema, profile})

// Put the system that you test here. This stand-in accepts what the schema accepts.
const validator = await createValidator({schema})
const accepts = async (text) => (await validator.validate({text})).valid

describe('the order service', () => {
  after(() => validator.close())

  for (const {name, text} of valid.documents) {
    it(`accepts ${name}`, async () => assert.equal(await accepts(text), true))
  }

  for (const {path, description, text} of invalid.documents) {
    it(`rejects ${path}: ${description}`, async () => assert.equal(await accepts(text), false))
  }
})
