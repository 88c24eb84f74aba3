import type {Field} from '../../api.ts'
import {IconButton} from '../parts/icon.tsx'
import {Path} from '../parts/path.tsx'
import {values} from '../state/preview.ts'
import {copy} from '../state/view.ts'
import {number, occurrence, stepOf, titleOf} from '../words.ts'

const VALUES_SHOWN = 3
const CHOICES_SHOWN = 12

/** What the source says of a field, and what the preview has in it. */
export function FieldFacts({field}: {field: Field}) {
  const {path, type, builtin, documentation, facets, enumeration, sample, fixed} = field
  const generated = values.value.get(path) ?? []
  const traits = [occurrence(field.occurs), field.nillable && 'nillable', field.recurs && 'recursive']
  const facts = [
    ['Type', type && (builtin && builtin !== type ? `${type} (${builtin})` : type)],
    ['Occurs', traits.filter(Boolean).join(', ')],
    ['Always', fixed],
    ...Object.entries(facets).map(([name, text]) => [titleOf(name), text]),
    ['One of', enumeration.slice(0, CHOICES_SHOWN).join(', ') + (enumeration.length > CHOICES_SHOWN ? ', …' : '')],
  ]
  return (
    <div class="stack facts">
      <header>
        <h2>{stepOf(field)}</h2>
        <Copyable text={path} label="Copy the path" />
      </header>
      {documentation && (
        <p class="documentation" tabIndex={documentation.length > 250 ? 0 : undefined}>
          {documentation}
        </p>
      )}
      <dl>
        {facts.map(([name, text]) => text && [<dt>{name}</dt>, <dd>{text}</dd>])}
        {sample !== undefined && [
          <dt>In the sample</dt>,
          <dd>
            <Copyable text={sample} label="Copy the sample's value" />
          </dd>,
        ]}
        {field.hasValue && [
          <dt>Generated</dt>,
          <dd>
            {generated.slice(0, VALUES_SHOWN).map((value) => (
              <Copyable text={value} label="Copy the value" />
            ))}
            {generated.length > VALUES_SHOWN && (
              <span class="hint">and {number(generated.length - VALUES_SHOWN)} more</span>
            )}
            {generated.length === 0 && <span class="hint">not in this document</span>}
          </dd>,
        ]}
      </dl>
    </div>
  )
}

function Copyable({text, label}: {text: string; label: string}) {
  return (
    <div class="copyable">
      {text === '' ? <span class="hint">empty</span> : <Path text={text} />}
      <IconButton icon="copy" label={label} onClick={() => copy(text)} />
    </div>
  )
}
