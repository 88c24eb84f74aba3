import {XmlsmithError} from '../../errors.ts'
import {fontoxpath} from './xpath31.ts'

/** The prefix under which rewritten expressions call our own functions. */
export const OWN_PREFIX = 'xmlsmith'
export const OWN_NAMESPACE = 'urn:xmlsmith:xpath'

/** What the caller of an expression passes as fontoxpath's `currentContext`. */
export interface Evaluation {
  /** A limit that an expression went past. */
  refusal?: XmlsmithError
}

export type Define<Context extends Evaluation> = <Arguments extends unknown[]>(
  localName: string,
  parameters: string[],
  result: string,
  body: (context: Context, ...values: Arguments) => unknown,
) => void

/** Defines `xmlsmith:NAME` in XPath 3.1. fontoxpath checks and converts the arguments by the `parameters`' types. */
export function define<Context extends Evaluation, Arguments extends unknown[]>(
  localName: string,
  parameters: string[],
  result: string,
  body: (context: Context, ...values: Arguments) => unknown,
): void {
  fontoxpath().registerCustomXPathFunction(
    {namespaceURI: OWN_NAMESPACE, localName},
    parameters,
    result,
    ({currentContext}, ...values) => {
      const context = currentContext as Context
      try {
        return body(context, ...(values as Arguments))
      } catch (error) {
        // fontoxpath wraps what is thrown, and a limit must end the run as itself.
        if (error instanceof XmlsmithError) context.refusal = error
        throw error
      }
    },
  )
}
