import {existsSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'

let root: string | undefined

/** The path of a file that ships in this package, from the source tree and from the bundle alike. */
export function packageFile(...segments: string[]): string {
  if (root === undefined) {
    root = dirname(fileURLToPath(import.meta.url))
    while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root)
  }
  return join(root, ...segments)
}
