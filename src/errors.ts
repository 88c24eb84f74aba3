/** Where a problem is. Lines and columns count from 1. */
export interface Place {
  file?: string
  line?: number
  column?: number
}

export type ErrorCode = `XS_${string}`

export interface ErrorDetails {
  place?: Place
  /** What to do next, as a sentence. */
  remedy?: string
  /** 1 when the work ran and the answer is no; 2, the default, for bad usage or input. */
  exitCode?: 1 | 2
  cause?: unknown
}

/** Every expected failure: a stable code, a place, a cause in `message`, and what to do next. */
export class XmlsmithError extends Error {
  override readonly name = 'XmlsmithError'
  readonly code: ErrorCode
  readonly place?: Place
  readonly remedy?: string
  readonly exitCode: 1 | 2

  constructor(code: ErrorCode, message: string, {place, remedy, exitCode = 2, cause}: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : {cause})
    this.code = code
    this.place = place
    this.remedy = remedy
    this.exitCode = exitCode
  }
}

/** Something the user should know that does not stop the work. */
export interface Warning {
  code: ErrorCode
  message: string
  place?: Place
  remedy?: string
}

export type Warn = (warning: Warning) => void

/** `file:line:column`, as far as each is known. */
export function formatPlace(place: Place | undefined): string {
  if (!place) return ''
  return [place.file, place.line, place.line && place.column].filter((part) => part !== undefined).join(':')
}

/** An error or a warning as the command line shows it: place and code, cause, remedy. */
export function formatProblem({code, message, place, remedy}: Warning): string {
  const heading = [formatPlace(place), code].filter(Boolean).join(' ')
  return [heading, message, remedy].filter(Boolean).join('\n')
}

/** Passes on the first warning with each key, and drops the repeats. */
export function warnOnce<W extends Warning>(
  warn: ((warning: W) => void) | undefined,
  keyOf: (warning: W) => string = formatProblem,
): (warning: W) => void {
  const seen = new Set<string>()
  return (warning) => {
    const key = keyOf(warning)
    if (!seen.has(key)) warn?.(warning)
    seen.add(key)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
