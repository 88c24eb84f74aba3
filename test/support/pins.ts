import {createGenerator} from '../../src/index.ts'
import {commandLines, errorCodes, exportLines} from './surface.ts'

export const PINS_FOLDER = 'test/fixtures/pins'

const asText = (lines) => `${lines.join('\n')}\n`

const seeded =
  (source, options = {}) =>
  async () => {
    const generator = await createGenerator({source, seed: 'pinned', now: '2025-03-14T09:30:00Z', ...options})
    // Not the first document, so that what carries on through a batch is pinned too.
    return generator.document(1).finally(() => generator.close())
  }

/** What users rely on: for each file in the folder of pins, how to get what it should hold. */
export const PINS = {
  'exports.txt': () => asText(exportLines()),
  'commands.txt': async () => asText(await commandLines()),
  'error-codes.txt': () => asText(errorCodes()),
  'orders.xml': seeded('examples/orders.xsd'),
  'orders-with-profile.xml': seeded('examples/orders.xsd', {profile: 'examples/orders.profile.json'}),
  'payments-de-AT.xml': seeded('examples/payments/payments.xsd', {
    profile: 'examples/payments/payments.profile.json',
    locale: 'de_AT',
  }),
  'shop-from-freexmltoolkit.xml': seeded('examples/migrate/shop.xsd', {
    profile: 'examples/migrate/freexmltoolkit.json',
  }),
  'invoice-from-sample.xml': seeded('examples/validate/invoice.xml', {
    profile: {
      rules: [
        {xpath: '//line', occurs: 3},
        {xpath: '//line/*', strategy: 'auto'},
      ],
    },
  }),
}
