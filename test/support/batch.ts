import {readdirSync, readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {Writable} from 'node:stream'
import {writeBatch} from '../../src/generate/index.ts'
import {scratch} from './scratch.ts'

export const ticketSchema = (root = 'tickets') => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="${root}"><xs:complexType><xs:sequence>
    <xs:element name="ticket" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence><xs:element name="title" type="xs:string"/><xs:element name="seats" type="xs:int"/></xs:sequence>
      <xs:attribute name="id" type="xs:string" use="required"/>
    </xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema>`

export const NUMBERED = {xpath: '//ticket/@id', strategy: 'sequence', config: {pattern: 'T-{seq}'}}

/** A folder with a schema of tickets and `files`, and the options that generate from it. */
export function tickets(files = {}) {
  const folder = scratch({'tickets.xsd': ticketSchema(), ...files})
  return {folder, options: {source: `${folder}/tickets.xsd`, seed: 1, profile: {rules: [NUMBERED]}}}
}

/** The bytes that a batch writes to a stream. */
export async function streamedBatch(options) {
  const chunks = []
  await writeBatch({...options, output: new Writable({write: (chunk, _, done) => done(void chunks.push(chunk))})})
  return Buffer.concat(chunks)
}

/** From the relative path of each file below `folder` to its text. */
export function filesIn(folder) {
  const names = readdirSync(folder, {recursive: true}).filter((name) => statSync(join(folder, name)).isFile())
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name), 'utf8')]))
}
