import {expect} from 'chai'
import fc from 'fast-check'
import {matchContent} from '../../src/validate/match-content.ts'

const nameOf = (local) => ({uri: '', local})
const element = (local, min = 1, max = 1) => ({min, max, term: {kind: 'element', name: nameOf(local), substitutes: []}})
const group = (kind, particles, min = 1, max = 1) => ({min, max, term: {kind, particles}})
const match = (particle, letters) => matchContent(particle, [...letters].map(nameOf))
const counts = ({occurrences}) =>
  occurrences.map(({particle: {term}, count}) => `${term.name?.local ?? term.kind}${count}`).join(' ')

/** The positions at which a particle that starts at any of `starts` can end, by brute force. */
function ends({min, max, term}, letters, starts) {
  const once = (from) => {
    if (term.kind === 'element') return from.filter((at) => letters[at] === term.name.local).map((at) => at + 1)
    if (term.kind === 'choice') return term.particles.flatMap((each) => ends(each, letters, from))
    return term.particles.reduce((reached, each) => ends(each, letters, reached), from)
  }
  const found = new Set(min === 0 ? starts : [])
  for (let count = 1; count <= Math.min(max, letters.length + min); count++) {
    starts = [...new Set(once(starts))]
    if (count >= min) for (const at of starts) found.add(at)
  }
  return [...found]
}

describe('matching a content model', () => {
  it('counts each particle in each pass through its group', () => {
    const model = group(
      'sequence',
      [element('a', 1, 3), element('b', 0, 1), group('choice', [element('c'), element('d')])],
      1,
      Infinity,
    )
    expect(counts(match(model, 'aacabd'))).to.equal('a2 b0 c1 choice1 a1 b1 d1 choice1 sequence2')
  })

  it('shares repetitions between nested groups so that the whole fits', () => {
    expect(counts(match(group('sequence', [element('a', 2, 3)], 1, 2), 'aaaa'))).to.equal('a2 a2 sequence2')
  })

  it('passes through a required group that matches nothing', () => {
    expect(counts(match(group('sequence', [element('a', 0, 1)]), ''))).to.equal('a0 sequence1')
  })

  it('takes the members of an all group in any order, each as often as allowed', () => {
    const model = group('all', [element('a'), element('b', 0, 1), element('c')])
    expect(counts(match(model, 'ca'))).to.equal('a1 b0 c1 all1')
    expect(['cb', 'aca'].map((letters) => match(model, letters).complete)).to.deep.equal([false, false])
  })

  it('matches long runs under nested counts', () => {
    expect(match(group('sequence', [element('a', 1, 100)], 1, 100), 'a'.repeat(10_000)).complete).to.equal(true)
  })

  it('accepts exactly what a brute-force search accepts', () => {
    const occurs = fc.constantFrom([1, 1], [0, 1], [0, Infinity], [1, Infinity], [2, 2], [2, 3], [0, 2], [3, Infinity])
    const leaf = fc.tuple(fc.constantFrom('a', 'b'), occurs).map(([local, range]) => element(local, ...range))
    const around = (inner) =>
      fc
        .tuple(fc.constantFrom('sequence', 'choice'), fc.array(fc.oneof(leaf, inner), {maxLength: 3}), occurs)
        .map(([kind, particles, range]) => group(kind, particles, ...range))
    const property = fc.property(
      around(around(around(leaf))),
      fc.string({unit: fc.constantFrom('a', 'b'), maxLength: 7}),
      (model, letters) => {
        expect(match(model, letters).complete).to.equal(ends(model, letters, [0]).includes(letters.length))
      },
    )
    fc.assert(property, {seed: 1, numRuns: 3000})
  })
})
