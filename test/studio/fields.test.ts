import {join} from 'node:path'
import {expect} from 'chai'
import {Engines} from '../../src/studio/work/engines.ts'
import {branchesTo, searchFields, upperBranches} from '../../src/studio/work/fields.ts'
import {Workspace} from '../../src/studio/work/workspace.ts'
import {scratch} from '../support/scratch.ts'
import {ORDERS, xsd} from './running.ts'

function topOf(text, name = 'a.xsd') {
  const source = join(scratch({[name]: text}), name)
  return new Engines(new Workspace({source})).top({source})
}

const type = (name, elements) =>
  `<xs:complexType name="${name}"><xs:sequence>${elements}</xs:sequence></xs:complexType>`
const optional = (name, type) => `<xs:element name="${name}" type="${type}" minOccurs="0"/>`

/** Ten ways down from each of twelve levels, and from the last back to the first. */
const ENDLESS = xsd(
  '<xs:element name="top" type="T0"/>' +
    Array.from({length: 12}, (_, level) =>
      type(`T${level}`, [...'abcdefghij'].map((name) => optional(name, `T${level + 1}`)).join('')),
    ).join('') +
    type('T12', optional('needle', 'xs:int') + optional('again', 'T0')),
)

describe("the studio's field tree", () => {
  it('unfolds each step of a path, and nothing else', async () => {
    const {children} = branchesTo(await topOf(ORDERS), ['/orders/order/item'])
    expect(Object.keys(children)).to.deep.equal(['', '/orders', '/orders/order', '/orders/order/item'])
    expect(children['/orders'][0]).to.deep.include({type: 'Order', occurs: [1, null], hasValue: false})
    expect(children['/orders/order/item'][0].facets).to.deep.equal({pattern: '[A-Z]{3}-[0-9]{5}'})
  })

  it("has a sample's own values", async () => {
    const {children} = upperBranches(await topOf('<a id="7"><b>x</b></a>', 'a.xml'), 10)
    expect(children['/a'].map(({path, sample}) => `${path}=${sample}`)).to.deep.equal(['/a/@id=7', '/a/b=x'])
  })

  it('unfolds no more of an endless schema than it is asked for', async () => {
    const {children, partial} = upperBranches(await topOf(ENDLESS), 100)
    expect([Object.values(children).flat().length, partial]).to.deep.equal([91, true])
  })

  it('finds fields by their name, and by words of their path', async () => {
    const top = await topOf(ORDERS)
    const paths = (query) => searchFields(top, query).fields.map(({path}) => path)
    expect(paths('@ID')).to.deep.equal(['/orders/order/@id'])
    expect(paths('item/p')).to.deep.equal(['/orders/order/item/price'])
  })

  it('finds a field that lies below a trillion paths, and gives up on one that is not there', async () => {
    const top = await topOf(ENDLESS)
    expect(searchFields(top, 'needle').fields[0].path).to.equal(`/top${'/a'.repeat(12)}/needle`)
    expect(searchFields(top, 'nothing')).to.deep.equal({fields: [], partial: true})
  })
})
