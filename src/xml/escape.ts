const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
}

const reference = (character: string): string => REFERENCES[character]

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, reference)
}

/** Tabs and line ends become references, since a parser would turn them into spaces. */
export function escapeAttribute(text: string, quote: '"' | "'" = '"'): string {
  return text.replace(quote === '"' ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g, reference)
}

/** The first character that XML 1.0 forbids, as `U+0000`, if there is one. */
export function forbiddenCharacter(text: string): string | undefined {
  const found = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.exec(text)
  return found ? codePointName(found[0]) : undefined
}

export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
}
