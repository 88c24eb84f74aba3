import {join} from 'node:path'
import {createGenerator} from '../../src/generate/generator.ts'
import {scratch} from './scratch.ts'
import {xsd} from './xsd.ts'

/** The path of a schema with these top-level components. */
export function schemaFile(body, attributes = '') {
  return join(scratch({'main.xsd': xsd(body, attributes)}), 'main.xsd')
}

/** An element with a sequence of `particles`, then `attributes`, then `constraints`. */
export function element(name, particles, {occurs = '', attributes = '', constraints = ''} = {}) {
  const type = `<xs:complexType><xs:sequence>${particles}</xs:sequence>${attributes}</xs:complexType>`
  return `<xs:element name="${name}" ${occurs}>${type}${constraints}</xs:element>`
}

/** Documents from a source, validated where it is a schema, and the warnings that came with them. */
export async function generate(source, profile = {}, {count = 1, ...options} = {}) {
  const warnings = []
  const onWarning = (warning) => warnings.push(warning)
  const generator = await createGenerator({source, profile, seed: 'test', onWarning, ...options})
  try {
    const texts = []
    for (let index = 0; index < count; index++) texts.push(await generator.document(index))
    return {texts, text: texts[0], warnings}
  } finally {
    await generator.close()
  }
}

/** The text of each element of a name or, for `@name`, the value of each such attribute. */
export function valuesOf(xml, name) {
  const pattern = name.startsWith('@') ? ` ${name.slice(1)}="([^"]*)"` : `<${name}(?: [^>]*)?(?<!/)>([^<]*)`
  return Array.from(xml.matchAll(new RegExp(pattern, 'g')), ([, value]) => value)
}

export function countOf(xml, name = '[\\w:]+') {
  return xml.match(new RegExp(`<${name}[ />]`, 'g'))?.length ?? 0
}
