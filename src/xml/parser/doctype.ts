import type {Entities} from './entities.ts'
import type {Scanner} from './scanner.ts'

export interface AttributeDeclaration {
  /** Values of every type but CDATA lose their outer and repeated spaces. */
  tokenized: boolean
  fallback?: string
}

/** Declarations by element name and attribute name. */
export type AttributeLists = Map<string, Map<string, AttributeDeclaration>>

const LITERAL = /"([^"]*)"|'([^']*)'/y
const EXTERNAL_ID = /(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(?:"[^"]*"|'[^']*')/y
const ATTRIBUTE_TYPE = /(?:NOTATION\s+)?\([^)]*\)|CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y

export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '')
}

/** Reads a DOCTYPE for what a parser that does not validate must honour: entities and attribute lists (5.1). */
export class DoctypeReader {
  readonly #entities: Entities
  readonly #lists: AttributeLists

  constructor(entities: Entities, lists: AttributeLists) {
    this.#entities = entities
    this.#lists = lists
  }

  /** Reads from just past `<!DOCTYPE`. */
  read(scanner: Scanner): void {
    if (!scanner.space()) scanner.expected('a space')
    scanner.name('the name of the root element')
    scanner.space()
    if (scanner.match(EXTERNAL_ID)) this.#entities.incomplete = true
    scanner.space()
    if (scanner.take('[')) {
      this.#declarations(scanner)
      if (!scanner.take(']')) scanner.expected('a declaration or "]"')
    }
    this.#close(scanner)
  }

  #close(scanner: Scanner): void {
    scanner.space()
    if (!scanner.take('>')) scanner.expected('">" at the end of the declaration')
  }

  #declarations(scanner: Scanner): void {
    for (;;) {
      scanner.space()
      if (scanner.take('<!--')) scanner.comment()
      else if (scanner.take('<?')) scanner.instruction()
      else if (scanner.match(/<!ENTITY\s+/y)) this.#entity(scanner)
      else if (scanner.match(/<!ATTLIST\s+/y)) this.#attributeList(scanner)
      else if (scanner.match(/<!(?:ELEMENT|NOTATION)\s/y)) this.#passDeclaration(scanner)
      else if (scanner.take('%')) this.#parameterReference(scanner)
      else return
    }
  }

  #passDeclaration(scanner: Scanner): void {
    while (scanner.match(/[^<>"']+|"[^"]*"|'[^']*'/y));
    this.#close(scanner)
  }

  #parameterReference(scanner: Scanner): void {
    const at = scanner.at - 1
    const name = `%${scanner.name('the name of a parameter entity')}`
    if (!scanner.take(';')) scanner.expected('";"')
    const text = this.#entities.declared.get(name)
    if (text === undefined) this.#entities.incomplete = true
    else {
      this.#entities.within({name, text}, scanner, at, (inner) => {
        this.#declarations(inner)
        if (inner.at < text.length) inner.expected('a declaration')
      })
    }
  }

  #entity(scanner: Scanner): void {
    const name = (scanner.match(/%\s+/y) ? '%' : '') + scanner.name('the name of an entity')
    if (!scanner.space()) scanner.expected('a space')
    let text: string | undefined
    if (scanner.match(EXTERNAL_ID)) scanner.match(/\s+NDATA\s+[^\s>]+/y)
    else text = this.#replacementText(scanner)
    this.#close(scanner)
    if (!this.#entities.declared.has(name)) this.#entities.declared.set(name, text)
  }

  /** Character and parameter references are replaced now, and general ones when the entity is used (4.5). */
  #replacementText(scanner: Scanner): string {
    const {at} = scanner
    return scanner
      .lines(this.#literal(scanner))
      .replace(/&(#\w*);|(%[^\s%&;]+);/g, (_, character?: string, name = '') => {
        if (character) return this.#entities.character(character, scanner, at)
        const text = this.#entities.declared.get(name as string)
        if (text === undefined) scanner.fail(`${name}; is not defined in this file`, 'Define it before this place.', at)
        this.#entities.spend(text.length, scanner, at)
        return text
      })
  }

  #literal(scanner: Scanner): string {
    const found = scanner.match(LITERAL) ?? scanner.expected('a value in quotes')
    return found[1] ?? found[2]
  }

  #attributeList(scanner: Scanner): void {
    const element = scanner.name('the name of an element')
    const list = this.#lists.get(element) ?? new Map<string, AttributeDeclaration>()
    this.#lists.set(element, list)
    while (scanner.space() && scanner.text[scanner.at] !== '>') {
      const name = scanner.name('the name of an attribute')
      scanner.space()
      const [type] = scanner.match(ATTRIBUTE_TYPE) ?? scanner.expected('the type of an attribute')
      scanner.space()
      const declaration: AttributeDeclaration = {tokenized: type !== 'CDATA'}
      if (!scanner.match(/#REQUIRED|#IMPLIED/y)) {
        scanner.match(/#FIXED\s+/y)
        const start = scanner.at + 1
        declaration.fallback = this.#entities.attributeValue(this.#literal(scanner), scanner, start)
      }
      if (list.has(name)) continue
      list.set(name, declaration)
      if (type === 'ID') scanner.document.idAttributes.set(element, name)
    }
    this.#close(scanner)
  }
}
