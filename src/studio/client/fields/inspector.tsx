import {RuleEditor} from '../rules/rule-editor.tsx'
import {rules} from '../state/draft.ts'
import {matches} from '../state/preview.ts'
import {fieldAt} from '../state/tree.ts'
import {selection} from '../state/view.ts'
import {gistOf} from '../words.ts'
import {FieldFacts} from './field-facts.tsx'

/** The selected field, and its rule. */
export function Inspector() {
  const {path, rule} = selection.value
  const field = path === undefined ? undefined : fieldAt(path)
  const own = path === undefined ? -1 : rules.value.findIndex(({xpath}) => xpath === path)
  const at = rule !== undefined && rule < rules.value.length ? rule : own
  const others = (matches.value[path ?? ''] ?? []).filter((each) => each !== at && each < rules.value.length)
  if (!field && at < 0) {
    return (
      <section class="pane inspector" aria-label="Selected field">
        <p class="empty">
          <strong>Pick a field</strong>
          Click one in the tree or in the preview, and choose how its values are made.
        </p>
      </section>
    )
  }
  return (
    <section class="pane inspector" aria-label="Selected field">
      {field && <FieldFacts field={field} />}
      {others.length > 0 && (
        <div class="stack">
          <h3>{at < 0 ? 'Matched by' : 'Also matched by'}</h3>
          {others.map((each) => (
            <button class="other-rule" onClick={() => (selection.value = {path, rule: each})}>
              <code>{rules.value[each].xpath ?? rules.value[each].match}</code>
              <span class="badge">{gistOf(rules.value[each])}</span>
            </button>
          ))}
        </div>
      )}
      <RuleEditor key={path ?? at} field={field} at={at} />
    </section>
  )
}
