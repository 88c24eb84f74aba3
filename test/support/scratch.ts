import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'

const root = mkdtempSync(join(tmpdir(), 'xmlsmith-test-'))
process.on('exit', () => rmSync(root, {recursive: true, force: true}))

/** A new folder that holds `files`, a map from relative path to content. It is removed when the tests end. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(root, 'case-'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), {recursive: true})
    writeFileSync(join(folder, name), content)
  }
  return folder
}
