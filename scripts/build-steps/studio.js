// Writes dist/studio/: the page with all that it needs, and the licences of the packages inside it.
import {copyFileSync, writeFileSync} from 'node:fs'
import {build} from 'esbuild'
import {bundledPackages} from '../bundled-packages.js'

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

const notices = bundledPackages(metafile).map(({name, version, text}) => {
  if (text === undefined) throw new Error(`${name} is bundled into the studio, and has no licence file.`)
  return `${name} ${version}\n\n${text.trim()}\n`
})
writeFileSync('dist/studio/LICENSES.txt', notices.join('\n----\n\n'))
