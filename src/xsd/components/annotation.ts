import {elementsOf} from '../../xml/order.ts'
import type {XmlElement} from '../../xml/tree.ts'
import {partsOf} from '../documents/annotations.ts'
import type {Tag} from '../documents/tag.ts'
import type {Type} from '../model.ts'
import type {Build} from './build.ts'

const EXAMPLE_LINE = /\bexamples?(?: values?)?[ \t]*:[ \t]*(\S.*)/gi
const QUOTED = /"([^"]+)"|“([^“”]+)”|(?<!\w)'([^']+)'/g

const isDocumentation = ({localName}: XmlElement): boolean => localName === 'documentation'

/** A component that reads its annotation when asked. A getter in each object's literal would make it slow to build and use. */
export class Documented {
  readonly #tag: Tag

  constructor(tag: Tag) {
    this.#tag = tag
  }

  get documentation(): string | undefined {
    return documentationOf(this.#tag)
  }
}

/** Its examples are its own or, failing those, those of the nearest of its type and that type's bases. */
export class Exemplified extends Documented {
  declare readonly type?: Type
  readonly #tag: Tag
  readonly #build: Build
  #examples: string[] | undefined

  constructor(tag: Tag, build: Build) {
    super(tag)
    this.#tag = tag
    this.#build = build
  }

  get examples(): string[] {
    return (this.#examples ??= examplesOf(this.#tag, this.type, this.#build))
  }
}

/** The first documentation in English or in no stated language, or else the first of all. */
function documentationOf(tag: Tag): string | undefined {
  const all = tag.annotation ? partsOf(tag.annotation).filter(isDocumentation) : []
  const english = all.filter((each) => /^(en\b|$)/i.test(each.getAttribute('xml:lang') ?? ''))
  const texts = (english.length > 0 ? english : all.slice(0, 1)).map((each) => {
    // Schemas of the UN/CEFACT school, UBL among them, hold a record here, of which one field is the prose.
    const definition = elementsOf(each).find(({localName}) => localName === 'Definition')
    const lines = (definition ?? each).textContent.trim().split('\n')
    return lines.map((line) => line.trim()).join('\n')
  })
  return texts.filter(Boolean).join('\n') || undefined
}

function examplesOf(tag: Tag, type: Type | undefined, build: Build): string[] {
  let examples = ownExamples(tag)
  for (let at = type; at && examples.length === 0; at = at.base) examples = ownExamples(build.origins.get(at))
  return examples
}

function ownExamples(tag: Tag | undefined): string[] {
  if (!tag?.annotation) return []
  const parts = partsOf(tag.annotation)
  const marked = parts
    .flatMap(elementsOf)
    .filter((element) => /^examples?$/i.test(element.localName) && element.children.length === 0)
    .map((element) => element.getAttribute('value') ?? element.textContent.trim())
  const found = marked.length > 0 ? marked : parts.filter(isDocumentation).flatMap((each) => inProse(each.textContent))
  return [...new Set(found.filter(Boolean))]
}

/** `Example: X` gives one value, and `Examples: X, Y` several. Quotes, where there are any, say what the values are. */
function inProse(text: string): string[] {
  return [...text.matchAll(EXAMPLE_LINE)].flatMap(([whole, rest]) => {
    const quoted = /^["“']/.test(rest)
      ? [...rest.matchAll(QUOTED)].map((match) => match[1] ?? match[2] ?? match[3])
      : []
    if (quoted.length > 0) return quoted
    const values = /^example(s| values)/i.test(whole) ? rest.split(/[,;] /) : [rest]
    return values.map((value) => value.trim().replace(/^([^.]*)\.$/, '$1'))
  })
}
