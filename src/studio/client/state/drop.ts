import {signal} from '@preact/signals'
import {uploadOf} from '../files.ts'
import {call} from '../server.ts'
import {importProfile, openSource} from './session.ts'
import {announce, attempt, dialog} from './view.ts'

export const dragging = signal(false)
/** The sources among several dropped files, until one is picked. */
export const dropped = signal<string[]>()

export function openFiles(files: File[]): Promise<void> {
  if (files.length === 1 && /(profile\.jsonc?|\.ya?ml)$/i.test(files[0].name)) return importProfile(files[0])
  return attempt(async () => {
    const {sources} = await call('drop', {files: await Promise.all(files.map(uploadOf))})
    if (sources.length > 1) {
      dropped.value = sources
      dialog.value = 'open'
      return
    }
    if (sources[0] !== files[0].name) announce({text: `The working folder has it as ${sources[0]}.`})
    await openSource(sources[0])
  })
}

export function listenForDrops(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files')
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return
    event.preventDefault()
    dragging.value = true
  })
  addEventListener('dragleave', (event) => event.relatedTarget ?? (dragging.value = false))
  const drop = (event: DragEvent): void => {
    if (!hasFiles(event)) return
    event.preventDefault()
    event.stopPropagation()
    dragging.value = false
    void openFiles([...event.dataTransfer!.files])
  }
  // Before an editor can take the file for text to insert.
  addEventListener('drop', drop, {capture: true})
}
