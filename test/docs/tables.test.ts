import {expect} from 'chai'
import {readFileSync} from 'node:fs'
import {LIMITS, limitVariable} from '../../src/limits.ts'
import {errorCodes} from '../support/surface.ts'

describe('the tables of the manual', () => {
  it('give every limit with its default', () => {
    const rows = Object.entries(LIMITS).map(([name, {value, what}]) => {
      return `| \`${limitVariable(name)}\` | ${value.toLocaleString('en-US')} | ${what[0].toUpperCase()}${what.slice(1)} |`
    })
    expect(readFileSync('docs/limits.md', 'utf8').match(/^\| `XMLSMITH.*/gm)).to.deep.equal(rows)
  })

  it('explain every error code, and no other', () => {
    const listed = readFileSync('docs/errors.md', 'utf8').match(/(?<=^\| [^|]*)XS_\w+/gm)
    expect(listed.toSorted()).to.deep.equal(errorCodes())
  })
})
