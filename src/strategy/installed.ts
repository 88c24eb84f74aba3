import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {messageOf, type Warn} from '../errors.ts'
import {readText} from '../io/read.ts'
import {userFolder} from '../io/user-folder.ts'

export interface Manifest {
  main?: string
  xmlsmith?: {strategies?: unknown}
  oclif?: {plugins?: (string | {name: string; root?: string})[]}
}

export const readManifest = (folder: string) => JSON.parse(readText(join(folder, 'package.json'))) as Manifest

/** The packages that `xmlsmith plugins install` and `link` have recorded, but for those that only add commands. */
export function installedPlugins(warn: Warn): {name: string; root: string}[] {
  const folder = userFolder('data')
  const file = join(folder, 'package.json')
  if (!existsSync(file)) return []
  try {
    return (readManifest(folder).oclif?.plugins ?? [])
      .map((entry) => (typeof entry === 'string' ? {name: entry} : entry))
      .map(({name, root = join(folder, 'node_modules', name)}) => ({name, root}))
      .filter(({root}) => !addsOnlyCommands(root))
  } catch (error) {
    const message = `The list of installed plugins cannot be read: ${messageOf(error)}.`
    warn({code: 'XS_PLUGIN_BROKEN', message, place: {file}, remedy: 'Delete the file, and install the plugins again.'})
    return []
  }
}

function addsOnlyCommands(root: string): boolean {
  try {
    const {xmlsmith, oclif = {}} = readManifest(root)
    return xmlsmith === undefined && ('commands' in oclif || 'hooks' in oclif)
  } catch {
    // Loading the plugin reports this, with its name.
    return false
  }
}
