import {batch, computed, effect, signal} from '@preact/signals'
import type {AnswerOf, Field, Note, Outline, Subject} from '../../api.ts'
import {call, noteFrom} from '../server.ts'
import {parentOf} from '../words.ts'
import {draft, profile, source} from './draft.ts'
import {follow} from './follow.ts'
import {announce, attempt, selection} from './view.ts'

const FIELDS_AT_FIRST = 40
const FIELDS_AT_MOST = 1500

export const outline = signal<Outline>()
export const sourceFailure = signal<Note>()
export const query = signal('')
export const found = signal<AnswerOf<'search'>>()
export const unfolded = signal<ReadonlySet<string>>(new Set())
const children = signal<Record<string, Field[] | undefined>>({})
/** Counts the times that a source was opened, as it may have changed on disk in between. */
export const openings = signal(0)

export const isLoaded = computed(() => '' in children.value)

export const rows = computed((): {field: Field; depth: number}[] => {
  if (found.value) return found.value.fields.map((field) => ({field, depth: 0}))
  const below = (path: string, depth: number) => (children.value[path] ?? []).map((field) => ({field, depth})).reverse()
  const shown = []
  for (const waiting = below('', 0); waiting.length > 0;) {
    const row = waiting.pop()!
    shown.push(row)
    if (unfolded.value.has(row.field.path)) for (const each of below(row.field.path, row.depth + 1)) waiting.push(each)
  }
  return shown
})

export function fieldAt(path: string): Field | undefined {
  const isIt = (field: Field) => field.path === path
  return children.value[parentOf(path)]?.find(isIt) ?? found.value?.fields.find(isIt)
}

const subject = (): Subject => ({source: source.peek()!, root: outline.peek()?.root})

async function load(wanted: {paths: string[]} | {most: number}) {
  const asked = outline.peek()
  const branches = await call('branches', {...subject(), ...wanted})
  if (asked === outline.peek()) children.value = {...children.value, ...branches.children}
  return branches
}

export function setUnfolded(path: string, open: boolean): void {
  const next = new Set(unfolded.value)
  if (open) next.add(path)
  else next.delete(path)
  unfolded.value = next
  if (open && !children.value[path]) void attempt(() => load({paths: [path]}))
}

/** Says whether some of the tree is left folded. */
async function unfoldUpTo(most: number): Promise<boolean> {
  const {children, partial} = await load({most})
  unfolded.value = new Set([...unfolded.value, ...Object.keys(children)])
  return partial
}

export async function expandAll(): Promise<void> {
  if (await unfoldUpTo(FIELDS_AT_MOST))
    announce({text: 'The upper levels are unfolded. Search reaches the deeper ones.'})
}

export function collapseAll(): void {
  unfolded.value = new Set()
}

async function reveal(path: string): Promise<void> {
  const above: string[] = []
  for (let each = parentOf(path); each; each = parentOf(each)) above.push(each)
  if (above.some((each) => !unfolded.value.has(each))) unfolded.value = new Set([...unfolded.value, ...above])
  if (above.some((each) => !children.value[each])) await load({paths: [above[0]]})
}

export function followSource(): void {
  const rootKey = computed(() => JSON.stringify([source.value, profile.value.root, openings.value]))
  effect(() => {
    void rootKey.value
    outline.value = sourceFailure.value = found.value = undefined
    children.value = {}
    unfolded.value = new Set()
    query.value = ''
  })
  follow(
    () => (rootKey.value ? draft.peek() : undefined),
    async (request, signal) => {
      const outcome = await call('outline', request, signal).catch(noteFrom)
      if (signal.aborted) return
      if ('code' in outcome) return void (sourceFailure.value = outcome)
      outline.value = outcome
      if (outcome.kind === 'sample' || outcome.root) await attempt(() => unfoldUpTo(FIELDS_AT_FIRST))
    },
  )
  follow(
    () => query.value.trim(),
    async (words, signal) => {
      const outcome = words ? await call('search', {...subject(), query: words}, signal).catch(noteFrom) : undefined
      if (signal.aborted) return
      batch(() => {
        if (outcome && 'code' in outcome) announce({notes: [outcome], failed: true})
        else found.value = outcome
      })
    },
  )
  follow(
    () => (isLoaded.value ? selection.value.path : undefined),
    (path) => attempt(() => reveal(path)),
  )
}
