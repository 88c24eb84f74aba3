import type {Span} from '../xsd/datatypes/facets.ts'
import type {Maker} from './maker.ts'

export const WORDS: readonly string[] = `
  air art bay box cup day elm fir gem hub ink key map net oak pen sea sky sun tea
  arch bell boat book card clay dawn desk door farm fern gate hill lake lamp leaf mint moon park path pine rain road
  sand star tide wave wind amber apple birch brook cedar chair cloud coast coral field frame glass grain grove lemon
  maple metal north ocean olive paper pearl plain river shore slate stone table tower trail water wheat
  anchor autumn basket bridge button canvas circle copper corner forest garden harbor island letter marble market
  meadow orange pencil planet ribbon signal silver spring square summer timber valley willow window winter
  balance compass evening feather gallery granite harvest horizon journey lantern library morning orchard picture
  station village weather calendar daylight fountain mountain notebook platform sunlight umbrella workshop`
  .trim()
  .split(/\s+/)

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']
const SHORT_WORDS = 'an as at be by do go if in it my of on or so to up us we'.split(' ')

/** Draws one word, or as many as the least length calls for. */
export function wordMaker({min, max}: Span, separator: string): Maker {
  if (max === 0) return () => ''
  const fitting = (max === 1 ? LETTERS : max === 2 ? SHORT_WORDS : WORDS).filter(
    ({length}) => length >= min && length <= max,
  )
  if (fitting.length >= 8) return (random) => random.pick(fitting)
  return (random) => {
    const words: string[] = []
    let length = -separator.length
    while (length < min) {
      const room = max - length - separator.length
      const word = random.pick(WORDS).slice(0, room)
      if (room > 0) words.push(word)
      else words[words.length - 1] += 's'
      length += separator.length + word.length
    }
    return words.join(separator)
  }
}
