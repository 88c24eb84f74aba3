import {batch, computed, effect, signal} from '@preact/signals'
import type {Draft, Note, Preview} from '../../api.ts'
import {spansOf} from '../preview/spans.ts'
import {call, noteFrom} from '../server.ts'
import {draft, index, source} from './draft.ts'
import {follow} from './follow.ts'
import {outline, rows} from './tree.ts'

/** The last one that could be made. It stays on show while `failure` says why there is no newer one. */
export const preview = signal<Preview>()
export const failure = signal<Note>()
export const busy = signal(false)
/** The rules that match each path on show, the winner first. */
export const matches = signal<Record<string, number[]>>({})
const previewed = signal<Draft>()

/** The editor counts a line end as one character. */
export const files = computed(() =>
  (preview.value?.files ?? []).map((file) => {
    const text = file.text.replace(/\r\n?/g, '\n')
    return {...file, text, spans: spansOf(text, file.format)}
  }),
)

/** The values at each path of the preview, in order. An element that holds others has none. */
export const values = computed(() => {
  const byPath = new Map<string, string[]>()
  for (const {path, value} of files.value.flatMap(({spans}) => spans)) {
    if (!byPath.has(path)) byPath.set(path, [])
    if (value !== undefined) byPath.get(path)!.push(value)
  }
  return byPath
})

export const errors = computed(() => (failure.value ? [failure.value] : (preview.value?.problems ?? [])))
export const warnings = computed(() => (failure.value ? [] : (preview.value?.warnings ?? [])))
export const faultyRules = computed(() => new Set(errors.value.map(({rule}) => rule)))

const isReady = computed(() => outline.value?.kind === 'sample' || outline.value?.root !== undefined)

export function followDraft(): void {
  effect(() => {
    void [source.value, isReady.value]
    preview.value = failure.value = previewed.value = undefined
    matches.value = {}
  })
  follow(
    () => (draft.value && isReady.value ? {...draft.value, index: index.value} : undefined),
    async (request, signal) => {
      busy.value = true
      const outcome = await call('preview', request, signal).catch(noteFrom)
      if (signal.aborted) return
      batch(() => {
        busy.value = false
        failure.value = 'code' in outcome ? outcome : undefined
        previewed.value = 'code' in outcome ? undefined : request
        if ('code' in outcome) matches.value = {}
        else preview.value = outcome
      })
    },
  )
  // After the preview, so as to find its engine ready and not to hold it up.
  follow(
    () => previewed.value && {...previewed.value, paths: rows.value.map(({field}) => field.path)},
    async (request, signal) => {
      const answer = request.profile.rules ? await call('matches', request, signal).catch(() => ({})) : {}
      if (!signal.aborted) matches.value = answer
    },
  )
}
