import {createRequire} from 'node:module'
import type * as FakerPackage from '@faker-js/faker'
import {messageOf, XmlsmithError} from '../../errors.ts'
import {Random} from '../../random/random.ts'
import {didYouMean} from '../../suggest.ts'
import type {Maker} from '../maker.ts'

/** The modules that only make data. `helpers` evaluates its arguments, and is left out with faker's inner parts. */
const MODULES =
  `airline animal book color commerce company database date finance food git hacker image internet location
  lorem music number person phone science string system vehicle word`.split(/\s+/)

type Methods = Record<string, () => unknown>

/** Draws from a method of faker's, such as `commerce.productName`, on our stream. Its dates lie around `today`. */
export function fakerMethod(name: string, fakerLocale: string, today: Date): Maker {
  const require = createRequire(import.meta.url)
  const {faker: stock} = require(`@faker-js/faker/locale/${fakerLocale}`) as typeof FakerPackage
  let stream = Random.of(name)
  const faker = new (stock.constructor as typeof FakerPackage.Faker)({
    locale: stock.rawDefinitions,
    randomizer: {next: () => stream.below(2 ** 53) / 2 ** 53, seed() {}},
  })
  faker.setDefaultRefDate(today)

  const methods = new Map<string, () => unknown>()
  for (const module of MODULES) {
    for (const [method, call] of Object.entries((faker as unknown as Record<string, Methods>)[module])) {
      if (typeof call === 'function') methods.set(`${module}.${method}`, call)
    }
  }
  const method = methods.get(name)
  if (!method) {
    const remedy = didYouMean(name, methods.keys()) ?? `Its modules are ${MODULES.join(', ')}.`
    throw new XmlsmithError('XS_FAKE_KIND_UNKNOWN', `Faker has no method "${name}".`, {remedy})
  }

  const maker: Maker = (random) => {
    stream = random
    try {
      return asText(method())
    } catch (error) {
      const message = `Faker's ${name} gives no text in the locale ${fakerLocale}: ${messageOf(error).split('\n')[0]}`
      throw new XmlsmithError('XS_FAKE_KIND_UNKNOWN', message, {remedy: 'Choose another kind or locale.', cause: error})
    }
  }
  maker(stream)
  return maker
}

function asText(value: unknown): string {
  if (value instanceof Date) return value.toISOString()
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value)
  throw new TypeError('its result has several parts.')
}
