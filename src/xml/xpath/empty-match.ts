import {NCNAME} from '../names.ts'
import {elementsOf} from '../order.ts'
import type {Prefixes} from '../prefixes.ts'
import type {XmlDocument} from '../tree.ts'

/** Literals and names, with what shows that a name is no element's. It serves XPath 1.0 and 3.1 alike. */
const WORD = new RegExp(
  `"[^"]*"|'[^']*'|([@$]|attribute::|\\*:)?(?:(${NCNAME}):)?(${NCNAME})(\\s*(?:\\(|::|:\\*))?`,
  'gu',
)

/** What to do, when an XPath finds nothing because it names an element that is in a default namespace. */
export function defaultNamespaceAdvice(source: string, document: XmlDocument, prefixes: Prefixes): string | undefined {
  const tests = [...source.matchAll(WORD)].filter(
    ([, sigil, prefix = '_', local, follower]) => local && !sigil && !follower && prefix === '_',
  )
  const elements = tests.length > 0 ? elementsOf(document) : []
  for (const [written, , prefix, local] of tests) {
    const named = elements.filter(({localName}) => localName === local)
    const asked = prefix ? prefixes.resolve(prefix) || null : null
    const uri = named.find((element) => element.prefix === null)?.namespaceURI
    if (!uri || named.some(({namespaceURI}) => namespaceURI === asked)) continue
    const cure = prefixes.resolve('_') === uri ? `write _:${local}` : 'bind a prefix to it, and write that'
    return `<${local}> is in the default namespace ${uri}: ${cure} in place of ${written}.`
  }
  return undefined
}
