import {XmlsmithError} from '../errors.ts'
import {isUnicode, repertoireOf} from '../io/encodings.ts'
import {codePointName} from './escape.ts'

const BEYOND_ASCII = /[^\0-\x7F]/gu
const MARKUP = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<(?:[^<>"']+|"[^"<]*"|'[^'<]*')*|[^<]+/gs

/**
 * Makes XML safe to write in `encoding`: a character that the encoding lacks becomes a character reference, and a CDATA
 * section is split around it. In a name, comment or processing instruction it is an error. `xml` may be a whole
 * document, escaped text, or any piece that is not cut inside a tag.
 */
export function fitEncoding(xml: string, encoding: string): string {
  if (isUnicode(encoding)) return xml
  const holds = repertoireOf(encoding)
  const fit = (text: string, replace: (character: string) => string): string =>
    text.replace(BEYOND_ASCII, (character) => (holds(character) ? character : replace(character)))
  const reference = (character: string): string => `&#${character.codePointAt(0)};`
  const refuseIn = (where: string) => (character: string) => {
    const message = `The encoding ${encoding} lacks "${character}" (${codePointName(character)}), and ${where} cannot hold a character reference.`
    throw new XmlsmithError('XS_ENCODING', message, {remedy: 'Use UTF-8, or leave the character out.'})
  }

  if (fit(xml, () => '').length === xml.length) return xml
  return xml.replace(MARKUP, (piece) => {
    if (piece[0] !== '<') return fit(piece, reference)
    if (piece.startsWith('<![CDATA[')) return fit(piece, (character) => `]]>${reference(character)}<![CDATA[`)
    if (piece.startsWith('<!--')) return fit(piece, refuseIn('a comment'))
    if (piece.startsWith('<?')) return fit(piece, refuseIn('a processing instruction'))
    return fit(
      piece.replace(/"[^"]*"|'[^']*'/g, (value) => fit(value, reference)),
      refuseIn('a name'),
    )
  })
}
