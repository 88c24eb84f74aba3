import {useState} from 'preact/hooks'

interface Props {
  text: string
  onText: (text: string) => unknown
  /** Makes it a text area. */
  rows?: number
  id?: string
  class?: string
  list?: string
  placeholder?: string
  inputMode?: 'numeric' | 'decimal'
  'aria-label'?: string
  'aria-describedby'?: string
}

/** While it has the focus it shows what was typed, not how that was understood, so that "1." can become "1.5". */
export function TextInput({text, onText, rows, list, ...rest}: Props) {
  const [typed, setTyped] = useState<string>()
  const shared = {
    ...rest,
    value: typed ?? text,
    spellcheck: false,
    autocomplete: 'off',
    onBlur: () => setTyped(undefined),
    onInput({currentTarget: {value}}: {currentTarget: {value: string}}) {
      setTyped(value)
      onText(value)
    },
  }
  return rows ? <textarea rows={rows} {...shared} /> : <input type="text" list={list} {...shared} />
}
