import {StrategyError} from 'xmlsmith/plugin'

/** The text around a running number. */
export interface Layout {
  start: string
  write(this: void, digits: string): string
  /** The same for a safe integer, and quicker. */
  writeNumber(this: void, number: number): string
}

const PLACEHOLDER = /\{seq(?::(\d{1,3}))?\}/

function pad(digits: string, width: number): string {
  return digits.charCodeAt(0) === 0x2d ? `-${digits.slice(1).padStart(width, '0')}` : digits.padStart(width, '0')
}

const LAST_THREE = Array.from({length: 1000}, (_, number) => `${number}`.padStart(3, '0'))

/** Turning a number into text costs more than all the rest, so that is done once for each thousand. */
function around(before: string, width: number, after: string, start = '1'): Layout {
  const write = (digits: string) => before + pad(digits, width) + after
  const tails = after ? LAST_THREE.map((digits) => digits + after) : LAST_THREE
  let [base, head] = [0, '']
  return {
    start,
    write,
    writeNumber(number) {
      if (number < 1000) return write(`${number}`)
      if (number < base || number >= base + 1000) {
        base = number - (number % 1000)
        head = before + pad(`${base / 1000}`, width - 3)
      }
      return head + tails[number - base]
    },
  }
}

export function layoutOfPattern(pattern: string): Layout {
  const pieces: (string | undefined)[] = pattern.split(PLACEHOLDER)
  const texts = pieces.filter((_, at) => at % 2 === 0) as string[]
  const widths = pieces.filter((_, at) => at % 2 === 1).map((width) => Number(width ?? 0))
  const other = /\{(?:seq|date|random|ref|file|var)\b[^{}]*\}/.exec(texts.join(' '))?.[0]
  if (other) {
    const remedy = 'Write {seq} or {seq:6}, or use the strategy "template" for other placeholders.'
    throw new StrategyError(`A sequence cannot fill ${other}.`, remedy)
  }
  if (widths.length === 0) {
    throw new StrategyError(`The pattern "${pattern}" has no place for the number.`, `Write "${pattern}{seq:4}".`)
  }
  if (widths.length === 1) return around(texts[0], widths[0], texts[1])
  const write = (digits: string) =>
    widths.reduce((text, width, at) => text + pad(digits, width) + texts[at + 1], texts[0])
  return {start: '1', write, writeNumber: (number) => write(`${number}`)}
}

/** Counts on from the last run of digits in the sample, and keeps its leading zeros. */
export function layoutOfSample(sample = ''): Layout {
  const number = /^-\d+$/.exec(sample) ?? [...sample.matchAll(/\d+/g)].at(-1)
  if (!number) return around(sample, 0, '')
  const [start] = number
  const before = sample.slice(0, number.index)
  const after = sample.slice(number.index + start.length)
  const width = start.startsWith('0') ? start.length : 0
  return around(before, width, after, start)
}
