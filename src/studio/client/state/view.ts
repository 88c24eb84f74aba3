import {batch, signal} from '@preact/signals'
import type {Note} from '../../api.ts'
import {noteFrom} from '../server.ts'
import {rules, setRules} from './draft.ts'

export type Tab = 'Fields' | 'Rules' | 'Lists' | 'Settings'

/** A field, a rule, or both. Without `rule`, it is the one written for exactly that path, if there is one. */
export interface Selection {
  path?: string
  rule?: number
}

interface Question {
  title: string
  text: string
  action: string
  answer: (yes: boolean) => void
}

interface Toast {
  text?: string
  notes?: Note[]
  failed?: boolean
  undo?: () => void
}

const TOAST_MILLISECONDS = 5000

export const tab = signal<Tab>('Fields')
export const selection = signal<Selection>({})
export const dialog = signal<'open' | 'profiles' | 'save' | 'batch'>()
export const question = signal<Question>()
export const toast = signal<Toast>()

/** What has notes stays until it is dismissed. */
export function announce(news: Toast): void {
  toast.value = news
  if (!news.notes?.length) setTimeout(() => toast.value === news && (toast.value = undefined), TOAST_MILLISECONDS)
}

export async function attempt(work: () => Promise<unknown>): Promise<void> {
  try {
    await work()
  } catch (error) {
    announce({notes: [noteFrom(error)], failed: true})
  }
}

export function ask(title: string, text: string, action: string): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (yes: boolean): void => {
      question.value = undefined
      resolve(yes)
    }
    question.value = {title, text, action, answer}
  })
}

export function copy(text: string): void {
  void attempt(() => navigator.clipboard.writeText(text).then(() => announce({text: 'Copied.'})))
}

export function selectRule(rule: number): void {
  const {xpath} = rules.value[rule]
  selection.value = {rule, path: xpath && /^(\/[^/*[:{]+)+$/.test(xpath) ? xpath : undefined}
}

export function removeRule(at: number): void {
  const removed = rules.value[at]
  batch(() => {
    setRules(rules.value.toSpliced(at, 1))
    selection.value = {path: selection.value.path}
  })
  announce({text: 'The rule is deleted.', undo: () => setRules(rules.value.toSpliced(at, 0, removed))})
}
