/** As much of JSON Schema as a form needs. What it does not know is edited as JSON. */
export interface OptionSchema {
  type?: string | string[]
  title?: string
  description?: string
  default?: unknown
  enum?: unknown[]
  examples?: unknown[]
  items?: OptionSchema
  properties?: Record<string, OptionSchema>
  required?: string[]
  contentMediaType?: string
}

/** How an option is typed in: as one value, one a line, several with commas, or JSON. */
export type Notation = 'scalar' | 'lines' | 'commas' | 'json'

const SCALARS = ['string', 'number', 'integer', 'boolean']
const typesOf = (schema: OptionSchema | undefined): string[] => [schema?.type ?? []].flat()
const allScalar = (types: string[]): boolean => types.length > 0 && types.every((type) => SCALARS.includes(type))

export function notationOf(schema: OptionSchema): Notation {
  const types = typesOf(schema)
  if (allScalar(types)) return 'scalar'
  if (!types.includes('array') || !allScalar(typesOf(schema.items))) return 'json'
  return types.length === 1 ? 'lines' : 'commas'
}

export function textOf(value: unknown, schema: OptionSchema): string {
  const notation = notationOf(schema)
  if (value === undefined) return ''
  if (notation === 'json') return JSON.stringify(value)
  return [value]
    .flat()
    .map(String)
    .join(notation === 'lines' ? '\n' : ', ')
}

/** Text that does not fit is passed on as it is, so that the strategy's own check says what is wrong. */
export function valueOf(text: string, schema: OptionSchema): unknown {
  const notation = notationOf(schema)
  if (text === '') return undefined
  if (notation === 'json') return parsed(text) ?? text
  if (notation === 'scalar' || (notation === 'commas' && !text.includes(','))) return scalarOf(text, schema)
  const items = notation === 'lines' ? text.split('\n') : text.split(',').map((item) => item.trim())
  return items.filter((item) => item !== '').map((item) => scalarOf(item, schema.items))
}

/** Where text is allowed too, "007" and "1.50" stay as they are spelled. */
function scalarOf(text: string, schema: OptionSchema | undefined): unknown {
  const types = typesOf(schema)
  const number = text.trim() === '' ? NaN : Number(text)
  const fits = types.includes('number')
    ? Number.isFinite(number)
    : types.includes('integer') && Number.isSafeInteger(number)
  if (types.includes('string')) return fits && String(number) === text ? number : text
  if (types.includes('boolean') && /^(true|false)$/.test(text)) return text === 'true'
  return fits ? number : text
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
