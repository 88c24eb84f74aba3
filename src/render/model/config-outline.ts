import type {Place} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {XMLNS_NAMESPACE, XSI_NAMESPACE} from '../../xml/names.ts'
import {elementsOf} from '../../xml/order.ts'
import type {XmlDocument, XmlElement} from '../../xml/tree.ts'
import {TEXT_SECTION_KEYS} from './section.ts'
import {Settings} from './settings.ts'

const FORMAT_KEYS = `type version templateType currentAccessor childAccessor singleLineCommentPrefix
  multiLineCommentPrefix multiLineCommentSuffix commentNodeXPath annotationPrefix annotationArgsPrefix
  annotationArgsSuffix lineSeparator`

const XML_STEPS = 'TemplateAttributeInjections TemplateNodeRemovals TemplatePlaceholderInjections TextTemplates'

/** Each element's attributes and children. An element that is not here is a list, named for its items plus "s". */
const OUTLINE: Record<string, [attributes: string, children?: string]> = {
  XGenConfig: ['', 'Model TextTemplate XmlTemplate Template Binding'],
  Model: ['namespaceAware', 'ModelNamespaces ModelAttributeInjections ModelNodeRemovals'],
  ModelNamespace: ['prefix namespace'],
  ModelAttributeInjection: ['modelXPath targetAttribute targetValue targetXPath', 'ValueMappings'],
  ValueMappings: ['inputNode', 'ValueMapping'],
  ValueMapping: ['inputValue outputValue'],
  ModelNodeRemoval: ['modelXPath'],
  TextTemplate: ['rootSectionName node', 'FileFormat Output TextSections'],
  XmlTemplate: ['rootSectionName', `FileFormat Output XmlSections ${XML_STEPS}`],
  Template: ['rootSectionName', `FileFormat Output Sections ${XML_STEPS}`],
  FileFormat: [FORMAT_KEYS],
  Output: ['type'],
  TextSection: [TEXT_SECTION_KEYS.join(' ')],
  XmlSection: ['name templateXPath placeholderName optional'],
  Section: [`${TEXT_SECTION_KEYS.join(' ')} templateXPath`],
  TemplateAttributeInjection: ['templateXPath attributeName attributeValue parentNodeXPath defaultValue'],
  TemplateNodeRemoval: ['templateXPath'],
  TemplatePlaceholderInjection: ['templateXPath modelNode scope'],
  Binding: [
    'implicitPlaceholders implicitPlaceholderPrefix implicitPlaceholderSuffix',
    'SectionModelBinding Literals Placeholders',
  ],
  SectionModelBinding: ['section modelXPath placeholderName variableName', 'Literals Placeholders SectionModelBinding'],
  Literal: ['literal modelXPath'],
  Placeholder: ['name modelXPath variableName'],
}

/** An element of a config whose names have been checked. */
export class ConfigElement extends Settings {
  readonly children: ConfigElement[] = []

  all(name: string): ConfigElement[] {
    return this.children.filter((child) => child.name === name)
  }

  /** The items of a list: `listed('Literal')` looks in `Literals`. */
  listed(name: string): ConfigElement[] {
    return this.all(`${name}s`).flatMap((list) => list.children)
  }

  atMostOne(...names: string[]): ConfigElement | undefined {
    const [first, second] = this.children.filter((child) => names.includes(child.name))
    if (second) throw second.error(`${this.name} takes only one ${names.join(' or ')}.`, 'Remove one of them.')
    return first
  }

  one(...names: string[]): ConfigElement {
    const child = this.atMostOne(...names)
    if (child) return child
    throw this.error(`${this.name} has no ${names.join(' or ')}.`, 'Add it; docs/render-model.md has the outline.')
  }
}

export function outlineOf(document: XmlDocument, placeOf: (offset: number) => Place): ConfigElement {
  const read = new Map<unknown, ConfigElement>()
  for (const element of elementsOf(document)) {
    const item = new ConfigElement(element.nodeName, attributesOf(element), placeOf(element.start), 'XS_CONFIG_INVALID')
    const parent = read.get(element.parentNode)
    const allowed = parent ? namesIn(parent.name)[1] : ['XGenConfig']
    if (!allowed.includes(item.name)) {
      const remedy = didYouMean(item.name, allowed) ?? 'See docs/render-model.md for the outline of a config.'
      throw item.error(
        `${item.name} does not belong ${parent ? `in ${parent.name}` : 'at the top of a config'}.`,
        remedy,
      )
    }
    parent?.children.push(item)
    read.set(element, item.allow(namesIn(item.name)[0]))
  }
  return read.get(document.documentElement)!
}

function namesIn(element: string): string[][] {
  const [attributes, children = ''] = OUTLINE[element] ?? ['', element.slice(0, -1)]
  return [attributes, children].map((names) => names.match(/\w+/g) ?? [])
}

function attributesOf({attributes}: XmlElement): [string, string][] {
  return attributes
    .filter(({namespaceURI}) => namespaceURI !== XMLNS_NAMESPACE && namespaceURI !== XSI_NAMESPACE)
    .map(({nodeName, value}) => [nodeName, value])
}
