import {useEffect} from 'preact/hooks'
import {pickFiles} from '../files.ts'
import {start} from '../state/draft.ts'
import {dropped, openFiles} from '../state/drop.ts'
import {openSource} from '../state/session.ts'
import {useListing} from './listing.ts'
import {Picker} from './picker.tsx'

export function OpenSource() {
  const [listing] = useListing()
  useEffect(() => () => void (dropped.value = undefined), [])
  return (
    <>
      <Picker
        names={dropped.value ?? listing?.sources ?? []}
        placeholder={
          dropped.value ? 'Pick one of the dropped files' : `Find a file in ${start.value!.folder}, or type a path`
        }
        none={listing ? 'This folder has no schemas or samples.' : 'Looking…'}
        takesTyped
        onPick={openSource}
      />
      {listing?.partial && <p class="hint">Not every file is listed. Type the path of one that is missing.</p>}
      <div class="dropzone">
        <span class="grow">Or drop files on this page: a schema with its imports, a sample or a ZIP.</span>
        <button onClick={() => pickFiles('.xsd,.wsdl,.xml,.json,.zip', true, openFiles)}>Browse…</button>
      </div>
    </>
  )
}
