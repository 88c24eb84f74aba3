import {statSync} from 'node:fs'
import {isAbsolute, join} from 'node:path'
import {XmlsmithError} from '../errors.ts'

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file'
  } catch {
    return undefined
  }
}

/**
 * The files that a command's arguments stand for, each once. A folder stands for the XML files in it at any depth,
 * and a glob is expanded, as not every shell does that. Any other argument, `-` too, is passed on as it is.
 */
export async function expandFiles(names: string[]): Promise<string[]> {
  const files: string[][] = []
  for (const name of names) {
    const kind = kindOf(name)
    files.push(
      kind === 'folder' || (!kind && /[*?[{]/.test(name)) ? await filesMatching(name, kind === 'folder') : [name],
    )
  }
  return [...new Set(files.flat())]
}

async function filesMatching(name: string, isFolder: boolean): Promise<string[]> {
  const {glob} = await import('tinyglobby')
  const found = isFolder
    ? (await glob('**/*.[xX][mM][lL]', {cwd: name})).map((file) => join(name, file))
    : await glob(name.replaceAll('\\', '/'), {absolute: isAbsolute(name), expandDirectories: false})
  if (found.length > 0) return found.sort(new Intl.Collator('en', {numeric: true}).compare)
  throw new XmlsmithError('XS_NO_FILES', isFolder ? `There is no .xml file in ${name}.` : `No file matches ${name}.`, {
    remedy: 'Check the path.',
  })
}
