import {readdirSync} from 'node:fs'
import {XmlsmithError} from '../../errors.ts'
import {isSchemaName} from '../../generate/batch/sources.ts'
import {isWithin, realPathOf} from '../../io/write.ts'
import {listProfiles} from '../../profile/saved.ts'
import type {AnswerOf, ProfileHome} from '../api.ts'
import type {Setup} from '../setup.ts'

const MOST_FILES = 3000
const MOST_FOLDERS = 2000
/** In one folder, so that a batch does not crowd out the rest. */
const MOST_SAMPLES = 50
const PROFILE = /(^|[./_-])profile\.(jsonc?|ya?ml)$/i
const SAMPLE = /\.(xml|json|zip)$/i
const BY_NAME = new Intl.Collator('en', {numeric: true})
const TOOLING = /(^|\/)(package(-lock)?|tsconfig(\.\w+)?)\.json$/

/** The files that the page may reach: those in the working folder, and those that the command line names. */
export class Workspace {
  readonly setup: Setup
  readonly #named: Set<string>

  constructor(setup: Setup) {
    this.setup = setup
    this.#named = new Set([setup.source ?? [], setup.profile ?? []].flat().map(realPathOf))
  }

  isNamed(path: string): boolean {
    return this.#named.has(realPathOf(path))
  }

  /** The source of a profile that the command line names is as good as named there. */
  admit(path: string): void {
    this.#named.add(realPathOf(path))
  }

  reaches(path: string): boolean {
    return path !== '-' && (isInWorkingFolder(path) || this.isNamed(path))
  }

  /** Gives the path back, unless it is out of reach. */
  check(path: string): string {
    if (this.reaches(path)) return path
    throw outside(path)
  }

  /** The nearest files first. Links are not followed. */
  list(): AnswerOf<'files'> {
    const files: string[] = []
    const folders = ['']
    let partial = false
    for (const [at, folder] of folders.entries()) {
      if (files.length >= MOST_FILES || at >= MOST_FOLDERS) {
        partial = true
        break
      }
      let samples = 0
      for (const entry of entriesOf(folder)) {
        const path = folder + entry.name
        if (entry.name.startsWith('.') || entry.name === 'node_modules' || TOOLING.test(path)) continue
        if (entry.isDirectory()) folders.push(`${path}/`)
        if (!entry.isFile()) continue
        if (isSchemaName(path) || PROFILE.test(path) || (SAMPLE.test(path) && ++samples <= MOST_SAMPLES))
          files.push(path)
      }
      partial ||= samples > MOST_SAMPLES
    }
    const {source} = this.setup
    const sources = files.filter((path) => !PROFILE.test(path))
    const profiles = [
      ...listProfiles().map(({name}): ProfileHome => ({kind: 'saved', name})),
      ...files.filter((path) => PROFILE.test(path)).map((name): ProfileHome => ({kind: 'file', name})),
    ]
    return {sources: [...new Set([source ?? [], sources].flat())], profiles, partial}
  }
}

/** By its real path, so that a link does not lead out. */
export function isInWorkingFolder(path: string): boolean {
  const [folder, real] = ['.', path].map(realPathOf)
  return isWithin(folder, real)
}

export function outside(path: string): XmlsmithError {
  return new XmlsmithError('XS_PATH_OUTSIDE', `${path} lies outside the working folder.`, {
    remedy: 'Start the studio in a folder that holds it, or name the source on its command line.',
  })
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder || '.', {withFileTypes: true}).sort((a, b) => BY_NAME.compare(a.name, b.name))
  } catch {
    return []
  }
}
