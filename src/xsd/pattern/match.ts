import {automatonOf, setKey} from './automaton.ts'
import {hasChar} from './char-set.ts'
import type {Expression, State} from './expression.ts'

/** The states that some text leads to, and where each character seen after it has led. */
interface Position {
  states: State[]
  accepts: boolean
  ascii: (Position | undefined)[]
  wide?: Map<number, Position>
}

/** States that a matcher remembers before it starts afresh. */
const MEMORY = 20_000

/** Tests whole texts. It follows all paths at once and never backtracks, so time grows in step with the text. */
export function matcherOf(expression: Expression): (text: string) => boolean {
  const known = new Map<string, Position>()
  const first = automatonOf(expression)
  let remembered = 0
  let start: Position | undefined

  function positionOf(states: State[]): Position {
    const key = setKey(states)
    let position = known.get(key)
    if (!position) {
      remembered += states.length
      known.set(key, (position = {states, accepts: states.some((state) => state.accepts), ascii: []}))
    }
    return position
  }

  function advance(from: Position, code: number): Position {
    if (remembered > MEMORY) {
      known.clear()
      remembered = 0
      start = undefined
    }
    const states = new Set<State>()
    for (const state of from.states) for (const {chars, to} of state.edges) if (hasChar(chars, code)) states.add(to)
    const next = positionOf([...states])
    if (code < 128) from.ascii[code] = next
    else (from.wide ??= new Map()).set(code, next)
    return next
  }

  return (text) => {
    let position = (start ??= positionOf([first]))
    for (let at = 0; at < text.length && position.states.length > 0; at++) {
      let code = text.charCodeAt(at)
      if (code >= 0xd800 && (code = text.codePointAt(at) ?? code) > 0xffff) at++
      position = (code < 128 ? position.ascii[code] : position.wide?.get(code)) ?? advance(position, code)
    }
    return position.accepts
  }
}
