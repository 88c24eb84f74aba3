import {expect} from 'chai'
import fc from 'fast-check'
import {ByteWriter} from '../../src/io/byte-writer.ts'
import {Random} from '../../src/random/random.ts'
import {numberForm} from '../../src/values/believable/number-forms.ts'
import {drawerOf} from '../../src/xsd/pattern/draw.ts'
import {parsePattern} from '../../src/xsd/pattern/parse.ts'

function written(drawing, seed) {
  const out = new ByteWriter()
  drawing.write(out, Random.of(seed), 0)
  return Buffer.from(out.take()).toString()
}

describe('a value that is written straight into the buffer', () => {
  const exactly = (value, scale) => numberForm({range: [value, value], scale}, {scale})

  it('is spelled as a number should be', () => {
    const numbers = [exactly(0, 0), exactly(0, 2), exactly(0.05, 3), exactly(100, 0), exactly(-1.5, 2), exactly(3e9, 1)]
    expect(numbers.map((form) => written(form, 1))).to.deep.equal([
      '0',
      '0.00',
      '0.050',
      '100',
      '-1.50',
      '3000000000.0',
    ])
  })

  it('is the text of the same draw, for numbers of any size and scale', () => {
    const bound = fc.oneof(fc.integer({min: -20, max: 2000}), fc.integer())
    const property = fc.property(bound, fc.nat(50), fc.nat(5), fc.nat(), (min, span, scale, seed) => {
      const form = numberForm({range: [min, min + span], scale}, {scale})
      expect(written(form, seed)).to.equal(form(Random.of(seed), 0))
    })
    fc.assert(property, {seed: 20_261_221, numRuns: 500})
  })

  it('is the text of the same draw for a pattern, unless that could need escaping or be empty', () => {
    const draw = drawerOf(parsePattern('[A-Z]{3}-[0-9]{5}'))
    expect(written(draw, 7)).to.equal(draw(Random.of(7)))
    for (const pattern of ['a&b', '"a', 'é', '']) expect(drawerOf(parsePattern(pattern)).write).to.equal(undefined)
  })
})
