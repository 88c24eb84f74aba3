import {join} from 'node:path'
import {expect} from 'chai'
import {walk} from '../../src/fluent/index.ts'
import {encode} from '../../src/io/encodings.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

async function collect(elements, read) {
  const results = []
  for await (const element of elements) results.push(read(element))
  return results
}

describe('walk', () => {
  it('gives each chosen element with the namespaces and entities around it, however the text is cut', async () => {
    const xml =
      '<!DOCTYPE r [<!ENTITY e "é">]>\r\n<r xmlns="urn:r"><g xmlns:p="urn:p">\r\n<p:a>&e;<p:a/></p:a></g><a>2</a></r>'
    async function* letters() {
      yield* xml
    }
    const found = await collect(walk(letters(), 'a'), (a) => [a.namespace(), a.text()])
    expect(found).to.deep.equal([
      ['urn:p', 'é'],
      ['urn:r', '2'],
    ])
    expect(await collect(walk(xml, '/r/a'), (a) => a.text())).to.deep.equal(['2'])
  })

  for (const [encoding, bom] of [
    ['utf-8', true],
    ['utf-16be', true],
    ['windows-1251', false],
  ]) {
    it(`reads a long file in ${encoding}`, async () => {
      const xml = `<?xml version="1.0" encoding="${encoding}"?><r>${`<a>${'Ж'.repeat(999)}</a>`.repeat(200)}</r>`
      const file = join(scratch({'a.xml': encode(xml, encoding, bom)}), 'a.xml')
      expect(await collect(walk({file}), (a) => a.text())).to.deep.equal(Array(200).fill('Ж'.repeat(999)))
    })
  }

  it('gives an element before the rest has been read', async () => {
    async function* endless() {
      for (yield '<r>'; ;) yield '<a n="1"/>'
    }
    for await (const a of walk(endless(), ({attributes}) => 'n' in attributes)) return expect(a.name()).to.equal('a')
  })

  it('places errors in the whole file', async () => {
    const value = await failure(() => collect(walk('<r>\n<a>\n<n>x</n></a></r>'), (a) => a.read('n', 'number')))
    const cut = await failure(() => collect(walk('<r>\n<a/>\n'), String))
    expect([value.place.line, cut.code, cut.place.line]).to.deep.equal([3, 'XS_XML_MALFORMED', 3])
  })
})
