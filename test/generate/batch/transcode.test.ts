import {expect} from 'chai'
import fc from 'fast-check'
import {nameToDeclare, transcoded} from '../../../src/generate/batch/transcode.ts'
import {failure} from '../../support/failure.ts'

function stored(text, storage, size = Infinity) {
  const bytes = Buffer.from(text)
  const chunks = []
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size))
  return Buffer.concat([...transcoded(chunks, {format: 'xml', encoding: 'ISO-8859-1', ...storage})])
}

describe('output encodings', () => {
  it('writes a character that the encoding lacks as a reference, wherever the chunks are cut', () => {
    const text = `<?xml version="1.0"?><!-- <é " --><é a="Ж>'" b='😀"'>Ж é<![CDATA[<😀>]]>€</é>`
    const expected =
      `<?xml version="1.0"?><!-- <é " --><é a="&#1046;>'" b='&#128512;"'>&#1046; é` +
      '<![CDATA[<]]>&#128512;<![CDATA[>]]>&#8364;</é>'
    fc.assert(
      fc.property(fc.integer({min: 1, max: 40}), (size) => stored(text, {}, size).toString('latin1') === expected),
      {seed: 1},
    )
  })

  for (const [where, text] of [
    ['a name', '<Ж/>'],
    ['a name', '<a b="c" Ж=""/>'],
    ['a comment', '<a><!-- > Ж --></a>'],
    ['a processing instruction', '<a><?b > Ж?></a>'],
  ]) {
    it(`refuses such a character in ${text}`, async () => {
      const {message} = await failure(() => stored(text, {}))
      expect(message).to.equal(
        `The encoding ISO-8859-1 lacks "Ж" (U+0416), and ${where} cannot hold a character reference.`,
      )
    })
  }

  it('escapes in the way of JSON', () => {
    expect(stored('"é😀"', {format: 'json'}).toString('latin1')).to.equal('"é\\ud83d\\ude00"')
  })

  it('writes one byte order mark, where the encoding or the sample has one', () => {
    expect(stored('<a>Ж</a>', {encoding: 'UTF-16'}, 1).toString('utf16le')).to.equal('\uFEFF<a>Ж</a>')
    expect(stored('<a/>', {encoding: 'utf-8', bom: true}).toString()).to.equal('\uFEFF<a/>')
  })

  it('declares an encoding by the name that parsers know', async () => {
    const declared = ['utf8', 'cp1251', 'latin1', 'iso8859_15', 'ascii'].map(nameToDeclare)
    expect(declared).to.deep.equal(['UTF-8', 'windows-1251', 'ISO-8859-1', 'ISO-8859-15', 'US-ASCII'])
    for (const name of ['klingon', 'base64', 'utf-7', 'koi8-r"']) {
      expect((await failure(() => nameToDeclare(name))).code).to.equal('XS_ENCODING')
    }
  })
})
