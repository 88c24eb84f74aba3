import {XmlsmithError} from '../errors.ts'
import {type NamespaceTable, Prefixes} from '../xml/prefixes.ts'
import {serialize} from '../xml/serialize.ts'
import {grow, parseRelativeXGenPath, plant, type XGenPathOptions} from './xgenpath.ts'

export interface CreateOptions extends XGenPathOptions {
  /** The namespaces of the prefixes in the paths. `_` is the default namespace. */
  namespaces?: NamespaceTable
  /** Spaces a level, or 0 for one line. Default: 2. */
  indent?: number
}

/** A new document. The first xGenPath starts with `/`, and each further one is appended to the root. */
export function create(paths: string | readonly string[], options: CreateOptions = {}): string {
  const [first, ...others] = [paths].flat()
  if (first === undefined)
    throw new XmlsmithError('XS_USAGE', 'There is no xGenPath.', {remedy: 'Give one, such as /a/b.'})
  const counts = [...(options.counts ?? [])]
  const optionsFor = (path: string): CreateOptions => ({
    ...options,
    counts: counts.splice(0, path.split('[?]').length - 1),
  })
  const [{ownerDocument: document}] = plant(first, optionsFor(first))
  const prefixes = new Prefixes(document, options.namespaces)
  for (const path of others) grow([document.documentElement], parseRelativeXGenPath(path, optionsFor(path)), prefixes)
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(document, {indent: options.indent ?? 2})}`
}
