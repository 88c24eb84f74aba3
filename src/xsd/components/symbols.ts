import {formatPlace, type Warn, XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {clark, NameMap, type QName, XSD_NAMESPACE} from '../../xml/names.ts'
import {builtinType} from '../datatypes/builtins.ts'
import type {Assembly, Missing} from '../documents/assemble.ts'
import type {Tag} from '../documents/tag.ts'

/** The symbol spaces of Part 1, 2.5, under the words that messages use. */
export type Space = 'type' | 'element' | 'attribute' | 'group' | 'attribute group' | 'notation' | 'identity constraint'

const SPACES = new Map<string, Space>([
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['group', 'group'],
  ['attributeGroup', 'attribute group'],
  ['notation', 'notation'],
])

const COMMON_TYPES =
  'string token normalizedString boolean decimal integer int long short byte positiveInteger nonNegativeInteger ' +
  'float double date dateTime time duration gYear gYearMonth anyURI base64Binary hexBinary anyType ID IDREF'

export const globalName = (tag: Tag): QName => ({uri: tag.source.targetNamespace, local: tag.get('name')!})

export const isBuiltIn = ({uri, local}: QName): boolean =>
  uri === XSD_NAMESPACE && (local === 'anyType' || builtinType(local) !== undefined)

interface Table {
  ordered: Map<string, Tag>
  index: NameMap<Tag>
}

/** The tag that defines each global name, with redefinitions and overrides applied. */
export class Symbols {
  readonly #tables = new Map<Space, Table>()
  readonly #missing: Missing[]
  readonly #warn: Warn
  #redefinitions = false

  constructor({sources, revisions, missing}: Assembly, warn: Warn) {
    this.#missing = missing
    this.#warn = warn
    for (const tag of sources.flatMap(({root}) => root.children)) {
      const space = SPACES.get(tag.name)
      if (space && !(space === 'type' && isBuiltIn(globalName(tag)))) this.define(space, tag)
    }
    for (const revision of revisions) for (const tag of revision.children) this.#revise(tag)
  }

  /** By Clark name, in document order. */
  table(space: Space): ReadonlyMap<string, Tag> {
    return this.#table(space).ordered
  }

  find(space: Space, name: QName): Tag | undefined {
    return this.#table(space).index.get(name)
  }

  define(space: Space, tag: Tag): void {
    const name = globalName(tag)
    const first = this.find(space, name)
    if (!first) return this.#set(space, name, tag)
    const message = `The ${space} "${name.local}" is already defined, at ${formatPlace(first.place)}.`
    if (first.source === tag.source) throw tag.invalid(message, 'Rename or remove one of them.')
    this.#warn({code: 'XS_SCHEMA_DUPLICATE', message, place: tag.place, remedy: 'The first is used. Remove the other.'})
  }

  /** The definition that `written`, a reference on `from`, names. */
  resolve(space: Space, from: Tag, written: string): Tag {
    const name = from.expand(written)
    const found = this.find(space, name)
    if (!found) throw this.#dangling(space, from, written, name)
    return (this.#redefinitions && originalFor(space, from, name)) || found
  }

  #table(space: Space): Table {
    let table = this.#tables.get(space)
    if (!table) this.#tables.set(space, (table = {ordered: new Map(), index: new NameMap()}))
    return table
  }

  #set(space: Space, name: QName, tag: Tag): void {
    const {ordered, index} = this.#table(space)
    ordered.set(clark(name), tag)
    index.set(name, tag)
  }

  #revise(tag: Tag): void {
    const space = SPACES.get(tag.name)!
    const name = globalName(tag)
    const original = this.find(space, name)
    if (original) this.#set(space, name, tag)
    if (tag.parent!.name === 'redefine') {
      if (!original) throw this.#dangling(space, tag, name.local, name)
      tag.redefines = original
      this.#redefinitions = true
    } else if (!original) {
      const message = `${tag.label} overrides nothing, so it is not part of the schema.`
      this.#warn({code: 'XS_IGNORED', message, place: tag.place, remedy: 'Move it out of the override.'})
    }
  }

  #dangling(space: Space, from: Tag, written: string, name: QName): XmlsmithError {
    const missing = this.#missing.find(({namespace}) => namespace === name.uri)
    if (missing && !(name.uri === XSD_NAMESPACE && space === 'type')) {
      const message = `${describeMissing(missing)} ${formatPlace(from.place)} needs the ${space} "${written}" from it.`
      return new XmlsmithError('XS_SCHEMA_MISSING', message, {place: missing.tag.place, remedy: missing.remedy})
    }
    const message = `The ${space} "${written}" is not defined${name.uri && ` in the namespace ${name.uri}`}.`
    return new XmlsmithError('XS_SCHEMA_REFERENCE', message, {place: from.place, remedy: this.#remedy(space, name)})
  }

  #remedy(space: Space, {uri, local}: QName): string {
    const names = [...this.table(space).values()].map(globalName)
    if (space === 'type') {
      const builtIns = builtinType(local) ? [local] : COMMON_TYPES.split(' ')
      for (const each of builtIns) names.push({uri: XSD_NAMESPACE, local: each})
    }
    const namesake = names.find((name) => name.local === local)
    if (namesake?.uri) return `There is one in the namespace ${namesake.uri}: use a prefix that is bound to it.`
    if (namesake) return 'There is one in no namespace: name it without a prefix, where no default namespace is set.'
    const neighbours = names.filter((name) => name.uri === uri).map((name) => name.local)
    return didYouMean(local, neighbours) ?? 'Define it, or include or import the file that does.'
  }
}

export function describeMissing({tag, namespace, reason}: Missing): string {
  const written = tag.get('schemaLocation')
  return `Cannot read ${written ? `"${written}"` : `the schema for "${namespace}"`}: ${reason}.`
}

/** In a redefinition, a type's own name as its base and a group's own name mean the original (Part 1, 4.2.2). */
function originalFor(space: Space, from: Tag, name: QName): Tag | undefined {
  if (space === 'type' && from.name !== 'restriction' && from.name !== 'extension') return undefined
  let owner = from
  while (!owner.global && owner.parent && !(space === 'type' && owner.name.endsWith('Type'))) owner = owner.parent
  const same = owner.redefines && SPACES.get(owner.name) === space && clark(globalName(owner)) === clark(name)
  return same ? owner.redefines : undefined
}
