import {messageOf, type Place, XmlsmithError} from '../../../errors.ts'
import {limitExceeded} from '../../../limits.ts'
import type {Namespaces} from './steps.ts'
import {parseXPath, type Syntax} from './xqueryx.ts'

/** An XPath as it stands in a rule file. */
export interface Source {
  text: string
  place: Place
}

export function parse(source: Source): Syntax {
  try {
    return parseXPath(source.text)
  } catch (error) {
    if (error instanceof RangeError) throw limitExceeded('expressionNesting', 'This XPath', source.place)
    const column = /<>:\d+:(\d+)/.exec(messageOf(error))?.[1]
    const message = `"${excerpt(source.text)}" is not an XPath expression${column ? `: see character ${column}` : ''}.`
    throw new XmlsmithError('XS_SCHEMATRON_INVALID', message, {
      place: source.place,
      remedy: 'Correct it.',
      cause: error,
    })
  }
}

/** The cause of a dynamic error, without the frames and the names of our own functions that fontoxpath puts around it. */
export function reasonOf(error: unknown): string {
  const lines = messageOf(error).split('\n')
  const line = lines.find((each) => !each.startsWith('Custom XPath function')) ?? lines[0]
  return line
    .replace(/^(Error: )+/, '')
    .replace(
      /Multiplicity of .* for (\S+) is incorrect. Expected "[?1]?", but got "\+"/,
      '$1() takes one value, not several',
    )
    .replace(/\bto-(decimal|integer)\(/, 'xs:$1(')
    .replace(/\.$/, '')
}

const excerpt = (text: string): string => (text.length > 200 ? `${text.slice(0, 200)}...` : text)

export function staticError(error: unknown, {text, place}: Source, namespaces: Namespaces): XmlsmithError {
  const [, uri, local, arity] = /Function (?:Q\{(.*?)\})?(\S+) with arity of (\d+)/.exec(messageOf(error)) ?? []
  if (local === undefined) {
    return new XmlsmithError('XS_SCHEMATRON_INVALID', `"${excerpt(text)}" cannot be compiled: ${reasonOf(error)}.`, {
      place,
      remedy: 'Declare each prefix with <ns>, each variable with <let>, and each parameter with <param>.',
    })
  }
  const prefix = [...namespaces].find(([, declared]) => declared === uri)?.[0]
  const name = prefix ? `${prefix}:${local}` : local
  const message = `The function ${name}() with ${arity} argument${arity === '1' ? '' : 's'} is not supported.`
  return new XmlsmithError('XS_SCHEMATRON_UNSUPPORTED', message, {
    place,
    remedy: 'Write the test with other XPath functions, or leave its pattern out with a phase.',
  })
}
