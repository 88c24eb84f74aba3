import {findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode} from 'jsonc-parser'
import {type Place, XmlsmithError} from '../../errors.ts'
import {limit} from '../../limits.ts'
import {type DataFile, tooDeep, type DataPath, type Spelling} from './data-file.ts'

const syntaxError = (message: string, place: Place, remedy: string) =>
  new XmlsmithError('XS_JSON_MALFORMED', message, {place, remedy})

/** Comments and trailing commas are allowed, as in the settings files of editors. */
export function parseJson(text: string, placeAt: (offset: number) => Place): DataFile {
  if (!text.trim()) throw syntaxError('This file is empty.', placeAt(0), 'Write at least {} in it.')
  const errors: ParseError[] = []
  const tree = parseTree(text, errors, {allowTrailingComma: true})
  if (errors.length > 0 || !tree) {
    const name = printParseErrorCode(errors[0].error)
    const reason = name.replace(/\B[A-Z]/g, ' $&').toLowerCase()
    const remedy = name.includes('Escape')
      ? 'Write each backslash twice.'
      : 'Check the commas, quotes and brackets here.'
    throw syntaxError(`This is not valid JSON: ${reason}.`, placeAt(errors[0].offset), remedy)
  }
  const spellings: Spelling[] = []
  const deepest = limit('dataNesting')

  function valueOf(node: Node, path: DataPath): unknown {
    if (path.length > deepest) throw tooDeep(placeAt(node.offset))
    if (node.type === 'array') return node.children!.map((item, at) => valueOf(item, [...path, at]))
    if (node.type === 'object') return objectOf(node, path)
    const spelled = text.slice(node.offset, node.offset + node.length)
    if (node.type === 'number' && spelled !== String(node.value)) spellings.push({path, text: spelled})
    return node.value
  }

  function objectOf(node: Node, path: DataPath): object {
    const entries = new Map<string, unknown>()
    for (const [key, value] of node.children!.map((property) => property.children!)) {
      const name = key.value as string
      if (entries.has(name)) throw syntaxError(`The key "${name}" is given twice.`, placeAt(key.offset), 'Keep one.')
      entries.set(name, valueOf(value, [...path, name]))
    }
    return Object.fromEntries(entries)
  }

  function placeOf(path: DataPath, part?: 'key'): Place {
    let node = tree!
    for (const step of path) {
      const next = findNodeAtLocation(node, [node.type === 'array' ? Number(step) : String(step)])
      if (!next) return placeAt(node.offset)
      node = next
    }
    return placeAt(part && node.parent?.type === 'property' ? node.parent.offset : node.offset)
  }

  return {data: valueOf(tree, []), spellings, placeOf}
}
