// format-date, format-time and format-dateTime (Functions and Operators 3.1, 9.8), in English and the Gregorian calendar.

const LEXICAL = /^(?:(\d{4})-(\d\d)-(\d\d))?T?(?:(\d\d):(\d\d):(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?$/
const MARKER = /^([A-Za-z])(\d+|N|n|Nn|01:01t?)?(?:,(\d\d?|\*)(?:-(\d\d?|\*))?)?$/

/** A component as a number, as a name, or as both, with the presentation that it has by default. */
interface Component {
  number?: number
  name?: string
  usual: string
}

const unsupported = (marker: string): Error =>
  new Error(`FOFD1340: [${marker}] is not supported for this value, unlike [Y0001]-[M01]-[D01] for a date`)

/** `text` is a date, a time or both, as XML Schema writes them. */
export function formatMoment(text: string, picture: string): string {
  const match = LEXICAL.exec(text)
  if (!match) throw new Error(`FORG0001: "${text}" is not a date or a time`)
  const [, year, month, day, hour, minute, second, fraction = '', zone = ''] = match
  const components = {
    ...(year && dateComponents(new Date(`${year}-${month}-${day}`))),
    ...(hour && timeComponents(Number(hour), Number(minute), Number(second))),
  }
  return picture.replace(/\[\[|\]\]|\[([^[\]]*)\]/g, (whole, marker?: string) => {
    if (marker === undefined) return whole[0]
    const [, letter, given, least, most] = MARKER.exec(marker.replace(/\s/g, '')) ?? []
    if (letter === 'Z') return zone === 'Z' && !given?.endsWith('t') ? '+00:00' : zone
    if (letter === 'f' && hour) {
      const digits = Number(most) || (given?.length > 1 ? given.length : undefined)
      return fraction.slice(0, digits).padEnd(Number(least) || digits || 1, '0')
    }
    const {number, name, usual} = components[letter] ?? {}
    const style = given ?? usual ?? ''
    if (name !== undefined && /^n+$/i.test(style)) {
      const cased = style === 'N' ? name.toUpperCase() : style === 'n' ? name.toLowerCase() : name
      return cased.slice(0, Number(most) || undefined)
    }
    if (number === undefined || !/^\d+$/.test(style)) throw unsupported(marker)
    const digits = String(number).padStart(Number(least) || style.length, '0')
    // Only a year is cut to its width.
    return letter === 'Y' ? digits.slice(-(Number(most) || (style.length > 1 ? style.length : Infinity))) : digits
  })
}

function dateComponents(date: Date): Record<string, Component> {
  const nameOf = (part: string): string => date.toLocaleString('en-US', {[part]: 'long', timeZone: 'UTC'})
  return {
    Y: {number: date.getUTCFullYear(), usual: '1'},
    M: {number: date.getUTCMonth() + 1, name: nameOf('month'), usual: '1'},
    D: {number: date.getUTCDate(), usual: '1'},
    F: {number: date.getUTCDay() || 7, name: nameOf('weekday'), usual: 'Nn'},
  }
}

function timeComponents(hour: number, minute: number, second: number): Record<string, Component> {
  return {
    H: {number: hour, usual: '1'},
    h: {number: hour % 12 || 12, usual: '1'},
    P: {name: hour < 12 ? 'a.m.' : 'p.m.', usual: 'n'},
    m: {number: minute, usual: '01'},
    s: {number: second, usual: '01'},
  }
}
