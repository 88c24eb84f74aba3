import {expect} from 'chai'
import {readFileSync} from 'node:fs'
import {PINS, PINS_FOLDER} from './support/pins.ts'

const ADVICE = 'Users rely on this. If the change is deliberate, run "npx node scripts/pins.js"'

describe('the public surface and seeded output', () => {
  for (const [name, current] of Object.entries(PINS)) {
    it(`match ${name}`, async () => {
      expect(await current(), ADVICE).to.equal(readFileSync(`${PINS_FOLDER}/${name}`, 'utf8'))
    })
  }
})
