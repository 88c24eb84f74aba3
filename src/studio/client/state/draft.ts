import {batch, computed, signal} from '@preact/signals'
import type {Profile, ProfileRule} from '../../../profile/profile.ts'
import type {Draft, ProfileHome, Start} from '../../api.ts'
import {commandLine} from '../words.ts'

const EMPTY: Profile = {version: 1}

export const start = signal<Start>()
export const source = signal<string>()
export const profile = signal(EMPTY)
/** Where Save writes. */
export const home = signal<ProfileHome>()
/** The document that the preview shows, from 0. */
export const index = signal(0)
const stored = signal(EMPTY)
const looseSeed = signal('1')

export const rules = computed(() => profile.value.rules ?? [])
export const seed = computed(() => String(profile.value.seed ?? looseSeed.value))
export const draft = computed((): Draft | undefined =>
  source.value === undefined ? undefined : {source: source.value, profile: profile.value, seed: seed.value},
)

/** It says no more than a flag can. */
const isBare = computed(() => Object.keys(profile.value).every((key) => key === 'version' || key === 'root'))
export const unsaved = computed(() =>
  home.value ? JSON.stringify(profile.value) !== JSON.stringify(stored.value) : !isBare.value,
)

export function adopt(opened: Profile = EMPTY, place?: ProfileHome): void {
  batch(() => {
    profile.value = stored.value = opened
    home.value = place
  })
}

export function markSaved(saved: Profile, place: ProfileHome): void {
  batch(() => {
    stored.value = saved
    home.value = place
  })
}

/** `keys` over `old`, where undefined takes a key away. */
export function patched<T extends object>(old: T, keys: Partial<T>): T {
  return Object.fromEntries(Object.entries({...old, ...keys}).filter(([, value]) => value !== undefined)) as T
}

export function change(keys: Partial<Profile>): void {
  profile.value = patched(profile.value, keys)
}

export function setRules(all: ProfileRule[]): void {
  change({rules: all.length > 0 ? all : undefined})
}

export function changeRule(at: number, keys: Partial<ProfileRule>): void {
  setRules(rules.value.with(at, patched(rules.value[at], keys)))
}

/** Trying seeds is no change to the profile, unless it has one. */
export function setSeed(text: string): void {
  if (profile.value.seed === undefined) looseSeed.value = text
  else change({seed: text})
}

/** The command for the draft, once it is saved. */
export function commandFor(...more: string[]): string {
  const {root} = profile.value
  const which = home.value ? ['-c', home.value.name] : isBare.value ? (root ? ['--root', root] : []) : ['-c', 'PROFILE']
  const path = source.value!.replace(/^-/, './-')
  return commandLine(['xmlsmith', 'generate', path, ...which, '-s', seed.value, ...start.value!.flags, ...more])
}
