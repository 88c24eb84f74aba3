// Writes dist/studio/: the page with all that it needs, and the licences of the packages inside it.
import {copyFileSync, readFileSync, writeFileSync} from 'node:fs'
import {build} from 'esbuild'
import {globSync} from 'tinyglobby'

const CLIENT = 'src/studio/client'

const {metafile} = await build({
  entryPoints: [
    {in: `${CLIENT}/main.tsx`, out: 'studio'},
    {in: `${CLIENT}/styles/index.css`, out: 'studio'},
  ],
  outdir: 'dist/studio',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  banner: {js: '/*! The licences of the bundled packages are in LICENSES.txt beside this file. */'},
  metafile: true,
  logLevel: 'warning',
})
for (const file of ['index.html', 'icon.svg']) copyFileSync(`${CLIENT}/${file}`, `dist/studio/${file}`)

const folders = Object.keys(metafile.inputs).flatMap(
  (input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
)
const notices = [...new Set(folders)].sort().map((folder) => {
  const {name, version} = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const [licence] = globSync('licen[cs]e*', {cwd: folder, caseSensitiveMatch: false})
  if (!licence) throw new Error(`${name} is bundled into the studio, and has no licence file.`)
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`
})
writeFileSync('dist/studio/LICENSES.txt', notices.join('\n----\n\n'))
