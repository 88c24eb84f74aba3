import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

const uppercase = (text: string) => text.toUpperCase()
const lowercase = (text: string) => text.toLowerCase()

const TRANSFORMS = {
  uppercase,
  lowercase,
  upper: uppercase,
  lower: lowercase,
  capitalize: (text: string) => text.replace(/^./su, uppercase),
  trim: (text: string) => text.trim(),
  digits: (text: string) => text.replace(/\D/g, ''),
}

export default defineStrategy<{ref: string; transform?: keyof typeof TRANSFORMS}>({
  name: 'reference',
  description: 'Copies the value of another field of the same document.',
  options,
  create({ref, transform}, field, host) {
    const change = transform && TRANSFORMS[transform]
    const missing = `Nothing is at ${ref}, so ${field.path} is empty.`
    return (context) => {
      const text = context.ref(ref)
      if (text !== undefined) return change ? change(text) : text
      host.warn(missing, 'Check the path. If the target is optional, give it a rule that makes it present.')
      return ''
    }
  },
})
