import type {Warn} from '../../errors.ts'
import {addAttribute, removeAttribute, removeNode, setValue} from '../../xml/mutate.ts'
import {nodeNameOf} from '../../xml/names.ts'
import {type XmlDocument, XmlElement, XmlText} from '../../xml/tree.ts'
import type {ConfigElement} from './config-outline.ts'
import {attributeNameOf, xpathOf} from './config.ts'
import {readWithIncludes} from './includes.ts'
import {focusOn, isNode} from './focus.ts'
import {ModelXPath} from './model-xpath.ts'
import {Model} from './model.ts'

type Namespaces = Record<string, string>

/** The model with its includes, after the injections and removals in `settings`, the config's `Model`. */
export function readModel(file: string, settings: ConfigElement | undefined, warn: Warn): Model {
  const {document} = readWithIncludes(file, settings?.flag('namespaceAware') ?? false, warn)
  const declared = (settings?.listed('ModelNamespace') ?? []).map((each) => [
    each.required('prefix'),
    each.required('namespace'),
  ])
  const namespaces = Object.fromEntries(declared.filter(([prefix]) => prefix !== '')) as Namespaces
  for (const step of settings?.listed('ModelAttributeInjection') ?? []) inject(step, document, namespaces, warn)
  for (const step of settings?.listed('ModelNodeRemoval') ?? []) remove(step, document, namespaces)
  stripWhitespace(document)
  return new Model(document, new ModelXPath(namespaces))
}

function inject(step: ConfigElement, document: XmlDocument, namespaces: Namespaces, warn: Warn): void {
  const xpath = new ModelXPath(namespaces)
  const name = attributeNameOf(step, 'targetAttribute')
  const valueFor = valueSource(step, xpath, warn)
  const elements = xpath.items(xpathOf(step, 'modelXPath'), focusOn(document))
  if (!elements.every((item) => item instanceof XmlElement)) {
    throw step.error(
      `${step.required('modelXPath')} selects something other than elements.`,
      'Only an element can take an attribute.',
    )
  }
  const values = elements.map(valueFor)
  elements.forEach((element, at) => {
    const value = values[at]
    if (value === undefined) return
    const existing = element.attributes.find(({nodeName}) => nodeName === name)
    if (existing) return setValue(existing, value)
    const prefix = /^(.*):/.exec(name)?.[1]
    const uri = prefix === undefined ? null : (element.lookupNamespaceURI(prefix) ?? namespaces[prefix] ?? null)
    addAttribute(element, nodeNameOf(name, uri), value)
  })
}

function valueSource(step: ConfigElement, xpath: ModelXPath, warn: Warn): (element: XmlElement) => string | undefined {
  const reader = (settings: ConfigElement, key: string) => (element: XmlElement) =>
    xpath.strings(xpathOf(settings, key), focusOn(element))[0] ?? ''
  if (step.optional('targetXPath')) return reader(step, 'targetXPath')
  const fixed = step.given('targetValue')
  if (fixed !== undefined) return () => fixed
  const mappings = step.atMostOne('ValueMappings')
  if (!mappings)
    throw step.error('This injection has no value.', 'Give it a targetXPath, a targetValue or ValueMappings.')
  const inputOf = reader(mappings, 'inputNode')
  return (element) => {
    const input = inputOf(element)
    const [hit, another] = mappings.children.filter((mapping) => mapping.required('inputValue') === input)
    if (another) throw another.error(`"${input}" has more than one ValueMapping.`, 'Keep one.')
    if (!hit) {
      const message = `"${input}" has no ValueMapping, so ${step.required('targetAttribute')} is not set for it.`
      warn({code: 'XS_NO_MATCH', message, place: mappings.place})
    }
    return hit?.required('outputValue')
  }
}

function remove(step: ConfigElement, document: XmlDocument, namespaces: Namespaces): void {
  for (const item of new ModelXPath(namespaces).items(xpathOf(step, 'modelXPath'), focusOn(document))) {
    if (!isNode(item) || item.nodeType === 9) {
      throw step.error(
        `${step.required('modelXPath')} selects what cannot be removed.`,
        'Select elements or attributes.',
      )
    }
    if (item.nodeType === 2) removeAttribute(item)
    else removeNode(item)
  }
}

function stripWhitespace(document: XmlDocument): void {
  const pending = document.childNodes.map((node) => ({node, preserved: false}))
  for (const {node, preserved: outer} of pending) {
    if (node instanceof XmlText && !outer && !/[^ \t\r\n]/.test(node.data)) removeNode(node)
    if (!(node instanceof XmlElement)) continue
    const space = node.getAttribute('xml:space')
    const preserved = space === null ? outer : space === 'preserve'
    for (const child of node.childNodes) pending.push({node: child, preserved})
  }
}
