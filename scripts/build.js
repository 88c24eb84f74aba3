// Bundles the source into dist/, then runs every step in scripts/build-steps/.
// Start-up time goes with the number of files that Node must find and link, so the bundles are cut to keep that low.
import {mkdirSync, rmSync} from 'node:fs'
import {build} from 'esbuild'
import {globSync} from 'tinyglobby'
import {lateImports} from './late-imports.js'
import {libxml2Binary} from './libxml2-bundle.js'
import {bundleOclif, oclifFromBundle} from './oclif-bundle.js'
import {bundleScript, exportsOf} from './script-bundle.js'

/** Where the start matters most. These share one script, whose compiled code is cached. */
const QUICK = {command: 'src/commands/generate.ts', worker: 'src/generate/batch/generate.worker.ts'}

/** The packages that nearly every such run would have to find and load. */
const ALWAYS_NEEDED = /^(fastest-levenshtein|jsonc-parser|libxml2-wasm)\b/

const SHARED = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  alias: {'xmlsmith/plugin': './src/plugin.ts'},
  logLevel: 'warning',
}
const MODULES = {...SHARED, format: 'esm', outdir: 'dist', chunkNames: 'chunks/[name]-[hash]'}
const REQUIRE = `import {createRequire as requireFrom} from 'node:module'; const require = requireFrom(import.meta.url);`

const entries = (pattern, nameOf) =>
  globSync(pattern, {ignore: Object.values(QUICK)}).map((file) => ({in: file, out: nameOf(file)}))
const belowSource = (file) => file.slice('src/'.length, -'.ts'.length)

/** The module that oclif or `fork` finds in the place of an entry of the script. */
const standIn = (outfile, entry) =>
  build({
    ...SHARED,
    format: 'esm',
    outfile,
    stdin: {
      resolveDir: '.',
      contents: `
        import {createRequire} from 'node:module'
        import {packageFile} from './src/io/package-file.ts'
        const script = await ${exportsOf('generate')}
        export default (await script.${entry}()).default`,
    },
  })

rmSync('dist', {recursive: true, force: true})
mkdirSync('dist/scripts', {recursive: true})
await Promise.all([
  build({...SHARED, entryPoints: ['src/io/load-script.ts'], format: 'cjs', outfile: 'dist/load-script.cjs'}),
  bundleOclif(),
  bundleScript(
    'generate',
    Object.entries(QUICK)
      .map(([entry, file]) => `exported.${entry} = () => import('./${file}')`)
      .join('\n'),
    {
      ...SHARED,
      packages: 'bundle',
      mainFields: ['module', 'main'],
      async: true,
      plugins: [oclifFromBundle, lateImports(ALWAYS_NEEDED), libxml2Binary],
    },
  ),
  standIn('dist/commands/generate.js', 'command'),
  standIn('dist/workers/generate.js', 'worker'),
  // Each of these is one file, with its own copy of all that it uses.
  build({
    ...MODULES,
    entryPoints: [
      ...entries('src/{main,plugin}.ts', belowSource),
      ...entries('src/**/*.worker.ts', (file) => `workers/${/([^/]+)\.worker\.ts$/.exec(file)[1]}`),
      ...entries('plugins/*/index.ts', (file) => file.slice(0, -'/index.ts'.length)),
    ],
    banner: {js: REQUIRE},
    plugins: [oclifFromBundle, lateImports()],
  }),
  build({
    ...MODULES,
    entryPoints: entries(['src/index.ts', 'src/commands/**/*.ts'], belowSource),
    splitting: true,
    plugins: [oclifFromBundle],
  }),
])

for (const step of globSync('scripts/build-steps/*.js').sort()) await import(`../${step}`)
