import type {Warn} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {didYouMean} from '../../suggest.ts'
import {isNcName, XML_NAMESPACE} from '../../xml/names.ts'
import {call, type Recursion, resultOf} from '../recursion.ts'
import {compileContent, writable} from './content.ts'
import {isTruthy} from './data.ts'
import type {Template} from './django/context.ts'
import {relativePath} from './folder.ts'
import type {Spot} from './spot.ts'

interface NodeSpec {
  spot: Spot
  /** With its prefix. */
  name: string
  local: string
  content: Template
  required: boolean
  allowEmpty: boolean
}

export interface ElementSpec extends NodeSpec {
  /** The `xmlns:` attributes to write. */
  declarations: [string, string][]
  attributes: NodeSpec[]
  children: ElementSpec[]
  repetition?: Repetition
  requiredParameters: string[]
  condition?: Template
  skipIfNoChildren: boolean
  hideEmptyContent: boolean
  nestedXml?: string
  cdata?: string
  replaceExisting?: string[]
  ignoreExisting?: string[]
  findsFileGroup: boolean
}

export interface Filter {
  field: string
  pattern: Template
  spot: Spot
}

export interface External {
  kind: 'external'
  folder: string
  file: string
  document?: DocumentSpec
  pointer?: ElementSpec
  filters: Filter[]
  spot: Spot
}

export type Repetition =
  {kind: 'files'; filters: Filter[]} | {kind: 'items'; key: string} | {kind: 'folders'; path: string} | External

export interface DocumentSpec {
  root: ElementSpec
  externals: External[]
}

type Namespaces = ReadonlyMap<string, string>

interface Position {
  warn: Warn
  depth: number
  inScope: Namespaces
  /** Those of the document's root, which its external documents inherit. */
  ofRoot: Namespaces
  externals: External[]
}

// "-min" and "-max" describe forms, and have no effect on a document in ESSArch either.
const NODE_KEYS = ['-name', '-namespace', '#content', '-req', '-allowEmpty', '-min', '-max']
const ELEMENT_KEYS = [
  ...NODE_KEYS, '-nsmap', '-attr', '-children', '-skipIfNoChildren', '-hideEmptyContent', '-requiredParameters', '-if',
  '-containsFiles', '-filters', '-foreach', '-foreachdir', '-external', '-nestedXMLContent', '-CDATAContent',
  '-replaceExisting', '-ignoreExisting', '-enable_FILEGROUPID', '-schemasToPreserve', '-schemaPreservationLocation',
] // prettier-ignore
const EXTERNAL_KEYS = ['-dir', '-file', '-specification', '-pointer', '-filters']

/** Checks and compiles a root element, or a profile that holds one under `specification`. */
export function compileSpecification(top: Spot, warn: Warn): DocumentSpec {
  const root = '-name' in top.fields || !top.at('specification').present ? top : top.at('specification')
  return resultOf(compileDocument(root, new Map(), 0, warn))
}

function* compileDocument(spot: Spot, inherited: Namespaces, depth: number, warn: Warn): Recursion<DocumentSpec> {
  const ofRoot = new Map([...inherited, ...namespacesOf(spot)])
  const position: Position = {warn, depth, inScope: new Map(), ofRoot, externals: []}
  const root = yield* call(compileElement(spot, position, ofRoot))
  if (root.repetition) warn(spot.warning('XS_IGNORED', 'The root element cannot be repeated or external.'))
  return {root, externals: position.externals.filter((each) => each !== root.repetition)}
}

function* compileElement(spot: Spot, outer: Position, own = namespacesOf(spot)): Recursion<ElementSpec> {
  const {warn} = outer
  if (outer.depth >= limit('nesting')) throw limitExceeded('nesting', 'This specification', spot.place)
  const declared = [...own].filter(([prefix, uri]) => prefix !== 'xml' && outer.inScope.get(prefix) !== uri)
  const inScope = declared.length > 0 ? new Map([...outer.inScope, ...declared]) : outer.inScope
  const position = {...outer, inScope, depth: outer.depth + 1}
  const node = compileNode(spot, ELEMENT_KEYS, position)
  const names = (key: string): string[] | undefined =>
    spot.at(key).value ? spot.at(key).items.map((item) => item.text) : undefined
  if (spot.at('-schemasToPreserve').items.length > 0) {
    const message = '"-schemasToPreserve" is ignored: xmlsmith does not put schemas into a package.'
    warn(spot.at('-schemasToPreserve').warning('XS_IGNORED', message))
  }
  const children: ElementSpec[] = []
  for (const child of spot.at('-children').items) children.push(yield* call(compileElement(child, position)))
  return {
    ...node,
    declarations: declared.map(([prefix, uri]) => [`xmlns:${prefix}`, uri]),
    attributes: spot.at('-attr').items.map((item) => compileNode(item, NODE_KEYS, position)),
    children,
    // A pointer stands in place of this element, so it cannot use what this element declares.
    repetition: yield* call(compileRepetition(spot, {...position, inScope: outer.inScope}, own)),
    requiredParameters: names('-requiredParameters') ?? [],
    condition: spot.at('-if').present ? compileContent(spot.at('-if'), warn) : undefined,
    skipIfNoChildren: isTruthy(spot.at('-skipIfNoChildren').value),
    hideEmptyContent: isTruthy(spot.at('-hideEmptyContent').value),
    nestedXml: spot.at('-nestedXMLContent').optionalText,
    cdata: spot.at('-CDATAContent').optionalText,
    replaceExisting: names('-replaceExisting'),
    ignoreExisting: names('-ignoreExisting'),
    findsFileGroup: isTruthy(spot.at('-enable_FILEGROUPID').value),
  }
}

function compileNode(spot: Spot, keys: string[], {inScope, warn}: Position): NodeSpec {
  reportUnknownKeys(spot, keys, warn)
  const local = checkedName(spot.at('-name').text.split('#')[0], spot.at('-name'))
  const prefix = spot.at('-namespace').optionalText
  if (prefix !== undefined && prefix !== 'xml' && !inScope.has(prefix)) {
    const remedy = didYouMean(prefix, inScope.keys()) ?? 'Declare it in the "-nsmap" of this element or an outer one.'
    throw spot.at('-namespace').error('XS_SPEC_INVALID', `The prefix "${prefix}" is in no "-nsmap".`, remedy)
  }
  return {
    spot,
    name: prefix === undefined ? local : `${prefix}:${local}`,
    local,
    content: compileContent(spot.at('#content'), warn),
    required: isTruthy(spot.at('-req').value),
    allowEmpty: isTruthy(spot.at('-allowEmpty').value),
  }
}

function* compileRepetition(spot: Spot, position: Position, own: Namespaces): Recursion<Repetition | undefined> {
  const {warn, ofRoot, depth} = position
  const filtersOf = (holder: Spot): Filter[] =>
    holder.at('-filters').entries.map(([field, at]) => ({field, pattern: compileContent(at, warn), spot: at}))
  if (isTruthy(spot.at('-containsFiles').value)) return {kind: 'files', filters: filtersOf(spot)}
  if (spot.at('-foreach').value) return {kind: 'items', key: spot.at('-foreach').text}
  if (spot.at('-foreachdir').present) return {kind: 'folders', path: relativePath(spot.at('-foreachdir'))}
  if (!spot.at('-external').value) return undefined
  const holder = spot.at('-external')
  reportUnknownKeys(holder, EXTERNAL_KEYS, warn)
  const [document, pointer] = [holder.at('-specification'), holder.at('-pointer')]
  const external: External = {
    kind: 'external',
    folder: relativePath(holder.at('-dir')),
    file: relativePath(holder.at('-file')),
    document: isTruthy(document.value) ? yield* call(compileDocument(document, ofRoot, depth, warn)) : undefined,
    pointer: isTruthy(pointer.value)
      ? yield* call(compileElement(pointer, position, new Map([...own, ...namespacesOf(pointer)])))
      : undefined,
    filters: filtersOf(holder),
    spot: holder,
  }
  position.externals.push(external)
  return external
}

function namespacesOf(spot: Spot): Namespaces {
  const declarations = spot.at('-nsmap').entries.map(([prefix, uri]): [string, string] => {
    if (uri.text === '' || prefix === 'xmlns' || (prefix === 'xml') !== (uri.text === XML_NAMESPACE)) {
      const message = `XML does not let "${prefix}" stand for "${uri.text}".`
      throw uri.error('XS_SPEC_INVALID', message, 'Choose another prefix or namespace.')
    }
    return [checkedName(prefix, uri), writable(uri.text, uri)]
  })
  return new Map(declarations)
}

function checkedName(name: string, spot: Spot): string {
  if (isNcName(name)) return name
  const remedy = 'Use letters, digits, "-", "_" and "."; a prefix goes in "-namespace".'
  throw spot.error('XS_SPEC_INVALID', `"${name}" is not an XML name.`, remedy)
}

function reportUnknownKeys(spot: Spot, known: string[], warn: Warn): void {
  for (const key of Object.keys(spot.fields).filter((each) => !known.includes(each))) {
    warn(spot.at(key).warning('XS_IGNORED', `The key "${key}" means nothing here.`, didYouMean(key, known)))
  }
}
