import type {ProfileRule} from '../../../profile/profile.ts'
import {TextInput} from '../forms/text-input.tsx'
import {IconButton} from '../parts/icon.tsx'
import {Path} from '../parts/path.tsx'
import {changeRule, rules, setRules} from '../state/draft.ts'
import {faultyRules, warnings} from '../state/preview.ts'
import {removeRule, selection, selectRule} from '../state/view.ts'
import {gistOf} from '../words.ts'

export function RulesTable() {
  const add = (): void => {
    setRules([...rules.value, {xpath: `//${selection.value.path?.split('/').at(-1) ?? 'name'}`}])
    selectRule(rules.value.length - 1)
  }
  return (
    <>
      <div class="bar">
        <span class="hint grow">Where rules overlap, the highest priority wins.</span>
        <button onClick={add}>Add rule</button>
      </div>
      <div class="scroll">
        {rules.value.length === 0 ? (
          <p class="empty">
            <strong>No rules yet</strong>
            Choose a strategy for a field, and its rule shows here.
          </p>
        ) : (
          <table class="rules">
            <thead>
              <tr>
                <th>On</th>
                <th>Rule</th>
                <th>Priority</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {rules.value.map((rule, at) => (
                <RuleRow rule={rule} at={at} />
              ))}
            </tbody>
          </table>
        )}
      </div>
    </>
  )
}

function RuleRow({rule, at}: {rule: ProfileRule; at: number}) {
  const on = rule.enabled !== false
  const doubt = warnings.value.find((note) => note.rule === at)
  const {path, rule: picked} = selection.value
  const selected = picked === undefined ? path !== undefined && rule.xpath === path : picked === at
  const setPriority = (text: string) =>
    Number.isFinite(Number(text)) && changeRule(at, {priority: Number(text) || undefined})
  return (
    <tr class={`${selected ? 'selected' : ''} ${on ? '' : 'off'}`}>
      <td>
        <input
          type="checkbox"
          role="switch"
          aria-label={`Rule ${at + 1} is on`}
          checked={on}
          onChange={() => changeRule(at, {enabled: on ? false : undefined})}
        />
      </td>
      <td>
        <button class="target" onClick={() => selectRule(at)}>
          <Path text={rule.xpath ?? rule.match} />
          <span>
            <span class="hint">{at + 1}</span>
            {gistOf(rule) ? <span class="badge">{gistOf(rule)}</span> : <span class="hint">does nothing yet</span>}
            {faultyRules.value.has(at) && <span class="badge error">at fault</span>}
            {doubt && (
              <span class="badge warning" title={doubt.message}>
                {doubt.code === 'XS_RULE_MATCHES_NOTHING' ? 'matches nothing' : 'warning'}
              </span>
            )}
          </span>
        </button>
      </td>
      <td>
        <TextInput
          aria-label={`Priority of rule ${at + 1}`}
          placeholder="0"
          text={String(rule.priority ?? '')}
          onText={setPriority}
        />
      </td>
      <td>
        <IconButton icon="trash" label={`Delete rule ${at + 1}`} onClick={() => removeRule(at)} />
      </td>
    </tr>
  )
}
