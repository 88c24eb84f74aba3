import {type Warning, XmlsmithError} from '../../errors.ts'
import {jsonTokens} from '../../io/data/json-tokens.ts'
import {decode} from '../../io/decode.ts'
import {encode} from '../../io/encodings.ts'
import {readBytes} from '../../io/read.ts'
import {fileOf, loadXml, type XmlInput} from '../../xml/input.ts'
import {parseXml} from '../../xml/parse.ts'
import {serialize} from '../../xml/serialize.ts'
import {fromObject, type FromObjectOptions} from './from-object.ts'
import {objectOf, type ToObjectOptions, withinStack} from './to-object.ts'

export interface ConvertOptions extends ToObjectOptions, FromObjectOptions {
  /** Default: XML for JSON or when `canonical` or `indent` is given, and otherwise JSON. */
  to?: 'json' | 'xml'
}

/** Numbers become text as they are spelled, so that 1.10 and twenty digits stay what they are. */
function parseJson(text: string, file = 'the input'): unknown {
  return JSON.parse(
    jsonTokens(text, file)
      .map((token) => token.text.replace(/^-?\d.*/, '"$&"'))
      .join(''),
  )
}

/** Turns XML into JSON, JSON into XML, or XML into indented or canonical XML. Indented XML keeps its encoding. */
export function convert(input: XmlInput, options: ConvertOptions = {}): Buffer {
  const {onWarning: warn, canonical, indent = 2} = options
  const file = typeof input === 'string' || input instanceof Uint8Array ? undefined : fileOf(input)
  const content = file === undefined ? (input as string | Uint8Array) : readBytes(file)
  // The parser of XML gives its own warnings about the encoding.
  const doubts: Warning[] = []
  const text =
    typeof content === 'string' ? content : decode(Buffer.from(content), file, (doubt) => doubts.push(doubt)).text
  if (/^\s*[[{]/.test(text)) {
    for (const doubt of doubts) warn?.(doubt)
    const xml = fromObject(parseJson(text.replace(/^\uFEFF/, ''), file), options)
    return options.to === 'json' ? convert(xml, options) : Buffer.from(xml)
  }
  if (options.root !== undefined) {
    throw new XmlsmithError('XS_USAGE', 'A root is for JSON, and this is XML.', {remedy: 'Use "edit wrap" to add one.'})
  }
  const document =
    file === undefined ? loadXml(content, warn) : parseXml(content, file, {warn, keepUnreadEntities: true})
  if ((options.to ?? (canonical || options.indent !== undefined ? 'xml' : 'json')) === 'json') {
    return Buffer.from(`${withinStack(() => JSON.stringify(objectOf(document, options), null, indent))}\n`)
  }
  const xml = serialize(document, {...options, indent})
  return canonical ? Buffer.from(xml) : encode(xml, document.encoding, document.bom)
}
