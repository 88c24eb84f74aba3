import {batch} from '@preact/signals'
import type {ProfileRule} from '../../../profile/profile.ts'
import type {Field} from '../../api.ts'
import {Labelled} from '../forms/labelled.tsx'
import {TextInput} from '../forms/text-input.tsx'
import {IconButton} from '../parts/icon.tsx'
import {patched, rules, setRules} from '../state/draft.ts'
import {errors} from '../state/preview.ts'
import {outline} from '../state/tree.ts'
import {removeRule, selection} from '../state/view.ts'
import {StrategyForm} from './strategy-form.tsx'

/** Edits the rule at `at` or, where that is -1, one for the field that comes to be with its first setting. */
export function RuleEditor({field, at}: {field: Field | undefined; at: number}) {
  const rule: ProfileRule = rules.value[at] ?? {xpath: field!.path}
  const fault = errors.value.find((note) => note.rule === at)
  const isElement = field?.kind !== 'attribute'
  const mayCount = !field || (isElement && (field.occurs[1] !== 1 || field.occurs[0] === 0 || isSampleChild(field)))

  function edit(keys: Partial<ProfileRule>): void {
    const next = patched(rule, keys)
    const idle = next.xpath === field?.path && Object.keys(next).length === 1
    const place = at < 0 ? rules.value.length : at
    batch(() => {
      setRules(rules.value.toSpliced(place, 1, ...(idle ? [] : [next])))
      selection.value = {path: selection.value.path, rule: idle ? undefined : place}
    })
  }

  return (
    <div class="stack rule-editor">
      <header>
        <h3 class="grow">{at < 0 ? 'New rule for this field' : `Rule ${at + 1}`}</h3>
        {fault && (
          <span class="badge error" title={fault.message}>
            at fault
          </span>
        )}
        {rule.enabled === false && <button onClick={() => edit({enabled: undefined})}>Switch on</button>}
        {at >= 0 && <IconButton icon="trash" label="Delete the rule" onClick={() => removeRule(at)} />}
      </header>
      <StrategyForm field={field} rule={rule} edit={edit} />
      {(mayCount || rule.occurs !== undefined) && (
        <Labelled label="How many" help="A count such as 3, or a range such as 2..5, under each parent.">
          {(labelling) => (
            <TextInput
              {...labelling}
              class="code"
              text={[rule.occurs ?? []].flat().join('..')}
              onText={(text) => /^\s*(\d+(\s*(\.\.|-)\s*\d+)?)?\s*$/.test(text) && edit({occurs: occursOf(text)})}
            />
          )}
        </Labelled>
      )}
      {(!field || field.choices.length > 0 || rule.choose !== undefined) && (
        <Labelled label="Choose" help="The choice branch, substitute element or derived type to take.">
          {(labelling) => (
            <>
              <TextInput
                {...labelling}
                class="code"
                list="choices"
                text={rule.choose ?? ''}
                onText={(text) => edit({choose: text || undefined})}
              />
              <datalist id="choices">
                {field?.choices.map((choice) => (
                  <option value={choice} />
                ))}
              </datalist>
            </>
          )}
        </Labelled>
      )}
      {at >= 0 && <Target rule={rule} edit={edit} />}
    </div>
  )
}

function Target({rule, edit}: {rule: ProfileRule; edit: (keys: Partial<ProfileRule>) => void}) {
  const key = rule.match === undefined ? 'xpath' : 'match'
  const help = {
    xpath: 'A path such as /a/b[2]/@c, or //c for every field of that name.',
    match: 'A regular expression that is searched in the names of fields.',
  }
  return (
    <Labelled label="Applies to" help={help[key]}>
      {(labelling) => (
        <TextInput {...labelling} class="code" text={rule[key] ?? ''} onText={(text) => edit({[key]: text})} />
      )}
    </Labelled>
  )
}

/** A sample does not say what may repeat, so anything below its root may. */
const isSampleChild = ({path}: Field): boolean => outline.value?.kind === 'sample' && path.lastIndexOf('/') > 0

function occursOf(text: string): ProfileRule['occurs'] {
  const [least, most] = text.match(/\d+/g)?.map(Number) ?? []
  return most === undefined ? least : [least, most]
}
