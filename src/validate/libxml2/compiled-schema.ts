import * as lib from 'libxml2-wasm/lib/libxml2.mjs'
import {XmlsmithError} from '../../errors.ts'
import {XSI_NAMESPACE} from '../../xml/names.ts'
import type {XmlDocument, XmlElement} from '../../xml/tree.ts'
import {displayName} from '../../xsd/documents/location.ts'
import type {Schema} from '../../xsd/model.ts'
import type {Instance} from '../instance.ts'
import {copyDocument, elementsIn, parseDocument} from './documents.ts'
import {collector, takeReports} from './reports.ts'
import {ENTRY_URL, type SchemaTexts, schemaTexts, STAND_IN} from './schema-texts.ts'

/** An error in libxml2's words. It names no element for a dangling key reference. */
export interface Complaint {
  message: string
  element?: XmlElement
}

let served: SchemaTexts | undefined
const unread = new Map<number, Buffer>()
let handles = 0

// While a schema compiles this answers for every URL, so that libxml2 opens nothing by itself.
lib.xmlRegisterInputProvider({
  match: () => served !== undefined,
  open(url) {
    unread.set(++handles, Buffer.from(served?.get(url)?.text ?? ''))
    return handles
  },
  read(handle, target) {
    const rest = unread.get(handle)!
    const copied = rest.copy(target)
    unread.set(handle, rest.subarray(copied))
    return copied
  },
  close: (handle) => unread.delete(handle),
})

/** A schema in libxml2's memory, until `close`. */
export class CompiledSchema {
  #source: number
  #schema: number

  /** With `only`, it compiles just what bears on that document. */
  constructor(schema: Schema, only?: XmlDocument) {
    const texts = schemaTexts(schema.documents, only)
    this.#source = parseDocument(Buffer.from(texts.get(ENTRY_URL)!.text))!
    const parser = lib.xmlSchemaNewDocParserCtxt(this.#source)
    lib.xmlSchemaSetParserStructuredErrors(parser, collector, 0)
    try {
      served = texts
      this.#schema = lib.xmlSchemaParse(parser)
    } finally {
      served = undefined
    }
    lib.xmlSchemaFreeParserCtxt(parser)
    const [first] = takeReports()
    if (this.#schema !== 0) return
    this.close()
    const file = texts.get(first?.url ?? '')?.location
    const reason = first?.message.replaceAll('{http://www.w3.org/2001/XMLSchema}', 'xs:') ?? 'it gives no reason.'
    throw new XmlsmithError('XS_SCHEMA_NOT_COMPILED', `The validator, libxml2, cannot compile this schema: ${reason}`, {
      place: file ? {file: displayName(file), line: first.line || undefined} : {file: schema.file},
      remedy: 'Correct the schema if it is at fault. libxml2 knows XSD 1.0 only.',
    })
  }

  complaints(instance: Instance): Complaint[] {
    if (this.#schema === 0) throw new XmlsmithError('XS_USAGE', 'This validator is closed.')
    const parsed = isPlain(instance.bytes) ? parseDocument(instance.bytes) : undefined
    const root = (): XmlElement => instance.tree.documentElement
    const complaints = this.#check(parsed ?? copyDocument(root()), root)
    for (const complaint of complaints) {
      if (!isAboutTypedStranger(complaint)) continue
      const stranger = complaint.element!
      for (const inner of this.#check(copyDocument(stranger, STAND_IN), () => stranger)) complaints.push(inner)
    }
    return complaints.filter((complaint) => !isAboutTypedStranger(complaint))
  }

  /** Validates `document`, whose root is `root` in our tree, and frees it. */
  #check(document: number, root: () => XmlElement): Complaint[] {
    const context = lib.xmlSchemaNewValidCtxt(this.#schema)
    try {
      lib.xmlSchemaSetValidStructuredErrors(context, collector, 0)
      const outcome = lib.xmlSchemaValidateDoc(context, document)
      const reports = takeReports()
      if (outcome === 0) return []
      if (reports.length === 0) return [{message: 'libxml2 refuses it and gives no reason.', element: root()}]
      const elements = elementsIn(document, root())
      return reports.map(({message, node}) => ({message, element: elements.get(node)}))
    } finally {
      lib.xmlSchemaFreeValidCtxt(context)
      lib.xmlFreeDoc(document)
    }
  }

  close(): void {
    lib.xmlSchemaFree(this.#schema)
    lib.xmlFreeDoc(this.#source)
    this.#schema = this.#source = 0
  }
}

/**
 * An undeclared element with an `xsi:type` is valid against that type, as a root or under a strict wildcard (Part 1,
 * 3.3.4). libxml2 refuses it, so it is validated again under a name that is declared.
 */
function isAboutTypedStranger({message, element}: Complaint): boolean {
  return (
    /': No matching global (element )?declaration/.test(message) &&
    Boolean(element?.getAttributeNS(XSI_NAMESPACE, 'type'))
  )
}

/** Whether libxml2's parser is sure to read the bytes as ours does: UTF-8, and no DTD. */
function isPlain(bytes: Buffer): boolean {
  const head = bytes.toString('latin1', 0, 200)
  return !head.includes('\0') && !/encoding\s*=\s*["'](?!utf-8["'])/i.test(head) && !bytes.includes('<!DOCTYPE')
}
