import {readdirSync, readFileSync} from 'node:fs'

/** The packages inside a bundle, by esbuild's metafile. `text` is the licence file, if the package has one. */
export function bundledPackages({inputs}) {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [])
  return [...new Set(folders)].sort().map((folder) => {
    const {name, version, license} = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    const file = readdirSync(folder, {withFileTypes: true}).find(
      (each) => each.isFile() && /^licen[cs]e/i.test(each.name),
    )
    return {name, version, license, text: file && readFileSync(`${folder}/${file.name}`, 'utf8')}
  })
}
