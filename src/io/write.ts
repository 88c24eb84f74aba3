import {mkdirSync, renameSync, rmSync, writeFileSync} from 'node:fs'
import {dirname, isAbsolute, relative, resolve, sep} from 'node:path'
import {messageOf, type Place, XmlsmithError} from '../errors.ts'

/** Writes under a temporary name and renames, so that `file` is always the old one or the whole new one. */
export function writeWhole(file: string, data: string | Uint8Array): void {
  const temporary = `${file}.${process.pid}.tmp`
  try {
    mkdirSync(dirname(file), {recursive: true})
    writeFileSync(temporary, data)
    renameSync(temporary, file)
  } catch (error) {
    rmSync(temporary, {force: true})
    throw new XmlsmithError('XS_FILE_UNWRITABLE', `Cannot write ${file}: ${messageOf(error)}.`, {
      place: {file},
      remedy: 'Check the path, its permissions and the free space.',
      cause: error,
    })
  }
}

/** The path of `name` inside `folder`. Refuses a name that would leave it. */
export function pathInside(folder: string, name: string, place?: Place): string {
  const path = resolve(folder, name.replaceAll('\\', '/'))
  const way = relative(resolve(folder), path)
  if (way !== '' && way.split(sep)[0] !== '..' && !isAbsolute(way)) return path
  throw new XmlsmithError('XS_NAME_LEAVES_FOLDER', `The file name "${name}" leaves the output folder.`, {
    place,
    remedy: 'Use a relative name without "..".',
  })
}
