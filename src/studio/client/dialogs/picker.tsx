import {useEffect, useRef, useState} from 'preact/hooks'

const MOST_SHOWN = 200

interface Props {
  names: string[]
  placeholder: string
  none: string
  /** Offers what was typed as well, for a name that is not listed. */
  takesTyped?: boolean
  onPick: (name: string) => unknown
}

/** A list that narrows as you type. Enter takes the first, and the arrow keys go through the rest. */
export function Picker({names, placeholder, none, takesTyped, onPick}: Props) {
  const [filter, setFilter] = useState('')
  const input = useRef<HTMLInputElement>(null)
  useEffect(() => input.current!.focus(), [])
  const words = filter.toLowerCase().split(/\s+/)
  const fitting = names.filter((name) => words.every((word) => name.toLowerCase().includes(word)))
  const typed = filter.trim()
  const isNew = takesTyped && typed && !names.includes(typed) && (fitting.length === 0 || typed.includes('/'))
  const shown = [...fitting.slice(0, MOST_SHOWN), ...(isNew ? [typed] : [])]
  return (
    <div class="picker" onKeyDown={moveFocus}>
      <input
        type="text"
        ref={input}
        aria-label={placeholder}
        placeholder={placeholder}
        onInput={(event) => setFilter(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && shown.length > 0 && (event.preventDefault(), onPick(shown[0]))}
      />
      <ul class="choices">
        {shown.map((name) => {
          const at = name.startsWith('{') ? 0 : name.replace(/\/$/, '').lastIndexOf('/') + 1
          return (
            <li>
              <button class="choice" onClick={() => onPick(name)}>
                <span>{name.slice(at)}</span>
                <span class="hint">{!isNew || name !== typed ? name.slice(0, at) : `open ${name}`}</span>
              </button>
            </li>
          )
        })}
        {shown.length === 0 && <li class="hint">{none}</li>}
        {fitting.length > MOST_SHOWN && <li class="hint">Type to find the others.</li>}
      </ul>
    </div>
  )
}

function moveFocus(event: KeyboardEvent): void {
  const by = {ArrowDown: 1, ArrowUp: -1}[event.key]
  if (!by) return
  event.preventDefault()
  const stops = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('input, button')]
  stops[stops.indexOf(event.target as HTMLElement) + by]?.focus()
}
