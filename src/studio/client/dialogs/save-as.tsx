import {useState} from 'preact/hooks'
import type {Note, ProfileHome} from '../../api.ts'
import {Labelled} from '../forms/labelled.tsx'
import {Modal} from '../parts/modal.tsx'
import {NoteBox} from '../parts/note.tsx'
import {Segments} from '../parts/segments.tsx'
import {noteFrom} from '../server.ts'
import {home, source} from '../state/draft.ts'
import {saveAs} from '../state/session.ts'
import {stemOf} from '../words.ts'

const HELP = {
  file: 'A .json or .yaml file in the working folder, to keep with your tests.',
  saved: 'Kept in your user folder, to use from anywhere with -c NAME.',
}

export function SaveDialog() {
  const stem = stemOf(source.value!)
  const [kind, setKind] = useState<ProfileHome['kind']>(home.value?.kind ?? 'file')
  const [names, setNames] = useState({
    file: `${stem}.profile.json`,
    saved: stem,
    ...(home.value && {[kind]: home.value.name}),
  })
  const [fault, setFault] = useState<Note>()
  const submit = (event: Event): void => {
    event.preventDefault()
    saveAs({kind, name: names[kind].trim()}).catch((error) => setFault(noteFrom(error)))
  }
  return (
    <Modal title="Save the profile" narrow>
      <form onSubmit={submit}>
        <Segments label="Where" value={kind} options={{file: 'As a file', saved: 'By name'}} onChange={setKind} />
        <Labelled label="Name" help={HELP[kind]}>
          {(labelling) => (
            <input
              {...labelling}
              autofocus
              required
              autocomplete="off"
              value={names[kind]}
              onInput={(event) => setNames({...names, [kind]: event.currentTarget.value})}
            />
          )}
        </Labelled>
        {fault && <NoteBox note={fault} />}
        <footer>
          <button class="primary">Save</button>
        </footer>
      </form>
    </Modal>
  )
}
