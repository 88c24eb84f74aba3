import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy<{expression: string}>({
  name: 'compute',
  description: 'Works a value out from other fields with XPath, such as a count or a control sum. Decimals stay exact.',
  options,
  uses: ['expression'],
  check: ({expression}, host) => void host.expression(expression),
  create: ({expression}, _field, host) => host.expression(expression),
})
