import {XmlsmithError} from '../../../errors.ts'
import {fontoxpath} from '../../../xml/xpath/xpath31.ts'
import type {Run} from './run.ts'

/** The prefix under which rewritten expressions call our own functions. */
export const OWN_PREFIX = 'xmlsmith'
export const OWN_NAMESPACE = 'urn:xmlsmith:schematron'

/** Defines `xmlsmith:NAME`. fontoxpath checks and converts the arguments by the `parameters`' types. */
export function define<Arguments extends unknown[]>(
  localName: string,
  parameters: string[],
  result: string,
  body: (run: Run, ...values: Arguments) => unknown,
): void {
  fontoxpath().registerCustomXPathFunction(
    {namespaceURI: OWN_NAMESPACE, localName},
    parameters,
    result,
    ({currentContext}, ...values) => {
      const run = currentContext as Run
      try {
        return body(run, ...(values as Arguments))
      } catch (error) {
        // fontoxpath wraps what is thrown, and a limit must end the run as itself.
        if (error instanceof XmlsmithError) run.refusal = error
        throw error
      }
    },
  )
}
