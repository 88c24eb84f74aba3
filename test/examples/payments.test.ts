import {expect} from 'chai'
import {fileURLToPath} from 'node:url'
import {xmlsmith} from '../support/cli.ts'

const example = (name) => fileURLToPath(new URL(`../../examples/payments/${name}`, import.meta.url))
const cents = (xml, name) =>
  Array.from(xml.matchAll(new RegExp(`<${name}>(\\d+)\\.?(\\d*)<`, 'g')), ([, whole, part]) =>
    BigInt(whole + part.padEnd(2, '0')),
  )

describe('the payments example', () => {
  it('has counts and control sums that match the transfers after them', () => {
    const args = ['generate', example('payments.xsd'), '-c', example('payments.profile.json'), '-s', '1']
    const {status, stdout, stderr} = xmlsmith(args)
    expect([status, stderr]).to.deep.equal([0, ''])
    const batches = stdout.split('<batch>').slice(1)
    expect(batches).to.have.length(2)
    for (const part of [stdout, ...batches]) {
      const amounts = cents(part, 'amount')
      expect(part.match(/<count>(\d+)/)[1]).to.equal(String(amounts.length))
      expect(cents(part, 'controlSum')[0]).to.equal(amounts.reduce((sum, amount) => sum + amount))
    }
    expect(stdout).to.match(/<purpose>(Invoice|Instalment) 000001</)
  })
})
