import type {ComponentChildren} from 'preact'
import {BatchDialog} from './dialogs/batch.tsx'
import {OpenSource} from './dialogs/open-source.tsx'
import {Picker} from './dialogs/picker.tsx'
import {ProfilesDialog} from './dialogs/profiles.tsx'
import {SaveDialog} from './dialogs/save-as.tsx'
import {Modal} from './parts/modal.tsx'
import {NoteBox} from './parts/note.tsx'
import {Toast} from './parts/toast.tsx'
import {profile, source, start} from './state/draft.ts'
import {dragging} from './state/drop.ts'
import {startFailure} from './state/session.ts'
import {outline, sourceFailure} from './state/tree.ts'
import {dialog, question} from './state/view.ts'
import {pickRoot, TopBar} from './top-bar.tsx'
import {baseName} from './words.ts'
import {Workbench} from './workbench.tsx'

const OpenDialog = () => (
  <Modal title="Open a schema or a sample">
    <OpenSource />
  </Modal>
)
const DIALOGS = {open: OpenDialog, profiles: ProfilesDialog, save: SaveDialog, batch: BatchDialog}

export function App() {
  const Dialog = dialog.value && DIALOGS[dialog.value]
  return (
    <>
      <TopBar />
      <Stage />
      {Dialog && <Dialog />}
      <Question />
      <Toast />
      {dragging.value && <div class="dragging">Drop to open</div>}
    </>
  )
}

function Stage() {
  if (startFailure.value) {
    return (
      <Card title="The studio cannot start">
        <NoteBox note={startFailure.value} />
      </Card>
    )
  }
  if (!start.value) return <main class="stage waiting">Starting…</main>
  if (source.value === undefined) {
    return (
      <Card
        title="Open a schema or a sample"
        text="Then click a field, choose how its values are made, and watch the document follow."
      >
        <OpenSource />
      </Card>
    )
  }
  const name = baseName(source.value)
  if (sourceFailure.value) {
    return (
      <Card title={`${name} cannot be opened`}>
        <NoteBox note={sourceFailure.value} />
        <OpenSource />
      </Card>
    )
  }
  if (!outline.value) return <main class="stage waiting">Reading {name}…</main>
  const {kind, root, likelyRoots, otherRoots} = outline.value
  if (kind === 'sample' || root !== undefined) return <Workbench />
  const wanted = profile.value.root
  return (
    <Card
      title="Pick the root element"
      text={
        wanted ? `"${wanted}" names no one element of ${name}.` : `${name} has several that a document can start with.`
      }
    >
      <Picker
        names={[...likelyRoots, ...otherRoots]}
        placeholder="Find an element"
        none="No global element has such a name."
        onPick={pickRoot}
      />
    </Card>
  )
}

function Card({title, text, children}: {title: string; text?: string; children: ComponentChildren}) {
  return (
    <main class="stage">
      <div class="card">
        <h2>{title}</h2>
        {text && <p class="lead">{text}</p>}
        {children}
      </div>
    </main>
  )
}

function Question() {
  if (!question.value) return null
  const {title, text, action, answer} = question.value
  return (
    <Modal title={title} narrow onClose={() => answer(false)}>
      <p>{text}</p>
      <footer>
        <button onClick={() => answer(false)}>Cancel</button>
        <button class="danger" onClick={() => answer(true)}>
          {action}
        </button>
      </footer>
    </Modal>
  )
}
