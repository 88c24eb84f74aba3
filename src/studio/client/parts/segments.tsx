interface Props<Key extends string> {
  label: string
  value: Key
  options: Record<Key, string>
  onChange: (value: Key) => void
}

/** Radio buttons, side by side. */
export function Segments<Key extends string>({label, value, options, onChange}: Props<Key>) {
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as Key[]).map((key) => (
        <label>
          <input type="radio" name={label} checked={key === value} onChange={() => onChange(key)} />
          {options[key]}
        </label>
      ))}
    </div>
  )
}
