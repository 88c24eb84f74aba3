import type {Built} from './markup.ts'
import type {ElementSpec} from './specification.ts'

const localOf = (name: string): string => name.slice(name.indexOf(':') + 1)

/** The children of one element, under the rules of `-replaceExisting` and `-ignoreExisting`. */
export class Siblings {
  readonly elements: Built[] = []
  /** For each list of attribute names that was compared: the last position of each name and values, so far. */
  readonly #indexes = new Map<string, {positions: Map<string, number>; size: number}>()

  add(element: Built, {ignoreExisting = [], replaceExisting}: ElementSpec): void {
    if (ignoreExisting.length > 0 && this.#lastLike(element, ignoreExisting) !== undefined) return
    const position = replaceExisting && this.#lastLike(element, replaceExisting)
    if (position === undefined) {
      this.elements.push(element)
      return
    }
    const replaced = this.elements[position]
    this.elements[position] = element
    for (const names of this.#indexes.keys()) {
      if (keyOf(replaced, names) !== keyOf(element, names)) this.#indexes.delete(names)
    }
  }

  #lastLike(element: Built, attributeNames: string[]): number | undefined {
    const names = attributeNames.filter((name) => element.attributes.get(name)).join(' ')
    const index = this.#indexes.get(names) ?? {positions: new Map<string, number>(), size: 0}
    this.#indexes.set(names, index)
    for (; index.size < this.elements.length; index.size++) {
      index.positions.set(keyOf(this.elements[index.size], names), index.size)
    }
    return index.positions.get(keyOf(element, names))
  }
}

function keyOf({name, attributes}: Built, names: string): string {
  return [localOf(name), ...names.split(' ').map((each) => attributes.get(each))].join('\0')
}
