import {expect} from 'chai'
import {decode, encode} from '../../src/io/decode.ts'
import {fitEncoding} from '../../src/xml/fit-encoding.ts'
import {failure} from '../support/failure.ts'

const declaring = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?>\n<a>${body}</a>`

describe('decode', () => {
  for (const [name, text, encoding, bom] of [
    ['UTF-8 with a mark, whatever it declares', declaring('ISO-8859-1', 'Müller'), 'utf-8', true],
    ['UTF-8 that declares UTF-16', declaring('utf-16', 'Müller'), 'utf-8', false],
    ['UTF-16 with a mark', 'Müller 😀', 'utf-16be', true],
    ['UTF-16 without a mark', '<a>Müller</a>', 'utf-16le', false],
    ['UTF-32', '<a/>', 'utf-32le', true],
    ['a declared code page', declaring('windows-1251', 'Иванов'), 'windows-1251', false],
    ['Shift_JIS', declaring('Shift_JIS', '東京'), 'shift_jis', false],
    ['Western text from Windows', 'Größe;5 €', 'windows-1252', false],
  ]) {
    it(`reads ${name}`, () => expect(decode(encode(text, encoding, bom))).to.deep.equal({text, encoding, bom}))
  }

  for (const [bytes, message] of [
    [
      encode(declaring('UTF-8', 'Müller'), 'latin1'),
      'This file is marked as UTF-8, but holds bytes that are not in that encoding.',
    ],
    [
      encode('name\nИванов', 'windows-1251'),
      'This file names no encoding, and is neither UTF-8 nor Western text: its code page cannot be told from its bytes.',
    ],
    [
      Buffer.concat([Buffer.from('Müller\n'), encode('José', 'latin1')]),
      'This file mixes UTF-8 with bytes of another encoding.',
    ],
  ]) {
    it(`says: ${message}`, async () => {
      const error = await failure(() => decode(bytes, 'a.txt'))
      expect([error.code, error.message, error.place.line]).to.deep.equal(['XS_ENCODING', message, 2])
    })
  }

  it('warns when a file that declares a code page looks like UTF-8', () => {
    const messages = []
    decode(Buffer.from(declaring('ISO-8859-1', 'ü')), 'a.xml', ({message}) => messages.push(message))
    expect(messages).to.deep.equal([
      'This file declares the encoding ISO-8859-1, but its bytes look like UTF-8. It is read as declared.',
    ])
  })
})

describe('fitEncoding', () => {
  it('writes what the encoding lacks as references, and splits CDATA around it', () => {
    expect(fitEncoding('<ä x="€>">ü😀<![CDATA[1€]]></ä>', 'ISO-8859-1')).to.equal(
      '<ä x="&#8364;>">ü&#128512;<![CDATA[1]]>&#8364;<![CDATA[]]></ä>',
    )
  })

  it('refuses where a reference cannot stand', async () => {
    const {message} = await failure(() => fitEncoding('<ä/>', 'us-ascii'))
    expect(message).to.equal('The encoding us-ascii lacks "ä" (U+00E4), and a name cannot hold a character reference.')
  })
})
