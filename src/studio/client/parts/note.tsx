import {formatPlace} from '../../../errors.ts'
import type {Note} from '../../api.ts'
import {rules} from '../state/draft.ts'
import {gistOf} from '../words.ts'

export function NoteText({note: {message, remedy, place, rule, at}}: {note: Note}) {
  const blamed = rule === undefined ? undefined : rules.value.at(rule)
  const where = [formatPlace(place), at && `Line ${at.line}`, blamed && `Rule ${rule! + 1}: ${gistOf(blamed)}`]
  return (
    <>
      <span class="message">{message}</span>
      {remedy && <span class="remedy">{remedy}</span>}
      {where.some(Boolean) && <span class="where">{where.filter(Boolean).join(' · ')}</span>}
    </>
  )
}

export function NoteBox({note, tone = 'error'}: {note: Note; tone?: 'error' | 'warning'}) {
  return (
    <div class={`note ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <NoteText note={note} />
    </div>
  )
}
