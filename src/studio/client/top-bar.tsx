import {Icon, IconButton} from './parts/icon.tsx'
import {change, home, source, start, unsaved} from './state/draft.ts'
import {save} from './state/session.ts'
import {isLoaded, outline} from './state/tree.ts'
import {dialog, selection} from './state/view.ts'
import {baseName} from './words.ts'

export function TopBar() {
  return (
    <header class="top">
      <h1>
        <img src="/icon.svg" alt="" />
        xmlsmith <span>studio</span>
      </h1>
      {source.value !== undefined && (
        <button
          class="place"
          aria-label={`Source: ${baseName(source.value)}`}
          title={source.value}
          onClick={() => (dialog.value = 'open')}
        >
          <Icon name="file" />
          <span>{baseName(source.value)}</span>
          <Icon name="down" />
        </button>
      )}
      <RootSelect />
      <span class="grow" />
      {unsaved.value && <span class="unsaved">Unsaved</span>}
      {start.value && (
        <button
          class="place"
          aria-label={`Profiles: ${home.value?.name ?? 'none open'}`}
          onClick={() => (dialog.value = 'profiles')}
        >
          <Icon name="sliders" />
          <span>{home.value ? baseName(home.value.name) : 'Profiles'}</span>
          <Icon name="down" />
        </button>
      )}
      {source.value !== undefined && (
        <>
          <button onClick={save}>Save</button>
          <button onClick={() => (dialog.value = 'save')}>Save as…</button>
          <button class="primary" disabled={!isLoaded.value} onClick={() => (dialog.value = 'batch')}>
            Generate…
          </button>
        </>
      )}
      <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
    </header>
  )
}

export function pickRoot(root: string): void {
  change({root})
  selection.value = {}
}

function RootSelect() {
  const {root, likelyRoots = [], otherRoots = []} = outline.value ?? {}
  if (root === undefined || likelyRoots.length + otherRoots.length < 2) return null
  return (
    <label class="root">
      Root
      <select value={root} onChange={(event) => pickRoot(event.currentTarget.value)}>
        {likelyRoots.map((name) => (
          <option>{name}</option>
        ))}
        {otherRoots.length > 0 && (
          <optgroup label="Other global elements">
            {otherRoots.map((name) => (
              <option>{name}</option>
            ))}
          </optgroup>
        )}
      </select>
    </label>
  )
}

function switchTheme(): void {
  const {style} = document.documentElement
  const dark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches
  style.colorScheme = dark ? 'light' : 'dark'
}
