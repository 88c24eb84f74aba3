import {diffArrays} from 'diff'

const CONTEXT = 3
/** The search takes time with the square of the edits. Past this many it goes window by window instead. */
const MOST_EDITS = 1500
const WINDOW = 200

type Line = [sign: ' ' | '-' | '+', text: string]

function compareLines(before: string[], after: string[]): Line[] {
  const lines: Line[] = []
  let [from, to] = [0, 0]
  const take = (changes: {added: boolean; removed: boolean; value: string[]}[]): void => {
    for (const {added, removed, value} of changes) {
      for (const text of value) lines.push([added ? '+' : removed ? '-' : ' ', text])
      if (!added) from += value.length
      if (!removed) to += value.length
    }
  }
  take(diffArrays(before, after, {maxEditLength: MOST_EDITS}) ?? [])
  while (from < before.length || to < after.length) {
    const changes = diffArrays(before.slice(from, from + WINDOW), after.slice(to, to + WINDOW))
    // What follows the last common line may only be an effect of where the window ends.
    const settled = changes.findLastIndex(({added, removed}) => !added && !removed) + 1
    take(settled > 0 ? changes.slice(0, settled) : changes)
  }
  return lines
}

/** A unified diff, which `patch` can apply. It is empty when nothing differs. */
export function unifiedDiff(file: string, before: string, after: string): string {
  if (before === after) return ''
  const lines = compareLines(before.split(/(?<=\n)/), after.split(/(?<=\n)/))
  const changed = (at: number): boolean => at >= 0 && at < lines.length && lines[at][0] !== ' '
  const shown = (at: number): boolean => {
    for (let near = at - CONTEXT; near <= at + CONTEXT; near++) if (changed(near)) return at < lines.length
    return false
  }
  let diff = `--- ${file}\n+++ ${file}\n`
  for (let [at, from, to] = [0, 1, 1]; at < lines.length; at++, from++, to++) {
    if (!shown(at)) continue
    const [firstFrom, firstTo] = [from, to]
    let hunk = ''
    for (; shown(at); at++) {
      const [sign, text] = lines[at]
      hunk += sign + (text.endsWith('\n') ? text : `${text}\n\\ No newline at end of file\n`)
      if (sign !== '+') from++
      if (sign !== '-') to++
    }
    diff += `@@ -${firstFrom},${from - firstFrom} +${firstTo},${to - firstTo} @@\n${hunk}`
  }
  return diff
}
