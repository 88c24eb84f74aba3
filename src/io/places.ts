import type {Place} from '../errors.ts'

/** A function from an offset in `text` to its line and column. */
export function placeFinder(text: string, file?: string): (offset: number) => Place {
  const lines = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
  const starts = [0]
  for (let at = lines.indexOf('\n'); at >= 0; at = lines.indexOf('\n', at + 1)) starts.push(at + 1)
  return (offset) => {
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (starts[middle] <= offset) low = middle
      else high = middle - 1
    }
    return {file, line: low + 1, column: offset - starts[low] + 1}
  }
}
