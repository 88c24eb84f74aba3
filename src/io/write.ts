import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import {basename, dirname, isAbsolute, join, relative, resolve, sep} from 'node:path'
import {messageOf, type Place, XmlsmithError} from '../errors.ts'

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a part of its path is a file',
  EFBIG: 'it is larger than a file may be',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is a file',
  EROFS: 'the disk is read-only',
}

export function unwritable(file: string, error: unknown): XmlsmithError {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
  return new XmlsmithError('XS_FILE_UNWRITABLE', `Cannot write ${file}: ${reason}.`, {
    place: {file},
    remedy: 'Check the path, its permissions and the free space.',
    cause: error,
  })
}

/** A hidden name in `folder`. It is random because processes in containers that share a disk also share their ids. */
export function temporaryIn(folder: string): string {
  return join(folder, `.xmlsmith-${Math.random().toString(36).slice(2, 12)}.tmp`)
}

export interface Draft {
  file: string
  temporary: string
}

/** A file that is written under a temporary name and then renamed, so that it is always the old one or all new. */
export class WholeFile {
  readonly #file: string
  #target: string
  #temporary: string | undefined
  #descriptor: number | undefined

  /**
   * Follows links, and keeps the mode and owner of a file that is there. A caller that gives `temporary` has made
   * the folder and wants speed: whatever has the name is then replaced, a link included.
   */
  constructor(file: string, temporary?: string) {
    this.#file = this.#target = file
    this.#temporary = temporary
    try {
      this.#descriptor = temporary === undefined ? this.#openBeside() : openSync(temporary, 'wx')
    } catch (error) {
      throw this.#failure(error)
    }
  }

  /** Where another process may `append` to it. Undefined for a device or a named pipe. */
  get draft(): Draft | undefined {
    return this.#temporary === undefined ? undefined : {file: this.#file, temporary: this.#temporary}
  }

  write(bytes: Uint8Array): void {
    try {
      for (let at = 0; at < bytes.length;) at += writeSync(this.#descriptor!, bytes, at)
    } catch (error) {
      throw this.#failure(error)
    }
  }

  commit(): void {
    try {
      this.#close()
      if (this.#temporary !== undefined) renameSync(this.#temporary, this.#target)
      this.#temporary = undefined
    } catch (error) {
      throw this.#failure(error)
    }
  }

  /** Leaves the old file as it was. Does nothing after `commit`. */
  discard(): void {
    if (this.#descriptor === undefined && this.#temporary === undefined) return
    quietly(() => this.#close())
    quietly(() => this.#temporary !== undefined && rmSync(this.#temporary))
    this.#temporary = undefined
  }

  #openBeside(): number {
    const old = statSync(this.#file, {throwIfNoEntry: false})
    // Renaming would put a plain file in the place of a device or a named pipe.
    if (old && !old.isFile()) return openSync(this.#file, 'w')
    if (old) accessSync(this.#file, constants.W_OK)
    this.#target = realPathOf(this.#file)
    mkdirSync(dirname(this.#target), {recursive: true})
    this.#temporary = temporaryIn(dirname(this.#target))
    const descriptor = openSync(this.#temporary, 'wx', old?.mode)
    if (old) keepOwnerAndMode(descriptor, old)
    return descriptor
  }

  #close(): void {
    const descriptor = this.#descriptor
    this.#descriptor = undefined
    if (descriptor !== undefined) closeSync(descriptor)
  }

  #failure(error: unknown): XmlsmithError {
    this.discard()
    return unwritable(this.#file, error)
  }
}

/** Never creates the file, so it leaves nothing behind once the draft has been discarded. */
export function append({file, temporary}: Draft, bytes: Uint8Array): void {
  let descriptor: number | undefined
  try {
    descriptor = openSync(temporary, constants.O_WRONLY | constants.O_APPEND)
    writeFileSync(descriptor, bytes)
  } catch (error) {
    throw unwritable(file, error)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** Only a privileged user may give a file away, and some file systems have no modes. */
function keepOwnerAndMode(descriptor: number, {uid, gid, mode}: Stats): void {
  quietly(() => fchownSync(descriptor, uid, gid))
  quietly(() => fchmodSync(descriptor, mode))
}

function quietly(action: () => unknown): void {
  try {
    action()
  } catch {
    // The caller has a more telling error to report, or can do without the action.
  }
}

/** Writes a {@link WholeFile} in one step. */
export function writeWhole(file: string, data: string | Uint8Array): void {
  const whole = new WholeFile(file)
  whole.write(typeof data === 'string' ? Buffer.from(data) : data)
  whole.commit()
}

/** Where a path leads once its links are followed, whether or not anything is there yet. */
export function realPathOf(path: string): string {
  const absolute = resolve(path)
  try {
    return realpathSync(absolute)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(absolute) === absolute) return absolute
    const folder = realPathOf(dirname(absolute))
    const dangling = lstatSync(absolute, {throwIfNoEntry: false})?.isSymbolicLink()
    return dangling ? realPathOf(resolve(folder, readlinkSync(absolute))) : join(folder, basename(absolute))
  }
}

/** Whether `path` lies below `folder`, going by their names alone. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '' && way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** Whether `path` is `folder` itself, or inside it. */
export function isWithin(folder: string, path: string): boolean {
  return folder === path || isInside(folder, path)
}

/** The path of `name` inside `folder`. Refuses a name that would leave it. */
export function pathInside(folder: string, name: string, place?: Place): string {
  const path = resolve(folder, name.replaceAll('\\', '/'))
  if (isInside(folder, path)) return path
  throw leavesFolder(name, place)
}

export function leavesFolder(name: string, place?: Place): XmlsmithError {
  return new XmlsmithError('XS_NAME_LEAVES_FOLDER', `The file name "${name}" leaves the output folder.`, {
    place,
    remedy: 'Use a relative name without "..".',
  })
}
