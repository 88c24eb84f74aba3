/** What a script's text tells of it. Each errs on the slow side, and none of them is what keeps the host safe. */
export interface Habits {
  readsValue: boolean
  readsPath: boolean
  /** It could tell a frozen realm from a fresh one without failing in it. */
  mayNoticeFreezing: boolean
  /** Every call makes the same lookups in the same order, so their answers can be sent with the call. */
  sameLookups: boolean
}

const NOTICES_FREEZING =
  /\b(try|this|globalThis|eval|Function|arguments|constructor|Reflect|Promise|async|import|RegExp(?!\s*\()|Object(?!\.(keys|values|entries|fromEntries)\b))\b/
const PLAIN_PARTS = /\brow\.\w+|\bref\((["'])[^"'\\]*\1\)|\b(const|let|var)\s+(?!row\b|ref\b)\w+\s*=/g
/** Once the plain parts are gone: a branch, a loop, a function, a default value or a lookup by a computed name. */
const VARIES = /\b(row|ref|if|for|while|switch|class|try|eval|arguments)\b|[?=]|&&|\|\||\)\s*[{/]|\\u/

export function habitsOf(code: string): Habits {
  return {
    readsValue: /\b(value|eval)\b|\\u/.test(code),
    readsPath: /\b(path|eval)\b|\\u/.test(code),
    mayNoticeFreezing: NOTICES_FREEZING.test(code),
    sameLookups: !VARIES.test(code.replace(PLAIN_PARTS, ' ')),
  }
}
