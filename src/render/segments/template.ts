import {type Place, XmlsmithError} from '../../errors.ts'
import {type ByteWriter, Piece, plainCharacters} from '../../io/byte-writer.ts'
import {escapeAttribute, forbiddenCharacter} from '../../xml/escape.ts'
import {type Expression, type Scope, type Surroundings, TagReader} from './expressions.ts'
import {isMark, splitTags, syntaxError} from './tags.ts'

export type Escaping = 'xml' | 'json' | 'csv'

const ESCAPERS: Record<Escaping, (text: string, place: Place) => string> = {
  xml(text, place) {
    const forbidden = forbiddenCharacter(text)
    if (forbidden === undefined) return escapeAttribute(text).replaceAll("'", '&apos;')
    throw new XmlsmithError('XS_VALUE_UNWRITABLE', `This value holds ${forbidden}, which XML forbids.`, {place})
  },
  json: (text) => JSON.stringify(text).slice(1, -1),
  csv: (text) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text),
}

/** The printable ASCII characters that each escaping may change. */
const SPECIAL: Record<Escaping, string> = {xml: `&<>"'`, json: '"\\', csv: '",;'}

/** Writes `text`; then writes `value`, or goes to the step `jump` unless `test` holds. */
interface Step {
  text: Piece
  value?: (scope: Scope, output: ByteWriter) => void
  test?: Expression
  jump: number
}

/** An `if` or `foreach` that waits for its `end`. */
interface Block {
  word: string
  place: Place
  /** The test that skips the branch being read. Absent after `else`. */
  skip?: Step
  /** The ends of the earlier branches. */
  exits: Step[]
}

const never: Expression = () => false

/** Compiles to a flat list of steps with jumps, so that no depth of nesting can overflow the stack. */
export function compileTemplate(
  source: string,
  file: string,
  surroundings: Surroundings & {escape?: Escaping},
): (scope: Scope, output: ByteWriter) => void {
  const escape = surroundings.escape && ESCAPERS[surroundings.escape]
  const plain = plainCharacters(surroundings.escape ? SPECIAL[surroundings.escape] : '')
  const steps: Step[] = []
  const blocks: Block[] = []
  let text = ''
  const add = (value?: Step['value'], test?: Expression): Step => {
    steps.push({text: new Piece(text), value, test, jump: 0})
    text = ''
    return steps.at(-1)!
  }

  for (const piece of splitTags(source, file)) {
    if (typeof piece === 'string') {
      text += piece
      continue
    }
    const tag = new TagReader(piece, surroundings)
    const {place} = tag.next
    const word = tag.take('if', 'elif', 'else', 'end', 'foreach')
    if (word === 'if') blocks.push({word, place, skip: add(undefined, tag.condition()), exits: []})
    else if (word === 'foreach') {
      surroundings.warn({
        code: 'XS_INPUT_EMPTY',
        message: 'There is no list to loop over, so this gives nothing.',
        place,
      })
      blocks.push({word, place, skip: add(undefined, never), exits: []})
    } else if (word) continueBlock(word, tag, place)
    else if (!isMark(tag.next, '}')) {
      const value = tag.value()
      tag.expect('}', 'A tag holds one parameter or one call. For a brace in the output, write two: {{ or }}.')
      add((scope, output) => {
        const written = `${value(scope) ?? ''}`
        if (!output.plain(written, plain)) output.text(escape ? escape(written, place) : written)
      })
    }
  }
  const open = blocks.pop()
  if (open) throw syntaxError(`This {${open.word}} is never closed.`, open.place, 'Close it with {end}.')
  add()

  return (scope, output) => {
    for (let at = 0; at < steps.length;) {
      const {text, value, test, jump} = steps[at++]
      output.piece(text)
      if (value) value(scope, output)
      else if (test && !test(scope)) at = jump
    }
  }

  function continueBlock(word: string, tag: TagReader, place: Place): void {
    const block = word === 'end' ? blocks.pop() : blocks.at(-1)
    if (!block) throw syntaxError(`This {${word}} belongs to no {if}.`, place)
    if (word !== 'end' && !block.skip) throw syntaxError(`This {${word}} follows an {else}.`, place)
    block.exits.push(add(undefined, never))
    if (block.skip) block.skip.jump = steps.length
    block.skip = word === 'elif' ? add(undefined, tag.condition()) : undefined
    if (word !== 'elif') tag.expect('}')
    if (word === 'end') for (const exit of block.exits) exit.jump = steps.length
  }
}
