// @oclif/core and what it needs are some 170 files, and finding them took a third of a short run. This makes them one.
import {readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {build} from 'esbuild'

const USED = ['Args', 'Command', 'Config', 'Errors', 'Flags', 'Parser', 'flush', 'handle', 'run', 'settings']

export async function bundleOclif() {
  const {metafile} = await build({
    stdin: {contents: `module.exports = require('@oclif/core')`, resolveDir: '.'},
    outfile: 'dist/oclif.cjs',
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    minifyWhitespace: true,
    external: ['typescript', 'ts-node', 'pnpapi'],
    metafile: true,
    logLevel: 'error',
  })
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  )
  writeFileSync('dist/oclif.licenses.txt', [...folders].sort().map(notice).join('\n\n'))
}

function notice(folder) {
  const {name, version, license} = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`
}

/** An esbuild plugin that sends imports of @oclif/core to the bundle. */
export const oclifFromBundle = {
  name: 'oclif-from-bundle',
  setup({onResolve, onLoad}) {
    onResolve({filter: /^@oclif\/core$/}, ({path}) => ({path, namespace: 'bundled'}))
    onLoad({filter: /./, namespace: 'bundled'}, () => ({
      resolveDir: '.',
      contents: `
        import {createRequire} from 'node:module'
        import {packageFile} from './src/io/package-file.ts'
        export const {${USED.join(', ')}} = createRequire(import.meta.url)(packageFile('dist', 'oclif.cjs'))`,
    }))
  },
}
