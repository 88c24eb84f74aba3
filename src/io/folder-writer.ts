import {chmodSync, mkdirSync, rmSync, statSync} from 'node:fs'
import {dirname, join, sep} from 'node:path'
import {unwritable, WholeFile} from './write.ts'

const OWNER = 0o700

/**
 * Writes many whole files into a folder, one at a time. Each starts in a hidden folder of this writer's own: creating
 * a file locks its folder, and processes that share one would take turns.
 */
export class FolderWriter {
  readonly #folder: string
  readonly #prefix: string
  readonly #temporaryFolder: string
  readonly #temporary: string
  #madeFolder: string | undefined
  #file: WholeFile | undefined

  constructor(folder: string, temporaryName: string) {
    this.#folder = folder
    this.#prefix = join(folder, sep)
    this.#temporaryFolder = join(folder, temporaryName)
    this.#temporary = join(this.#temporaryFolder, '.tmp')
  }

  /** `name` is relative, with `/` between its folders. */
  open(name: string): WholeFile {
    const nested = name.includes('/')
    const path = nested ? join(this.#folder, name) : this.#prefix + name
    const folder = nested ? dirname(path) : this.#folder
    try {
      if (folder !== this.#madeFolder) mkdirSync(folder, {recursive: true})
      if (this.#madeFolder === undefined) makeOwnFolder(this.#temporaryFolder)
    } catch (error) {
      throw unwritable(path, error)
    }
    this.#madeFolder = folder
    return (this.#file = new WholeFile(path, this.#temporary))
  }

  close(): void {
    this.#file?.discard()
    removeTemporary(this.#temporaryFolder)
  }
}

/** A umask that is meant for files may deny even the owner the use of a new folder. */
function makeOwnFolder(folder: string): void {
  mkdirSync(folder)
  const {mode} = statSync(folder)
  if ((mode & OWNER) !== OWNER) chmodSync(folder, mode | OWNER)
}

/** Also for the parent of a process that was ended before it could close its writer. */
export function removeTemporary(folder: string): void {
  try {
    rmSync(folder, {recursive: true})
  } catch {
    // It was never made, or the run has a more telling error to report.
  }
}
