import type {Place} from '../../errors.ts'
import {syntaxError} from '../step.ts'

/** A command as a script has it, before its parameters are checked. */
export interface Written {
  name: string
  values: string[]
  place: Place
}

/** Reads the command format of `.girfixup` files: a word and quoted parameters on each line. */
export function readLines(text: string, file?: string): Written[] {
  const commands: Written[] = []
  let continued = false
  /** Where the parameter that is being read began. */
  let open: Place | undefined

  for (const [index, line] of text
    .replace(/^\uFEFF/, '')
    .split(/\r\n?|\n/)
    .entries()) {
    if (line.trim() === '' || line[0] === '#') continue
    const placeAt = (offset: number): Place => ({file, line: index + 1, column: offset + 1})
    let at = 0
    if (!continued) {
      const name = /^[^\s"]*/.exec(line)![0]
      if (!name)
        throw syntaxError('A command or comment must start in column 1.', 'Remove what stands before it.', placeAt(0))
      commands.push({name, values: [], place: placeAt(0)})
      at = name.length
    }
    const {values} = commands.at(-1)!
    continued = line.endsWith('\\')
    for (const end = line.length - Number(continued); at < end; at++) {
      if (line[at] === '"') {
        if (!open) values.push('')
        open = open ? undefined : placeAt(at)
      } else if (open) values[values.length - 1] += line.startsWith('\\"', at) ? line[++at] : line[at]
      else if (!/[\s\\]/.test(line[at])) {
        const remedy =
          line[at] === '#'
            ? 'Put a comment on a line of its own.'
            : 'Put each parameter in double quotes, and write a quote in it as \\".'
        throw syntaxError(`"${line[at]}" stands outside the quotes of a parameter.`, remedy, placeAt(at))
      }
    }
    if (open && !continued) break
    if (open) values[values.length - 1] += '\n'
  }
  if (open)
    throw syntaxError('This parameter is never closed.', 'Add its quote, or end the line with \\ to go on.', open)
  return commands
}
