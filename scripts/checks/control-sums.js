// The rules of examples/payments, on a real ISO 20022 credit transfer: each count and control sum must match.
import assert from 'node:assert/strict'
import {join} from 'node:path'
import {createGenerator} from '../../dist/index.js'

const DOCUMENTS = 20
const shared = process.env.XMLSMITH_SHARED ?? '../shared'
const PAYMENT = '/Document/CstmrCdtTrfInitn/PmtInf'
const HEADER = '/Document/CstmrCdtTrfInitn/GrpHdr'
const compute = (xpath, expression) => ({xpath, strategy: 'compute', config: {expression}})

const generator = await createGenerator({
  source: join(shared, 'yardstick/industry/iso20022-pain001/pain.001.001.09.xsd'),
  seed: 'control sums',
  validation: 'schema',
  profile: {
    rules: [
      {xpath: PAYMENT, occurs: [2, 3]},
      {xpath: `${PAYMENT}/CdtTrfTxInf`, occurs: [1, 5]},
      {xpath: `${PAYMENT}/CdtTrfTxInf/Amt`, choose: 'InstdAmt'},
      compute(`${HEADER}/NbOfTxs`, 'count(//CdtTrfTxInf)'),
      compute(`${HEADER}/CtrlSum`, 'sum(//CdtTrfTxInf/Amt/InstdAmt)'),
      compute(`${PAYMENT}/NbOfTxs`, 'count(../CdtTrfTxInf)'),
      compute(`${PAYMENT}/CtrlSum`, 'sum(../CdtTrfTxInf/Amt/InstdAmt)'),
    ],
  },
})

/** The decimals in elements of one name, as whole numbers of 10^-17, the finest that the schema allows. */
function numbers(xml, name) {
  const found = xml.matchAll(new RegExp(`<(?:\\w+:)?${name}\\b[^>]*>(\\d+)\\.?(\\d*)<`, 'g'))
  return Array.from(found, ([, whole, fraction]) => BigInt(whole + fraction.padEnd(17, '0')))
}

let transactions = 0
for await (const {text} of generator.documents({count: DOCUMENTS})) {
  const payments = text.split(/<(?:\w+:)?PmtInf>/).slice(1)
  assert.ok(payments.length >= 2)
  for (const part of [text, ...payments]) {
    const amounts = numbers(part, 'InstdAmt')
    assert.equal(numbers(part, 'NbOfTxs')[0], BigInt(amounts.length) * 10n ** 17n)
    assert.equal(
      numbers(part, 'CtrlSum')[0],
      amounts.reduce((sum, amount) => sum + amount),
    )
  }
  transactions += numbers(text, 'InstdAmt').length
}
await generator.close()
console.log(`control sums: ${DOCUMENTS} pain.001 documents with ${transactions} transactions add up`)
