import type {SchemaDocument} from '../model.ts'
import type {Assembly} from './assemble.ts'
import type {Source} from './tag.ts'

/** Each file once, for a validator. An import that was resolved by its namespace is given a `schemaLocation`. */
export function documentsOf({sources, targets, builtIn}: Assembly): SchemaDocument[] {
  const documents = new Map<string, SchemaDocument>()
  const used = new Set<Source>(targets.values())
  for (const source of sources) {
    const {location, root} = source
    if (documents.has(location) || (source === builtIn && !used.has(source))) continue
    const {ownerDocument} = root.element
    let text = ownerDocument.source
    const references = new Map<string, string>()
    for (const tag of root.children.toReversed()) {
      const target = targets.get(tag)
      if (!target) continue
      let written = tag.raw('schemaLocation')
      if (written === undefined) {
        written = `namespace-${sources.indexOf(target)}.xsd`
        const at = tag.element.start + 1 + tag.element.nodeName.length
        text = `${text.slice(0, at)} schemaLocation="${written}"${text.slice(at)}`
      }
      references.set(written, target.location)
    }
    documents.set(location, {
      location,
      text,
      parsed: text === ownerDocument.source ? ownerDocument : undefined,
      references,
    })
  }
  return [...documents.values()]
}
