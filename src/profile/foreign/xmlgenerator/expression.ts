/** A placeholder: `{{ name }}`, `{{ name(argument) }}`, and either with `| global` or `| local`. */
export interface Call {
  name: string
  argument?: string
  modifier?: 'global' | 'local'
}

const CALL = /^(\w+)\s*(?:\((.*)\))?\s*(?:\|\s*(global|local))?$/s

/** Splits an expression into text and calls. `malformed` hears of a placeholder that is no call. */
export function parseExpression(expression: string, malformed: (placeholder: string) => never): (string | Call)[] {
  const parts: (string | Call)[] = []
  let done = 0
  for (let open = expression.indexOf('{{'); open >= 0; open = expression.indexOf('{{', done)) {
    const close = expression.indexOf('}}', open + 2)
    if (close < 0) malformed(expression.slice(open))
    const inner = expression.slice(open + 2, close).trim()
    const [, name, argument, modifier] = CALL.exec(inner.length > 100_000 ? '' : inner) ?? malformed(`{{ ${inner} }}`)
    parts.push(expression.slice(done, open), {name, argument: argument?.trim() || undefined, modifier} as Call)
    done = close + 2
  }
  return [...parts, expression.slice(done)].filter((part) => part !== '')
}

/** Quotes around an argument are optional, and backslashes in it are literal. */
export function unquote(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/s, '$2')
}

/** Lists split at every comma, even within quotes. */
export function itemsOf(argument: string): string[] {
  return argument.split(',').map((item) =>
    item
      .trim()
      .replace(/^["']|["']$/g, '')
      .trim(),
  )
}
