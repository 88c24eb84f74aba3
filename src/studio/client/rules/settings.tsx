import profileSchema from '../../../../schemas/profile.schema.json' with {type: 'json'}
import type {OptionSchema} from '../forms/option-text.ts'
import {SchemaForm} from '../forms/schema-form.tsx'
import {change, profile} from '../state/draft.ts'

type Key = keyof typeof profileSchema.properties

const GROUPS: Record<string, Key[]> = {
  Structure: ['mandatoryOnly', 'maxOccurrences', 'minOccurrences', 'optionalProbability', 'attributeProbability'],
  Values: ['locale', 'seed', 'now', 'minLength', 'maxLength', 'minValue', 'maxValue'],
  Profile: ['description', 'batchCount', 'fileNamePattern', 'namespaces', 'variables'],
}

/** The profile's own keys, in a form drawn from its published schema. */
export function Settings() {
  return (
    <div class="scroll">
      {Object.entries(GROUPS).map(([title, keys]) => {
        const pick = <T,>(from: Partial<Record<Key, T>>) => Object.fromEntries(keys.map((key) => [key, from[key]!]))
        return (
          <div class="stack">
            <h3>{title}</h3>
            <SchemaForm
              schema={{properties: pick(profileSchema.properties as Record<Key, OptionSchema>)}}
              values={pick<unknown>(profile.value)}
              onChange={(key, value) => change({[key]: value})}
            />
          </div>
        )
      })}
    </div>
  )
}
