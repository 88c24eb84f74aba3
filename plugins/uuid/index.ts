import {defineStrategy, type Field, type RandomStream} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

const NAME_TYPES = new Set(['ID', 'IDREF', 'NCName', 'Name'])
const BYTES = Array.from({length: 256}, (_, byte) => byte.toString(16).padStart(2, '0'))

const hex = (value: number) => BYTES[value >> 8] + BYTES[value & 255]
const group = (random: RandomStream) => hex(random.below(0x10000))

export default defineStrategy<{uppercase?: boolean; hyphens?: boolean; prefix: string; suffix: string}>({
  name: 'uuid',
  description: 'A random UUID (version 4) that follows the seed.',
  options,
  create({prefix, suffix, ...config}, field) {
    const uppercase = config.uppercase ?? wantsCapitals(field)
    const dash = (config.hyphens ?? hasRoomForHyphens(field, prefix.length + suffix.length)) ? '-' : ''
    // An XML name cannot begin with a digit.
    const lowest = prefix === '' && NAME_TYPES.has(field.builtin) ? 0xa000 : 0
    return ({random}) => {
      const first = hex(random.between(lowest, 0xffff)) + group(random) + dash + group(random)
      const versionAndVariant = hex(0x4000 + random.below(0x1000)) + dash + hex(0x8000 + random.below(0x4000))
      const uuid = first + dash + versionAndVariant + dash + group(random) + group(random) + group(random)
      return prefix + (uppercase ? uuid.toUpperCase() : uuid) + suffix
    }
  },
})

function wantsCapitals({facets: {pattern}, examples: [example = '']}: Field): boolean {
  if (pattern !== undefined) return /A-[FZ]/.test(pattern) && !/a-[fz]/.test(pattern)
  return /^[\dA-F-]{32,36}$/.test(example) && /[A-F]/.test(example)
}

function hasRoomForHyphens({builtin, facets}: Field, taken: number): boolean {
  const room = Number(facets.length ?? facets.maxLength ?? Infinity) - taken
  return builtin !== 'hexBinary' && room >= 36 && !/\]\{32\}$/.test(facets.pattern ?? '')
}
