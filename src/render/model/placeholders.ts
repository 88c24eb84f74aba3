import {escapeText} from '../../xml/escape.ts'
import type {Binding, Format, XPath} from './config.ts'
import type {Accessor} from './layout.ts'
import {decodeReferences} from './section.ts'
import {literalPattern} from './span.ts'

/** A gap in the text, which the model fills. Without `items` it reads the current node; without `step`, the items. */
export interface Gap {
  items?: XPath
  step?: {accessor: Accessor; name: string}
  /** Where it stands in the text. */
  offset: number
}

export type Piece = string | Gap

interface Finder {
  regex: RegExp
  items?: XPath
  accessor?: Accessor
}

/** Configs spell markup in an accessor or a literal both ways: `->` and `-&gt;` are one accessor. */
function spellings(text: string): string {
  const forms = new Set([text, escapeText(text), decodeReferences(text)])
  return `(?:${[...forms].map(literalPattern).join('|')})`
}

/** Gives what splits a text at the placeholders and literals of `binding`, whose own name is `ownName`. */
export function splitter(binding: Binding, ownName: string, format: Format): (text: string) => Piece[] {
  const accessors = {current: format.currentAccessor, child: format.childAccessor}
  const finders: Finder[] = []
  for (const {name, items} of [{name: ownName, items: undefined}, ...binding.placeholders]) {
    for (const accessor of ['current', 'child'] as const) {
      if (name === '' || accessors[accessor] === undefined) continue
      const regex = new RegExp(`${literalPattern(name)}${spellings(accessors[accessor])}([a-zA-Z]+)`, 'g')
      finders.push({regex, items, accessor})
    }
  }
  for (const {text, value} of binding.literals) {
    if (text !== '') finders.push({regex: new RegExp(spellings(text), 'g'), items: value})
  }

  // Each finder sees only the text that the earlier ones left.
  function split(text: string, offset: number, first: number): Piece[] {
    const level = finders.findIndex(({regex}, at) => at >= first && text.search(regex) >= 0)
    if (level < 0) return [text]
    const {regex, items, accessor} = finders[level]
    const pieces: Piece[][] = []
    let done = 0
    for (const {index, 0: found, 1: name} of text.matchAll(regex)) {
      const gap = {items, step: accessor && {accessor, name}, offset: offset + index}
      pieces.push(split(text.slice(done, index), offset + done, level + 1), [gap])
      done = index + found.length
    }
    return [...pieces.flat(), ...split(text.slice(done), offset + done, level + 1)]
  }

  return (text) => split(text, 0, 0)
}
