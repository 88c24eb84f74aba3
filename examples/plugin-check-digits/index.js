// xmlsmith supplies this module to the plugins that it loads, so the package needs no dependency.
import {defineStrategy, StrategyError} from 'xmlsmith/plugin'

const digitsFromTheRight = (number) => [...number].reverse().map(Number)
const toNextTen = (terms) => (10 - (terms.reduce((sum, term) => sum + term, 0) % 10)) % 10

const luhn = (number) =>
  toNextTen(digitsFromTheRight(number).map((digit, at) => (at % 2 === 1 ? digit : digit * 2 - (digit > 4 ? 9 : 0))))

const gtin = (number) => toNextTen(digitsFromTheRight(number).map((digit, at) => (at % 2 === 1 ? digit : digit * 3)))

function numbersWith(checkDigit, {name, description, length}) {
  return defineStrategy({
    name,
    description,
    options: {
      type: 'object',
      additionalProperties: false,
      properties: {
        prefix: {description: 'The first digits.', type: 'string', pattern: '^\\d*$', default: ''},
        length: {description: 'Digits in all.', type: 'integer', minimum: 2, maximum: 40, default: length},
        serial: {description: 'Count up from 1, so that no number repeats.', type: 'boolean', default: false},
      },
      examples: [{prefix: '400', serial: true}],
    },
    check({prefix, length}) {
      if (prefix.length >= length - 1) {
        throw new StrategyError(`The prefix ${prefix} leaves no room in ${length} digits.`, 'Raise "length".')
      }
    },
    create({prefix, length, serial}) {
      const free = length - prefix.length - 1
      const largest = 10n ** BigInt(free) - 1n
      // No counter and no Math.random: the ordinal and the seeded stream make workers and shards agree.
      return (context) => {
        const middle = serial ? context.ordinal + 1 : context.random.bigBetween(0n, largest)
        if (middle > largest) throw new StrategyError(`All ${largest} numbers are used up.`, 'Shorten "prefix".')
        const number = prefix + String(middle).padStart(free, '0')
        return number + checkDigit(number)
      }
    },
  })
}

export default [
  numbersWith(luhn, {name: 'luhn', description: 'A number with a Luhn check digit, as on payment cards.', length: 16}),
  numbersWith(gtin, {name: 'gtin', description: 'A GS1 article number, as in bar codes.', length: 13}),
]
