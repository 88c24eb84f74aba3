import type {ComponentChildren} from 'preact'
import {useId} from 'preact/hooks'

export interface Labelling {
  id: string
  'aria-describedby'?: string
}

interface Props {
  label: string
  help?: string
  required?: boolean
  children: (labelling: Labelling) => ComponentChildren
}

export function Labelled({label, help, required, children}: Props) {
  const id = useId()
  return (
    <div class="labelled">
      <label for={id} class={required ? 'required' : ''}>
        {label}
      </label>
      {children({id, 'aria-describedby': help && `${id}-help`})}
      {help && (
        <p class="hint" id={`${id}-help`}>
          {help}
        </p>
      )}
    </div>
  )
}
