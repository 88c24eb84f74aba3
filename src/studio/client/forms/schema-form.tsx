import {titleOf} from '../words.ts'
import {CodeEditor} from './code-editor.tsx'
import {Labelled, type Labelling} from './labelled.tsx'
import {notationOf, type OptionSchema, textOf, valueOf} from './option-text.ts'
import {TextInput} from './text-input.tsx'

interface Props {
  schema: OptionSchema
  values: Record<string, unknown>
  /** Values to offer for an option, by its key. */
  suggestions?: Record<string, string[] | undefined>
  onChange: (key: string, value: unknown) => void
}

/** A control for each property of a JSON Schema, and for each value that the schema does not know. */
export function SchemaForm({schema, values, suggestions = {}, onChange}: Props) {
  const {properties = {}, required = [], examples = []} = schema
  return (
    <>
      {[...new Set([...Object.keys(properties), ...Object.keys(values)])].map((key) => {
        const option = properties[key] ?? {}
        const example =
          option.examples?.[0] ?? (examples as Record<string, unknown>[]).find((each) => key in each)?.[key]
        return (
          <Labelled
            key={key}
            label={option.title ?? titleOf(key)}
            help={option.description}
            required={required.includes(key)}
          >
            {(labelling) => (
              <Control
                {...{labelling, option, example}}
                value={values[key]}
                suggestions={suggestions[key]}
                onValue={(value) => onChange(key, value)}
              />
            )}
          </Labelled>
        )
      })}
    </>
  )
}

interface ControlProps {
  labelling: Labelling
  option: OptionSchema
  example: unknown
  value: unknown
  suggestions?: string[]
  onValue: (value: unknown) => void
}

function Control({labelling, option, example, value, suggestions, onValue}: ControlProps) {
  const choices = option.enum ?? (option.type === 'boolean' ? [true, false] : undefined)
  if (choices) {
    return (
      <select
        {...labelling}
        value={choices.indexOf(value)}
        onChange={(event) => onValue(choices[Number(event.currentTarget.value)])}
      >
        <option value={-1}>
          {option.default === undefined ? 'Default' : `Default (${choiceName(option.default)})`}
        </option>
        {choices.map((choice, at) => (
          <option value={at}>{choiceName(choice)}</option>
        ))}
      </select>
    )
  }
  const text = textOf(value, option)
  const onText = (typed: string) => onValue(valueOf(typed, option))
  if (option.contentMediaType?.endsWith('/javascript'))
    return <CodeEditor id={labelling.id} code={text} onCode={onText} />

  const notation = notationOf(option)
  const sample =
    notation === 'lines' ? 'One value on each line' : example !== undefined && `e.g. ${textOf(example, option)}`
  const list = suggestions && `${labelling.id}-list`
  return (
    <>
      <TextInput
        {...{...labelling, text, onText, list}}
        class="code"
        rows={notation === 'lines' ? 4 : notation === 'json' ? 2 : undefined}
        placeholder={textOf(option.default, option) || sample || (notation === 'json' ? 'JSON' : '')}
      />
      {list && (
        <datalist id={list}>
          {suggestions.map((each) => (
            <option value={each} />
          ))}
        </datalist>
      )}
    </>
  )
}

function choiceName(choice: unknown): string {
  if (typeof choice === 'boolean') return choice ? 'yes' : 'no'
  return typeof choice === 'string' ? choice : JSON.stringify(choice)
}
