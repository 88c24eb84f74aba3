import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy<{value: string | number | boolean}>({
  name: 'fixed',
  description: 'The same value every time.',
  options,
  create({value}) {
    const text = String(value)
    return () => text
  },
})
