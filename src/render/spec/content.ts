import {type Warn, XmlsmithError} from '../../errors.ts'
import {forbiddenCharacter} from '../../xml/escape.ts'
import {isTruthy, print} from './data.ts'
import {type Template, TemplateFault} from './django/context.ts'
import {compileTemplate} from './django/template.ts'
import {compileParts, type Part} from './parts.ts'
import type {Spot} from './spot.ts'

/** Content in either form: a list of parts, or a Django-style string. */
export function compileContent(spot: Spot, warn: Warn): Template {
  const {value} = spot
  if (typeof value === 'string' && /\{\{\s*_(UUID|NOW)\b/.test(value)) {
    const remedy = 'Write {% uuid4 %} or {% now "c" %}.'
    warn(spot.warning('XS_IGNORED', '_UUID and _NOW have a value only in a list of parts.', remedy))
  }
  const template = placed(spot, () =>
    typeof value === 'object' ? compileParts(spot.items.map(partOf)) : compileTemplate(print(value)),
  )
  return (context) =>
    writable(
      placed(spot, () => template(context)),
      spot,
    )
}

function partOf(spot: Spot): Part {
  if ('text' in spot.fields) return {text: print(spot.at('text').value)}
  if (!spot.at('var').present) {
    throw spot.error('XS_SPEC_INVALID', 'This part has neither "text" nor "var".', 'Give it one, or remove it.')
  }
  const hidesContent = isTruthy(spot.at('hide_content_if_missing').value)
  return {variable: spot.at('var').text, fallback: spot.at('default').value, hidesContent}
}

export function writable(text: string, spot: Spot): string {
  const character = forbiddenCharacter(text)
  if (character === undefined) return text
  const message = `This content gives the character ${character}, which XML forbids.`
  throw spot.error('XS_VALUE_UNWRITABLE', message, 'Remove it from the data.')
}

function placed<T>(spot: Spot, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (error instanceof XmlsmithError && !error.place) {
      throw new XmlsmithError(error.code, error.message, {place: spot.place, remedy: error.remedy})
    }
    if (!(error instanceof TemplateFault)) throw error
    throw new XmlsmithError('XS_TEMPLATE_INVALID', error.message, {place: spot.place, remedy: error.remedy})
  }
}
