import {readdirSync, readFileSync} from 'node:fs'

/** The packages inside a bundle, by esbuild's metafile. `text` is what its licence files say, if it has any. */
export function bundledPackages({inputs}) {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [])
  return [...new Set(folders)].sort().map((folder) => {
    const {name, version, license} = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    const texts = readdirSync(folder, {withFileTypes: true})
      .filter((each) => each.isFile() && /^licen[cs]e/i.test(each.name))
      .map((each) => readFileSync(`${folder}/${each.name}`, 'utf8'))
    return {name, version, license, text: texts.join('\n') || undefined}
  })
}
