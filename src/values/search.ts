import {Random} from '../random/random.ts'
import {isCalendarKind} from '../xsd/datatypes/calendar.ts'
import {checkerOf} from '../xsd/datatypes/check.ts'
import {expressionOfStep, lengthSpan, normalize} from '../xsd/datatypes/facets.ts'
import {tokenFormOf} from '../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {drawerOf, drawsWhiteSpace} from '../xsd/pattern/draw.ts'
import {samplerOf} from '../xsd/pattern/layers.ts'
import {type Latitude, LATITUDES} from './forms/form.ts'
import {textsOf} from './forms/forms.ts'
import {isNumber} from './ladders/ladders.ts'
import type {Maker, ValueSettings} from './maker.ts'

const TRIES = 24
const WITNESSES = 6

/**
 * Keeps the draws of a maker that `accepts` passes. It first looks for witnesses in `probes` fixed draws, and gives
 * undefined unless it finds `needed` of them. They stand in after a run of bad luck, so the result never fails.
 */
export function filtered(
  maker: Maker,
  accepts: (text: string) => boolean,
  probes: number,
  needed = 1,
): Maker | undefined {
  const witnesses: string[] = []
  const stream = Random.of('probe')
  for (let left = probes; left > 0 && witnesses.length < WITNESSES && witnesses.length + left >= needed; left--) {
    const text = maker(stream)
    if (accepts(text)) witnesses.push(text)
  }
  if (witnesses.length < needed) return undefined
  return (random) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const text = maker(random)
      if (accepts(text)) return text
    }
    return random.pick(witnesses)
  }
}

export const isText = ({variety, primitive = 'string'}: SimpleType): boolean =>
  variety === 'atomic' && primitive === 'string'

/** Valid, and the same after its white space is normalised. */
export function acceptorOf(type: SimpleType): (text: string) => boolean {
  const check = checkerOf(type)
  return (text) => !check(text) && normalize(text, type.facets.whiteSpace) === text
}

/** Draws straight from the one pattern of a string type, where no other facet can turn a draw down. */
function directMaker(type: SimpleType): Maker | undefined {
  const {patterns, whiteSpace} = type.facets
  if (!isText(type) || tokenFormOf(type) || patterns.length !== 1) return undefined
  const expression = expressionOfStep(patterns[0])
  const {min, max} = lengthSpan(type.facets)
  if (expression.kind === 'automaton') return undefined
  if (expression.shortest === Infinity || expression.shortest < min || expression.longest > max) return undefined
  return whiteSpace === 'preserve' || !drawsWhiteSpace(expression) ? drawerOf(expression) : undefined
}

/** How many characters a value may have more than the shortest. In dates and numbers, extra ones are mostly padding. */
function slackOf(type: SimpleType, latitude: Latitude): number {
  if (isText(type) || latitude === 'any') return 8
  return isCalendarKind(type.primitive) || (isNumber(type) && latitude === 'unusual') ? 0 : 3
}

/**
 * Values of an atomic or list type with patterns, or undefined when it has none. The cheap ways come first: ordinary
 * values, then draws from one pattern. Last comes the intersection of all facets as automata, which misses nothing.
 */
export function searchMaker(type: SimpleType, plain: Maker | undefined, settings: ValueSettings): Maker | undefined {
  const accepts = acceptorOf(type)
  const {max} = lengthSpan(type.facets)
  // Xerces counts a character outside the Basic Multilingual Plane as two.
  const acceptsEverywhere = isText(type) ? (text: string) => text.length <= max && accepts(text) : accepts
  let maker = (plain && filtered(plain, accepts, 10, WITNESSES)) ?? directMaker(type)
  for (const step of isText(type) ? type.facets.patterns.toReversed() : []) {
    const expression = expressionOfStep(step)
    if (expression.shortest === Infinity || expression.shortest > max) return undefined
    maker ??= filtered(drawerOf(expression), acceptsEverywhere, 16, WITNESSES)
  }
  for (const latitude of isText(type) ? LATITUDES.slice(1) : LATITUDES) {
    if (maker) break
    const {expression, span} = textsOf(type, latitude, settings)
    const sampler = samplerOf(expression, span, slackOf(type, latitude))
    maker =
      sampler && filtered(sampler, latitude === 'any' ? accepts : acceptsEverywhere, latitude === 'any' ? 500 : 100)
  }
  return maker
}
