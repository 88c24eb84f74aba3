// Bundles that src/io/load-script.ts runs. Each is one function expression, since V8 can cache the code of a script
// after it has run, and that of a module only before.
import {writeFileSync} from 'node:fs'
import {build} from 'esbuild'
import {bundledPackages} from './bundled-packages.js'

/** An expression for the exports of a script, in a module that has `createRequire` and `packageFile`. */
export const exportsOf = (name) =>
  `createRequire(import.meta.url)(packageFile('dist', 'load-script.cjs')).loadScript(packageFile('dist', 'scripts', '${name}.js'))`

/** Writes dist/scripts/NAME.js and its packages' licences. `contents` is a module that puts its exports in `exported`. */
export async function bundleScript(name, contents, {async = false, ...options}) {
  const {outputFiles, metafile} = await build({
    stdin: {contents, resolveDir: '.'},
    bundle: true,
    // Only an ES module may await at its top, and only CommonJS turns imports of Node's modules into `require`.
    format: async ? 'esm' : 'cjs',
    platform: 'node',
    target: 'node20.19',
    define: {'import.meta.url': 'scriptUrl', __dirname: '"."'},
    // Names are kept, for stack traces.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
    ...options,
  })
  const code = outputFiles[0].text
    .replaceAll(/(?<=await\s+)import\(/g, 'importModule(')
    // esbuild leaves other letters in comments and regular expressions, and the file is read as Latin-1 for speed.
    .replaceAll(/[^\0-\x7f]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)
  const head = `(${async ? 'async ' : ''}function (scriptUrl, require, importModule) {'use strict'; const exported = {};`
  writeFileSync(`dist/scripts/${name}.js`, `${head}${code}\nreturn exported})`)
  const notice = ({name, version, license, text = ''}) => `${name} ${version} (${license})\n\n${text}`
  writeFileSync(`dist/scripts/${name}.licenses.txt`, bundledPackages(metafile).map(notice).join('\n\n'))
}
