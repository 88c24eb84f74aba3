import {SaxesParser} from 'saxes'
import {XmlsmithError} from '../errors.ts'
import {decode} from '../io/decode.ts'
import {readBytes} from '../io/read.ts'
import {XmlAttribute, type XmlChild, XmlComment, XmlDocument, XmlElement, XmlInstruction, XmlText} from './tree.ts'

export function readXml(file: string): XmlDocument {
  return parseXml(readBytes(file), file)
}

export function parseXml(input: string | Buffer, file?: string): XmlDocument {
  const {text, encoding, bom} =
    typeof input === 'string' ? {text: input, encoding: 'utf-8', bom: false} : decode(input, file)
  const document = Object.assign(new XmlDocument(text, file), {encoding, bom})
  const parser = new SaxesParser({xmlns: true})
  let parent: XmlElement | XmlDocument = document
  let consumed = 0
  let attributeEnds: number[] = []

  function append(node: XmlChild, end: number): void {
    node.ownerDocument = document
    node.parentNode = parent
    node.start = consumed
    node.end = consumed = end
    parent.childNodes.push(node)
  }

  parser.on('error', (error) => {
    throw new XmlsmithError(
      'XS_XML_MALFORMED',
      `This is not well-formed XML: ${error.message.replace(/^\d+:\d+: /, '')}`,
      {
        place: {file, line: parser.line, column: parser.column},
        remedy: 'Correct the markup at this place.',
      },
    )
  })
  parser.on('xmldecl', () => (consumed = parser.position))
  parser.on('doctype', (doctype) => {
    consumed = parser.position
    for (const [, name, , value] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(["'])(.*?)\2/gs)) {
      parser.ENTITIES[name] = value.replace(/&([^;#]+);/g, (whole, inner: string) => parser.ENTITIES[inner] ?? whole)
    }
  })
  parser.on('text', (data) => {
    const end = text.indexOf('<', consumed)
    if (parent === document) consumed = end
    else append(Object.assign(new XmlText(), {data}), end)
  })
  parser.on('cdata', (data) => append(Object.assign(new XmlText(), {data, nodeType: 4}), parser.position))
  parser.on('comment', (data) => append(Object.assign(new XmlComment(), {data}), text.indexOf('-->', consumed + 4) + 3))
  parser.on('processinginstruction', ({target, body}) => {
    append(Object.assign(new XmlInstruction(), {target, data: body}), parser.position)
  })
  parser.on('attribute', () => attributeEnds.push(parser.position))
  parser.on('opentag', (tag) => {
    const element = new XmlElement()
    Object.assign(element, {
      nodeName: tag.name,
      prefix: tag.prefix || null,
      localName: tag.local,
      namespaceURI: tag.uri || null,
    })
    consumed = text.indexOf('<', consumed)
    append(element, (element.contentStart = parser.position))
    Object.values(tag.attributes).forEach(({name, prefix, local, uri, value}, at) => {
      const attribute = new XmlAttribute()
      Object.assign(attribute, {
        nodeName: name,
        prefix: prefix || null,
        localName: local,
        namespaceURI: uri || null,
        value,
      })
      attribute.ownerDocument = document
      attribute.ownerElement = element
      attribute.start = text.indexOf(name, attributeEnds[at - 1] ?? element.start + 1 + tag.name.length)
      attribute.end = attributeEnds[at]
      element.attributes.push(attribute)
    })
    attributeEnds = []
    parent = element
  })
  parser.on('closetag', () => {
    const element = parent as XmlElement
    element.contentEnd = consumed
    element.end = consumed = parser.position
    parent = element.parentNode!
  })
  parser.write(text).close()
  return document
}
