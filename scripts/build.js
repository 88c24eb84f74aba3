// Bundles the source into dist/, then runs every step in scripts/build-steps/.
// Start-up time goes with the number of files that Node must find and link, so the bundles are cut to keep that low.
import {rmSync} from 'node:fs'
import {build} from 'esbuild'
import {globSync} from 'tinyglobby'
import {lateImports} from './late-imports.js'
import {bundleOclif, oclifFromBundle} from './oclif-bundle.js'

const QUICK_COMMANDS = ['src/commands/generate.ts']

const entries = (pattern, nameOf, ignore) => globSync(pattern, {ignore}).map((file) => ({in: file, out: nameOf(file)}))
const belowSource = (file) => file.slice('src/'.length, -'.ts'.length)

const bundle = (entryPoints, {splitting}) =>
  build({
    entryPoints,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    alias: {'xmlsmith/plugin': './src/plugin.ts'},
    plugins: splitting ? [oclifFromBundle] : [oclifFromBundle, lateImports],
    logLevel: 'warning',
  })

rmSync('dist', {recursive: true, force: true})
await Promise.all([
  bundleOclif(),
  // Where the start matters most, an entry is one file with its own copy of all that it uses.
  bundle(
    [
      ...entries(['src/{main,plugin}.ts', ...QUICK_COMMANDS], belowSource),
      ...entries('src/**/*.worker.ts', (file) => `workers/${/([^/]+)\.worker\.ts$/.exec(file)[1]}`),
      ...entries('plugins/*/index.ts', (file) => file.slice(0, -'/index.ts'.length)),
    ],
    {splitting: false},
  ),
  bundle(entries(['src/index.ts', 'src/commands/**/*.ts'], belowSource, QUICK_COMMANDS), {splitting: true}),
])

for (const step of globSync('scripts/build-steps/*.js').sort()) await import(`../${step}`)
