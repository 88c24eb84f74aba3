const FACET_NAMES =
  'enumeration pattern length minLength maxLength minInclusive minExclusive maxInclusive maxExclusive ' +
  'totalDigits fractionDigits whiteSpace explicitTimezone'
const DEFINITIONS = 'simpleType complexType group attributeGroup'
const DECLARATIONS = `${DEFINITIONS} element attribute notation`
const ATTRIBUTES = 'attribute attributeGroup anyAttribute assert'
const CONTENT = `sequence choice all group openContent ${ATTRIBUTES}`
const OCCURS = 'minOccurs maxOccurs'
const WILDCARD = 'namespace notNamespace notQName processContents'

const words = (text: string): string[] => text.split(' ').filter(Boolean)

export const FACETS = new Set(words(FACET_NAMES))

/** For each element of XSD 1.0 and 1.1: its attributes, `!` marking the required ones, and its children. */
const TABLE: Record<string, [attributes: string, children: string]> = {
  schema: [
    'targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault ' +
      'defaultAttributes xpathDefaultNamespace',
    `include import redefine override defaultOpenContent ${DECLARATIONS}`,
  ],
  include: ['schemaLocation!', ''],
  import: ['namespace schemaLocation', ''],
  redefine: ['schemaLocation!', DEFINITIONS],
  override: ['schemaLocation!', DECLARATIONS],
  notation: ['name! public system', ''],
  element: [
    `name ref type substitutionGroup default fixed nillable abstract block final form targetNamespace ${OCCURS}`,
    'simpleType complexType alternative unique key keyref',
  ],
  alternative: ['test type xpathDefaultNamespace', 'simpleType complexType'],
  attribute: ['name ref type use default fixed form targetNamespace inheritable', 'simpleType'],
  attributeGroup: ['name ref', 'attribute attributeGroup anyAttribute'],
  complexType: ['name mixed abstract block final defaultAttributesApply', `simpleContent complexContent ${CONTENT}`],
  simpleContent: ['', 'restriction extension'],
  complexContent: ['mixed', 'restriction extension'],
  'simpleContent/restriction': ['base!', `simpleType ${FACET_NAMES} assertion ${ATTRIBUTES}`],
  'simpleContent/extension': ['base!', ATTRIBUTES],
  'complexContent/restriction': ['base!', CONTENT],
  'complexContent/extension': ['base!', CONTENT],
  openContent: ['mode', 'any'],
  defaultOpenContent: ['mode appliesToEmpty', 'any'],
  group: [`name ref ${OCCURS}`, 'sequence choice all'],
  sequence: [OCCURS, 'element group sequence choice any'],
  choice: [OCCURS, 'element group sequence choice any'],
  all: [OCCURS, 'element group any'],
  any: [`${WILDCARD} ${OCCURS}`, ''],
  anyAttribute: [WILDCARD, ''],
  assert: ['test xpathDefaultNamespace', ''],
  assertion: ['test xpathDefaultNamespace', ''],
  unique: ['name ref', 'selector field'],
  key: ['name ref', 'selector field'],
  keyref: ['name ref refer', 'selector field'],
  selector: ['xpath! xpathDefaultNamespace', ''],
  field: ['xpath! xpathDefaultNamespace', ''],
  simpleType: ['name final', 'restriction list union'],
  restriction: ['base', `simpleType ${FACET_NAMES} assertion`],
  list: ['itemType', 'simpleType'],
  union: ['memberTypes', 'simpleType'],
  ...Object.fromEntries([...FACETS].map((facet) => [facet, ['value! fixed', '']])),
}

export interface Production {
  attributes: Set<string>
  required: string[]
  children: Set<string>
}

const PRODUCTIONS = new Map<string, Production>(
  Object.entries(TABLE).map(([name, [attributes, children]]) => [
    name,
    {
      attributes: new Set(['id', ...words(attributes.replaceAll('!', ''))]),
      required: attributes.match(/\w+(?=!)/g) ?? [],
      children: new Set([...words(children), 'annotation']),
    },
  ]),
)

/** What an element may hold. Its name must be one that its parent's production allows. */
export function productionOf(name: string, parent = ''): Production {
  return (parent.endsWith('Content') ? PRODUCTIONS.get(`${parent}/${name}`) : undefined) ?? PRODUCTIONS.get(name)!
}

const BOOLEAN = ['true', 'false', '1', '0']
const FORM = ['qualified', 'unqualified']

/** The attributes that take one of a few words. */
export const CHOICES = new Map([
  ...words('abstract nillable mixed inheritable appliesToEmpty defaultAttributesApply').map(
    (name) => [name, BOOLEAN] as const,
  ),
  ...words('form elementFormDefault attributeFormDefault').map((name) => [name, FORM] as const),
  ['use', ['optional', 'required', 'prohibited']],
  ['processContents', ['strict', 'lax', 'skip']],
  ['mode', ['none', 'interleave', 'suffix']],
])

const BLOCK = ['#all', 'extension', 'restriction', 'substitution']
const FINAL = ['#all', 'extension', 'restriction', 'list', 'union']

/** The attributes that take a list of a few words. */
export const WORD_LISTS = new Map([
  ['block', BLOCK],
  ['blockDefault', BLOCK],
  ['final', FINAL],
  ['finalDefault', FINAL],
])

/** Children of which a parent holds at most one, by the role that they play. */
export const ROLES = new Map([
  ...words('simpleType complexType').map((name) => [name, 'type'] as const),
  ...words('sequence choice all group simpleContent complexContent').map((name) => [name, 'content'] as const),
  ...words('restriction extension list union').map((name) => [name, 'derivation'] as const),
  ['anyAttribute', 'wildcard'],
  ['selector', 'selector'],
])

/** The parents to which `ROLES` does not apply. */
export const COLLECTIONS = new Set(words('schema redefine override sequence choice all union'))
