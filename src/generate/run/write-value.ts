import {messageOf, XmlsmithError} from '../../errors.ts'
import type {ByteWriter} from '../../io/byte-writer.ts'
import type {Instance} from './instance.ts'

/** Writes the value of a node, escaped as its place asks. */
export function writeValue(out: ByteWriter, node: Instance, value: string): void {
  const {markup, rule} = node.plan
  if (out.plain(value, markup.plain)) return
  try {
    out.text(markup.escape(value))
  } catch (error) {
    const giver = rule ? `that ${rule.label} gives` : 'for'
    throw new XmlsmithError('XS_VALUE_UNWRITABLE', `The value ${giver} ${node.path} ${messageOf(error)}.`, {
      place: rule?.place,
      remedy: 'Remove that from the value, or from the list or script that it comes from.',
      cause: error,
    })
  }
}
