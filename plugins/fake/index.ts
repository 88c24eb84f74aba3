import {type Context, defineStrategy, type Field, type RandomStream, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

/** How often a value is drawn again for being too long or too short. */
const TRIES = 20

export default defineStrategy<{kind?: string; locale?: string; group?: string}>({
  name: 'fake',
  description: 'A believable name, address, account or other value, in a locale.',
  options,
  check({kind, locale}, host) {
    host.fake(kind ?? 'word', locale)
  },
  create({kind, locale, group}, field, host) {
    // With nothing to go by but a schema, `auto` reads the name best. A sample's `value` would stay as it was.
    if ((kind ?? locale ?? group) === undefined && field.examples.length === 0) return ({value}) => value

    let draw: (random: RandomStream) => string
    try {
      draw = host.fake(kind ?? field.name, locale)
    } catch (error) {
      if (kind !== undefined) throw error
      throw new StrategyError(
        `The name of ${field.path} is no kind of fake value.`,
        'Give the rule a "kind", such as "city".',
      )
    }
    const fits = lengthTest(field)
    const streamOf = (context: Context) =>
      group === undefined ? context.random : context.sharedRandom(`fake ${group}`, 'parent')
    return (context) => {
      const random = streamOf(context)
      let text = draw(random)
      for (let tries = 1; tries < TRIES && !fits(text); tries++) text = draw(random)
      return text
    }
  },
})

function lengthTest({facets: {length, minLength, maxLength}}: Field): (text: string) => boolean {
  const [min, max] = [Number(length ?? minLength ?? 0), Number(length ?? maxLength ?? Infinity)]
  return (text) => text.length >= min && text.length <= max
}
