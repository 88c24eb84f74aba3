import {type Warn, XmlsmithError} from '../../errors.ts'
import {escapeText} from '../../xml/escape.ts'
import {parseXml} from '../../xml/parse.ts'
import {REPETITION_COST} from '../output.ts'
import {call, type Recursion} from '../recursion.ts'
import {writable} from './content.ts'
import {fieldOf, type Fields, isFields, print, valueIn} from './data.ts'
import type {Context} from './django/context.ts'
import {passing} from './filter.ts'
import {type Listing, subfolders} from './folder.ts'
import {adopt, type Built, cdataSection} from './markup.ts'
import {Siblings} from './siblings.ts'
import type {ElementSpec, External} from './specification.ts'

/** What an element can see besides its data. */
export interface Setting {
  listing: Listing
  files: () => Fields[]
  /** For each subfolder of an external: its variables, and the record of its document. */
  pointed: Map<External, {fields: Fields; files: Fields[]}[]>
  /** The `ID` of each `fileGrp` built so far, by its `USE`. */
  fileGroups: Map<string | undefined, (string | undefined)[]>
  warn: Warn
}

const over = (context: Context, fields: Fields): Context => ({...context, scope: {fields, outer: context.scope}})

/** The element, or undefined where a rule drops it. `parentPath` is for messages. */
export function* buildElement(
  spec: ElementSpec,
  outer: Context,
  setting: Setting,
  parentPath = '',
): Recursion<Built | undefined> {
  const path = `${parentPath}/${spec.local}`
  outer.spend(REPETITION_COST + 2 * spec.name.length)
  const context = spec.findsFileGroup ? over(outer, {_FILEGROUPID: fileGroupOf(spec, outer, setting)}) : outer
  const given = (key: string): unknown => {
    const value = valueIn(context.scope, key, `_${key}`)
    return value === '' || value === null ? undefined : value
  }

  let markup = escapeText(spec.content(context))
  if (spec.requiredParameters.some((key) => given(key) === undefined)) return undefined
  if (spec.condition?.(context) === 'False') return undefined
  const attributes = buildAttributes(spec, context, path)

  const siblings = new Siblings()
  for (const child of spec.children) {
    for (const [each, inner, innerSetting] of repetitions(child, context, setting)) {
      const element = yield* call(buildElement(each, inner, innerSetting, path))
      if (element) siblings.add(element, each)
    }
  }
  const children = siblings.elements

  for (const kind of ['nestedXml', 'cdata'] as const) {
    const key = spec[kind]
    if (key === undefined) continue
    const text = writable(print(given(key)), spec.spot)
    context.spend(text.length)
    if (text === '' && !spec.allowEmpty) return undefined
    if (text === '') continue
    if (kind === 'cdata') markup = cdataSection(text)
    else children.push(yield* call(adopt(parseNested(text, key, spec))))
  }

  const standsForData = spec.repetition?.kind === 'files' || spec.nestedXml !== undefined || spec.cdata !== undefined
  const hasContent = markup !== '' || children.length > 0 || standsForData
  if (!hasContent && attributes.size === 0) {
    if (spec.required) throw missingValue(spec, path)
    if (!spec.allowEmpty) return undefined
  }
  if ((spec.skipIfNoChildren && children.length === 0) || (spec.hideEmptyContent && !hasContent)) return undefined
  if (spec.local === 'fileGrp') {
    const use = attributes.get('USE')
    setting.fileGroups.set(use, [attributes.get('ID'), ...(setting.fileGroups.get(use)?.slice(0, 1) ?? [])])
  }
  return {
    name: spec.name,
    attributes: new Map([...spec.declarations, ...attributes]),
    children: markup === '' ? children : [markup, ...children],
    mixed: markup !== '',
  }
}

function buildAttributes(spec: ElementSpec, context: Context, path: string): Map<string, string> {
  const attributes = new Map<string, string>()
  for (const attribute of spec.attributes) {
    const value = attribute.content(context)
    if (value === '' && attribute.required) throw missingValue(attribute, `${path}/@${attribute.local}`)
    if (value !== '' || attribute.allowEmpty) attributes.set(attribute.name, value)
  }
  return attributes
}

function missingValue({spot}: Pick<ElementSpec, 'spot'>, path: string): XmlsmithError {
  const content = spot.at('#content')
  const names = Array.isArray(content.value) ? content.items.map((part) => part.at('var').optionalText) : []
  const name = names.find(Boolean)
  const remedy = name
    ? `Give "${name}" a value, in the data or with --var ${name}=VALUE.`
    : 'Give its variables values.'
  return spot.error('XS_DATA_MISSING', `${path} is required, but has no value.`, remedy)
}

function fileGroupOf(spec: ElementSpec, context: Context, {fileGroups}: Setting): string | null {
  const label = spec.attributes.find(({name}) => name === 'LABEL')?.content(context)
  const ids = label === undefined ? undefined : fileGroups.get(label)
  return ids?.length === 1 ? (ids[0] ?? null) : null
}

function parseNested(text: string, key: string, {spot}: ElementSpec): Parameters<typeof adopt>[0] {
  try {
    return parseXml(text.trim()).documentElement
  } catch (error) {
    if (!(error instanceof XmlsmithError)) throw error
    const message = `In the value of "${key}", line ${error.place?.line ?? 1}: ${error.message}`
    throw spot.at('-nestedXMLContent').error(error.code, message, 'Correct the XML in the data.')
  }
}

/** What to build for one child of an element: none, one or many. */
function* repetitions(
  spec: ElementSpec,
  context: Context,
  setting: Setting,
): Generator<[ElementSpec, Context, Setting]> {
  const {repetition} = spec
  if (repetition?.kind !== 'external') {
    for (const fields of layersOf(spec, context, setting))
      yield [spec, fields ? over(context, fields) : context, setting]
  } else if (repetition.pointer) {
    for (const {fields, files} of setting.pointed.get(repetition) ?? []) {
      yield* repetitions(repetition.pointer, over(context, fields), {...setting, files: () => files})
    }
  }
}

function layersOf({repetition, spot}: ElementSpec, context: Context, setting: Setting): (Fields | undefined)[] {
  switch (repetition?.kind) {
    case 'files':
      return repetition.filters.reduce(
        (files, filter) => passing(files, (file) => print(fieldOf(file, filter.field)), filter, context),
        setting.files(),
      )
    case 'folders':
      return subfolders(setting.listing, repetition.path).map((name) => ({_DIR: name}))
    case 'items': {
      const {key} = repetition
      const list = valueIn(context.scope, key, `_${key}`) ?? undefined
      if (list === undefined) {
        setting.warn(spot.at('-foreach').warning('XS_DATA_MISSING', `The data has no "${key}" to repeat for.`))
        return []
      }
      const entries = Array.isArray(list) ? [...list.entries()] : isFields(list) ? Object.entries(list) : undefined
      if (entries?.every(([, item]) => isFields(item))) {
        return entries.map(([at, item]) => ({...(item as Fields), [`${key}__key`]: at}))
      }
      const message = `"${key}" is not a list or a map of objects.`
      throw spot
        .at('-foreach')
        .error('XS_DATA_INVALID', message, 'Write each item as an object, such as {"name": "A"}.')
    }
    default:
      return [undefined]
  }
}
