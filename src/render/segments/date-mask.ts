import dateFormat, {masks} from 'dateformat'

type Field = (date: Date) => string

const TOKEN = /d{1,4}|m{1,4}|yy(?:yy)?|([HhMsTt])\1?|[LloSZWN]|"[^"]*"|'[^']*'|[^]/g
const TWO_DIGITS = Array.from({length: 60}, (_, number) => String(number).padStart(2, '0'))

// dateformat reads its mask anew for every date, which costs more than a whole segment. These fields skip it.
const COMMON_FIELDS = new Map<string, Field>([
  ['yyyy', (date) => String(date.getUTCFullYear()).padStart(4, '0')],
  ['mm', (date) => TWO_DIGITS[date.getUTCMonth() + 1]],
  ['dd', (date) => TWO_DIGITS[date.getUTCDate()]],
  ['HH', (date) => TWO_DIGITS[date.getUTCHours()]],
  ['MM', (date) => TWO_DIGITS[date.getUTCMinutes()]],
  ['ss', (date) => TWO_DIGITS[date.getUTCSeconds()]],
])

/**
 * Formats a time on the wall clock, given as the milliseconds that it would be in UTC. So the machine's time zone
 * shows only in the fields that name it, `o` and `Z`.
 */
export function dateFormatter(mask: string): (milliseconds: number) => string {
  const spelled = Object.hasOwn(masks, mask) ? masks[mask] : mask
  const zone = /^(UTC|GMT):/.exec(spelled)?.[0] ?? ''
  const fields = (spelled.slice(zone.length).match(TOKEN) ?? []).map((token) => fieldOf(token, zone))
  const date = new Date(0)
  return (milliseconds) => {
    date.setTime(milliseconds)
    let text = ''
    for (const field of fields) text += typeof field === 'string' ? field : field(date)
    return text
  }
}

function fieldOf(token: string, zone: string): Field | string {
  if (/^["']./s.test(token)) return token.slice(1, -1)
  if (!/^(?:yy|[dmHhMsTtLloSZWN])/.test(token)) return token
  if (zone === '' && 'oZ'.includes(token)) return (date) => dateFormat(new Date(date.toISOString().slice(0, -1)), token)
  return COMMON_FIELDS.get(token) ?? ((date) => dateFormat(date, (zone || 'UTC:') + token))
}
