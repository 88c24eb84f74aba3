import {pickFiles} from '../files.ts'
import {IconButton} from '../parts/icon.tsx'
import {Modal} from '../parts/modal.tsx'
import {home} from '../state/draft.ts'
import {deleteProfile, exportProfile, importProfile, loadProfile, newProfile} from '../state/session.ts'
import {attempt} from '../state/view.ts'
import {useListing} from './listing.ts'

const GROUPS = [
  {kind: 'saved', title: 'Saved by name', none: 'None yet. These can be used from any folder.'},
  {kind: 'file', title: 'In the working folder', none: 'No file here has a name like orders.profile.json.'},
]

export function ProfilesDialog() {
  const [listing, refresh] = useListing()
  return (
    <Modal title="Profiles">
      {GROUPS.map(({kind, title, none}) => {
        const profiles = listing?.profiles.filter((each) => each.kind === kind)
        return (
          <div>
            <h3>{title}</h3>
            <ul class="choices short">
              {profiles?.map((each) => (
                <li>
                  <button class="choice" onClick={() => void loadProfile(each)}>
                    <span>{each.name}</span>
                    {home.value?.kind === kind && home.value.name === each.name && <span class="badge">open</span>}
                  </button>
                  {kind === 'saved' && (
                    <IconButton
                      icon="trash"
                      label={`Delete ${each.name}`}
                      onClick={() => attempt(() => deleteProfile(each.name).then(refresh))}
                    />
                  )}
                </li>
              ))}
              {!profiles?.length && <li class="hint">{profiles ? none : 'Looking…'}</li>}
            </ul>
          </div>
        )
      })}
      <footer>
        <button onClick={() => void newProfile()}>New profile</button>
        <span class="grow" />
        <button
          title="A profile of xmlsmith, FreeXmlToolkit or xmlgenerator"
          onClick={() => pickFiles('.json,.jsonc,.yaml,.yml', false, ([file]) => importProfile(file))}
        >
          Import…
        </button>
        <button onClick={() => void exportProfile()}>Export</button>
      </footer>
    </Modal>
  )
}
