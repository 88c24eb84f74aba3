import type {ProfileRule} from '../../../profile/profile.ts'
import type {Field} from '../../api.ts'
import {Labelled} from '../forms/labelled.tsx'
import {SchemaForm} from '../forms/schema-form.tsx'
import {patched, profile, start} from '../state/draft.ts'
import {values} from '../state/preview.ts'
import {outline, rows} from '../state/tree.ts'

interface Props {
  field: Field | undefined
  rule: ProfileRule
  edit: (keys: Partial<ProfileRule>) => void
}

/** The options of strategies that were tried for a path, so that going back to one loses nothing. */
const tried = new Map<string, ProfileRule['config']>()

/** The choice of a strategy, and a form drawn from that strategy's own options schema. */
export function StrategyForm({field, rule, edit}: Props) {
  const {strategies} = start.value!
  const {strategy: name = '', config = {}} = rule
  const strategy = strategies.find((each) => each.name === name)
  const origins = [...new Set(strategies.map(({origin}) => origin))]
  const fallback =
    field?.hasValue === false ? 'None' : `Default (${outline.value?.kind === 'sample' ? 'keep' : 'auto'})`

  function choose(next: string): void {
    tried.set(`${rule.xpath} ${name}`, rule.config)
    edit({strategy: next || undefined, config: tried.get(`${rule.xpath} ${next}`) ?? firstConfig(next, field)})
  }
  function setOption(key: string, value: unknown): void {
    const next = patched(config, {[key]: value})
    // A list takes its values from one place.
    if (name === 'list' && value !== undefined) delete next[key === 'list' ? 'values' : key === 'values' ? 'list' : '']
    edit({config: Object.keys(next).length > 0 ? next : undefined})
  }

  return (
    <>
      <Labelled label="Strategy" help={strategy?.description}>
        {(labelling) => (
          <select {...labelling} value={name} onChange={(event) => choose(event.currentTarget.value)}>
            <option value="">{fallback}</option>
            {name && !strategy && <option>{name}</option>}
            {origins.map((origin) => (
              <optgroup label={origin}>
                {strategies.map((each) => each.origin === origin && <option>{each.name}</option>)}
              </optgroup>
            ))}
          </select>
        )}
      </Labelled>
      <SchemaForm
        key={name}
        schema={strategy?.options ?? {}}
        values={config}
        suggestions={suggestionsFor(field, config)}
        onChange={setOption}
      />
    </>
  )
}

/** Options that work at once, for the strategies that cannot do without any. */
function firstConfig(strategy: string, field: Field | undefined): ProfileRule['config'] {
  const seen = [...new Set(values.value.get(field?.path ?? ''))].filter(Boolean).slice(0, 3)
  const examples = seen.length > 0 ? seen : [field?.enumeration[0] ?? 'text']
  const configs: Record<string, ProfileRule['config']> = {
    fixed: {value: examples[0]},
    list: {values: examples},
    template: {pattern: '{value}'},
    script: {code: 'return value'},
  }
  return configs[strategy]
}

function suggestionsFor(field: Field | undefined, config: Record<string, unknown>) {
  const {lists = {}} = profile.value
  const list = typeof config.list === 'string' ? lists[config.list] : undefined
  const row = Array.isArray(list) ? list[0] : undefined
  return {
    value: field?.enumeration.length ? [...field.enumeration] : undefined,
    list: Object.keys(lists),
    column: typeof row === 'object' ? Object.keys(row) : undefined,
    ref: rows.value.flatMap((each) => (each.field.hasValue && each.field !== field ? each.field.path : [])),
  }
}
