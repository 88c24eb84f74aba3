import type {Place, Warn} from '../../errors.ts'
import {isQualifiedName} from '../../xml/names.ts'
import {call, type Recursion, resultOf} from '../recursion.ts'
import {type ConfigElement, outlineOf} from './config-outline.ts'
import {readWithIncludes} from './includes.ts'
import {Settings} from './settings.ts'

export interface XPath {
  source: string
  place: Place
}

export interface Format {
  currentAccessor: string
  childAccessor?: string
  lineComment?: string
  blockComment?: {opener: string; closer: string}
  commentNode?: XPath
  annotationPrefix: string
  argumentsPrefix: string
  argumentsSuffix: string
  /** A regular expression. */
  lineSeparator?: string
  place: Place
}

export interface Binding {
  section: string
  items: XPath
  placeholderName: string
  variable?: string
  placeholders: {name: string; items: XPath; variable?: string}[]
  literals: {text: string; value: XPath}[]
  children: Binding[]
}

export interface Config {
  model?: ConfigElement
  template: ConfigElement
  isXml: boolean
  format: Format
  filePerElement: boolean
  root: Binding
}

const FILE_TYPES = ['ANSI_SQL', 'Microsoft_SQL', 'Microsoft_SSIS', 'Informatica_PowerCenter', 'IBM_DataStage']

export function readConfig(file: string, warn: Warn): Config {
  const {document, placeOf} = readWithIncludes(file, true, warn)
  const top = outlineOf(document, placeOf)
  const template = top.one('TextTemplate', 'XmlTemplate', 'Template')
  const isXml =
    template.name === 'Template'
      ? template.one('FileFormat').oneOf('templateType', ['text', 'xml']) === 'xml'
      : template.name === 'XmlTemplate'
  const misplaced = isXml ? undefined : template.children.find(({name}) => name.includes('Template'))
  if (misplaced) warn(withoutEffect(misplaced, 'in a text template'))
  return {
    model: top.atMostOne('Model'),
    template,
    isXml,
    format: formatOf(template),
    filePerElement: template.one('Output').oneOf('type', ['output_per_element', 'single_output']) !== 'single_output',
    root: rootBinding(top.one('Binding'), template.given('rootSectionName') ?? '_template_', warn),
  }
}

function withoutEffect({name, place}: ConfigElement, where: string): Parameters<Warn>[0] {
  return {code: 'XS_IGNORED', message: `${name} has no effect ${where}.`, place}
}

export function xpathOf(settings: Settings, key: string): XPath {
  return {source: settings.required(key), place: settings.place}
}

/** The value of `key`, which becomes the name of an attribute. */
export function attributeNameOf(settings: Settings, key: string): string {
  const name = settings.required(key)
  if (isQualifiedName(name)) return name
  throw settings.error(`"${name}" is not an XML name.`, `Give ${key} a name of letters, digits, "-", "_" and ".".`)
}

export function formatOf(template: ConfigElement): Format {
  const settings =
    template.atMostOne('FileFormat') ?? new Settings('FileFormat', [], template.place, 'XS_CONFIG_INVALID')
  const [opener, closer] = [settings.optional('multiLineCommentPrefix'), settings.optional('multiLineCommentSuffix')]
  if (settings.optional('type')) settings.oneOf('type', FILE_TYPES)
  return {
    currentAccessor: settings.given('currentAccessor') ?? '_',
    childAccessor: settings.optional('childAccessor'),
    lineComment: settings.optional('singleLineCommentPrefix'),
    blockComment: opener && closer ? {opener, closer} : undefined,
    commentNode: settings.optional('commentNodeXPath') ? xpathOf(settings, 'commentNodeXPath') : undefined,
    annotationPrefix: settings.optional('annotationPrefix') ?? '@XGen',
    argumentsPrefix: settings.optional('annotationArgsPrefix') ?? '(',
    argumentsSuffix: settings.optional('annotationArgsSuffix') ?? ')',
    lineSeparator: settings.optional('lineSeparator'),
    place: settings.place,
  }
}

export const sameSection = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()

function rootBinding(holder: ConfigElement, name: string, warn: Warn): Binding {
  for (const child of holder.children) {
    if (child.name !== 'SectionModelBinding') warn(withoutEffect(child, 'outside a SectionModelBinding'))
  }
  const found = holder.all('SectionModelBinding').filter((each) => sameSection(each.required('section'), name))
  if (found.length === 1) return resultOf(bindingOf(found[0]))
  throw holder.error(
    `The root section "${name}" has ${found.length || 'no'} bindings at the top of Binding.`,
    `Give it exactly one SectionModelBinding with section="${name}", or change rootSectionName.`,
  )
}

function* bindingOf(element: ConfigElement): Recursion<Binding> {
  const children: Binding[] = []
  for (const child of element.all('SectionModelBinding')) children.push(yield* call(bindingOf(child)))
  return {
    section: element.required('section'),
    items: xpathOf(element, 'modelXPath'),
    placeholderName: element.optional('placeholderName') ?? element.required('section'),
    variable: element.optional('variableName'),
    placeholders: element.listed('Placeholder').map((each) => ({
      name: each.required('name'),
      items: xpathOf(each, 'modelXPath'),
      variable: each.optional('variableName'),
    })),
    literals: element
      .listed('Literal')
      .map((each) => ({text: each.required('literal'), value: xpathOf(each, 'modelXPath')})),
    children,
  }
}
