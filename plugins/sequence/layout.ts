import {StrategyError} from 'xmlsmith/plugin'

/** The text around a running number. */
export interface Layout {
  start: string
  write(this: void, digits: string): string
}

const PLACEHOLDER = /\{seq(?::(\d{1,3}))?\}/

function pad(digits: string, width: number): string {
  return digits.charCodeAt(0) === 0x2d ? `-${digits.slice(1).padStart(width, '0')}` : digits.padStart(width, '0')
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
  const [before, after] = texts
  const [width] = widths
  if (widths.length === 1) return {start: '1', write: (digits) => before + pad(digits, width) + after}
  return {start: '1', write: (digits) => widths.reduce((text, n, at) => text + pad(digits, n) + texts[at + 1], before)}
}

/** Counts on from the last run of digits in the sample, and keeps its leading zeros. */
export function layoutOfSample(sample = ''): Layout {
  const number = /^-\d+$/.exec(sample) ?? [...sample.matchAll(/\d+/g)].at(-1)
  if (!number) return {start: '1', write: (digits) => sample + digits}
  const [start] = number
  const before = sample.slice(0, number.index)
  const after = sample.slice(number.index + start.length)
  const width = start.startsWith('0') ? start.length : 0
  return {start, write: (digits) => before + pad(digits, width) + after}
}
