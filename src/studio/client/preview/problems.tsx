import type {Note} from '../../api.ts'
import {NoteText} from '../parts/note.tsx'
import {rules} from '../state/draft.ts'
import {errors, warnings} from '../state/preview.ts'
import {selection, selectRule} from '../state/view.ts'

const fieldOf = ({at}: Note) => at?.path.replace(/\[\d+]/g, '')

/** A fault that recurs at one field is listed once. The preview marks each of its lines. */
export function Problems({onLine}: {onLine: (line: number) => void}) {
  const kindOf = (note: Note) => `${note.code} ${note.rule} ${fieldOf(note)}`
  const distinct = errors.value.filter((note, at, all) => all.findIndex((each) => kindOf(each) === kindOf(note)) === at)
  const notes = [...distinct, ...warnings.value]
  function show(note: Note): void {
    if (note.at) onLine(note.at.line)
    if (note.rule !== undefined && note.rule < rules.value.length) selectRule(note.rule)
    else if (note.at) selection.value = {path: fieldOf(note)}
  }
  if (notes.length === 0) return null
  return (
    <ul class="notes" aria-label="Problems">
      {notes.map((note, at) => (
        <li>
          <button class={at < distinct.length ? 'note error' : 'note warning'} onClick={() => show(note)}>
            <NoteText note={note} />
          </button>
        </li>
      ))}
    </ul>
  )
}
