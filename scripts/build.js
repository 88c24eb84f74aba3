// Bundles the source into dist/, then runs every step in scripts/build-steps/.
// Start-up time goes with the number of files that Node must find and link, so the bundles are cut to keep that low.
import {rmSync} from 'node:fs'
import {build} from 'esbuild'
import {globSync} from 'tinyglobby'
import {bundleOclif, oclifFromBundle} from './oclif-bundle.js'

const GENERATE = 'src/commands/generate.ts'

const entries = (pattern, nameOf, ignore) => globSync(pattern, {ignore}).map((file) => ({in: file, out: nameOf(file)}))
const belowSource = (file) => file.slice('src/'.length, -'.ts'.length)

const bundle = (entryPoints, chunks) =>
  build({
    entryPoints,
    outdir: 'dist',
    chunkNames: chunks && `${chunks}/[name]-[hash]`,
    splitting: chunks !== undefined,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    alias: {'xmlsmith/plugin': './src/plugin.ts'},
    plugins: [oclifFromBundle],
    logLevel: 'warning',
  })

rmSync('dist', {recursive: true, force: true})
await Promise.all([
  bundleOclif(),
  // Code that many entries share is cut into many chunks, so the command whose start matters most shares none.
  bundle(entries(GENERATE, belowSource), 'generate'),
  bundle(
    [
      ...entries(['src/index.ts', 'src/commands/**/*.ts'], belowSource, [GENERATE]),
      ...entries('src/**/*.worker.ts', (file) => `workers/${/([^/]+)\.worker\.ts$/.exec(file)[1]}`),
    ],
    'chunks',
  ),
  bundle([
    ...entries('src/{main,plugin}.ts', belowSource),
    ...entries('plugins/*/index.ts', (file) => file.slice(0, -'/index.ts'.length)),
  ]),
])

for (const step of globSync('scripts/build-steps/*.js').sort()) await import(`../${step}`)
