import {isAlias, isMap, isNode, isScalar, isSeq, parseDocument, visit} from 'yaml'
import {messageOf, type Place, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {type DataFile, tooDeep, type DataPath, type Spelling} from './data-file.ts'

/** Carries a scalar's spelling through aliases and merge keys. */
class Spelled {
  readonly value: unknown
  readonly text: string

  constructor(value: unknown, text: string) {
    this.value = value
    this.text = text
  }
}

export function parseYaml(text: string, placeAt: (offset: number) => Place): DataFile {
  // The parser's own search for repeated keys is quadratic.
  const document = parseDocument(text, {merge: true, prettyErrors: false, uniqueKeys: false})
  const invalid = (reason: string, offset: number) =>
    new XmlsmithError('XS_YAML_MALFORMED', `This is not valid YAML: ${reason}.`, {
      place: placeAt(offset),
      remedy: 'Check the indentation, and put single quotes around text that holds any of : { } [ ] # * @ \\.',
    })
  if (!text.trim())
    throw new XmlsmithError('XS_YAML_MALFORMED', 'This file is empty.', {
      place: placeAt(0),
      remedy: 'Write at least {} in it.',
    })
  const [error] = [...document.errors, ...document.warnings]
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(placeAt(error.pos[0]))
  if (error) throw invalid(error.message, error.pos[0])

  visit(document, {
    Map(_, {items}) {
      const seen = new Set<unknown>()
      for (const key of items.map((item) => item.key).filter(isScalar)) {
        if (seen.has(key.value)) throw invalid(`the key "${key.source}" is given twice`, key.range![0])
        seen.add(key.value)
      }
    },
    Scalar(role, node) {
      const {value, source = ''} = node
      if (typeof value !== 'number' && typeof value !== 'boolean') return
      if (role === 'key') node.value = source
      else if (source !== String(value)) node.value = new Spelled(value, source)
    },
  })
  const spellings: Spelling[] = []
  const deepest = limit('dataNesting')

  function plain(value: unknown, path: DataPath): unknown {
    if (path.length > deepest) throw tooDeep(placeOf(path))
    if (Array.isArray(value)) return value.map((item, at) => plain(item, [...path, at]))
    if (value instanceof Map) {
      return Object.fromEntries([...value].map(([key, item]) => [String(key), plain(item, [...path, String(key)])]))
    }
    if (!(value instanceof Spelled)) return value
    spellings.push({path, text: value.text})
    return value.value
  }

  function placeOf(path: DataPath, part?: 'key'): Place {
    let node: unknown = document.contents
    let key: unknown
    for (const step of path) {
      const holder = isAlias(node) ? node.resolve(document) : node
      const pair = isMap(holder)
        ? holder.items.find((item) => isScalar(item.key) && item.key.value === `${step}`)
        : undefined
      const next = isSeq(holder) ? holder.items[Number(step)] : (pair?.value ?? pair?.key)
      key = pair?.key
      if (!next) break
      node = next
    }
    const found = (part && key) || node
    return placeAt((isNode(found) && found.range?.[0]) || 0)
  }

  function resolved(): unknown {
    try {
      return document.toJS({mapAsMap: true, maxAliasCount: limit('yamlAliases')})
    } catch (cause) {
      if (cause instanceof RangeError || cause instanceof XmlsmithError) throw cause
      if (messageOf(cause).startsWith('Excessive alias')) throw limitExceeded('yamlAliases', 'This file', placeAt(0))
      throw invalid(messageOf(cause), 0)
    }
  }

  return {data: plain(resolved() ?? {}, []), spellings, placeOf}
}
