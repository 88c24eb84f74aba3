import {batch, effect, signal} from '@preact/signals'
import type {Note, OpenedProfile, ProfileHome} from '../../api.ts'
import {download, uploadOf} from '../files.ts'
import {call, Failure, noteFrom} from '../server.ts'
import {baseName, stemOf} from '../words.ts'
import {adopt, change, home, index, markSaved, profile, source, start, unsaved} from './draft.ts'
import {openings} from './tree.ts'
import {announce, ask, attempt, dialog, selection, tab, toast} from './view.ts'

export const startFailure = signal<Note>()

export async function begin(): Promise<void> {
  try {
    const given = await call('start', {})
    const opened = given.profile && (await call('load', given.profile).catch(noteFrom))
    batch(() => {
      if (given.notes.length > 0) announce({notes: given.notes})
      if (opened && 'code' in opened) announce({notes: [opened], failed: true})
      else if (opened) take(opened)
      if (given.root !== undefined) change({root: given.root})
      source.value = given.source ?? source.value
      start.value = given
    })
  } catch (error) {
    startFailure.value = noteFrom(error)
  }
}

export function listenForLeaving(): void {
  addEventListener('beforeunload', (event) => unsaved.value && event.preventDefault())
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key !== 's') return
    event.preventDefault()
    if (source.value && !dialog.value) save()
  })
  effect(() => {
    const name = source.value === undefined ? '' : `${baseName(source.value)} · `
    document.title = `${unsaved.value ? '• ' : ''}${name}xmlsmith studio`
  })
}

async function mayDiscard(): Promise<boolean> {
  return !unsaved.value || ask('Discard unsaved changes?', 'The profile has changes that are not saved.', 'Discard')
}

function take(opened: OpenedProfile | undefined, path = opened?.source ?? source.value): void {
  batch(() => {
    adopt(opened?.profile, opened?.home)
    source.value = path
    openings.value++
    index.value = 0
    selection.value = {}
    tab.value = 'Fields'
    toast.value = undefined
    dialog.value = undefined
  })
  if (opened?.notes.length) announce({notes: opened.notes})
}

/** The profile stays when the same source is opened again, and when it was loaded before any source. */
export async function openSource(path: string): Promise<void> {
  if (source.value !== undefined && source.value !== path) return void ((await mayDiscard()) && take(undefined, path))
  batch(() => {
    source.value = path
    openings.value++
    dialog.value = undefined
  })
}

export async function newProfile(): Promise<void> {
  if (await mayDiscard()) take(undefined)
}

export function loadProfile(place: ProfileHome): Promise<void> {
  return attempt(async () => {
    const opened = await call('load', place)
    if (await mayDiscard()) take(opened)
  })
}

export function importProfile(file: File): Promise<void> {
  return attempt(async () => {
    const opened = await call('import', await uploadOf(file))
    if (await mayDiscard()) take(opened, source.value ?? opened.source)
  })
}

export function exportProfile(): Promise<void> {
  return attempt(async () => {
    const {text} = await call('export', {source: source.value, profile: profile.value})
    const address = URL.createObjectURL(new Blob([text], {type: 'application/json'}))
    download(address, `${stemOf(home.value?.name ?? source.value ?? 'new')}.profile.json`)
  })
}

export async function deleteProfile(name: string): Promise<void> {
  if (!(await ask(`Delete "${name}"?`, 'The saved profile is deleted for the command line too.', 'Delete'))) return
  await call('delete', {name})
  if (home.value?.kind === 'saved' && home.value.name === name) home.value = undefined
}

export function save(): void {
  if (home.value) void attempt(() => saveAs(home.value!, true))
  else dialog.value = 'save'
}

export async function saveAs(place: ProfileHome, replace = false): Promise<void> {
  const saved = profile.value
  try {
    await call('save', {home: place, source: source.value, profile: saved, replace})
  } catch (error) {
    if (!(error instanceof Failure) || error.note.code !== 'XS_FILE_EXISTS') throw error
    if (await ask(`Replace ${place.name}?`, 'There is one of this name already.', 'Replace')) await saveAs(place, true)
    return
  }
  markSaved(saved, place)
  dialog.value = undefined
  announce({text: `Saved as ${place.name}.`})
}
