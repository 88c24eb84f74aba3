// Bundles the source into dist/, then runs every step in scripts/build-steps/.
// Bundling keeps start-up short: a command loads a few chunks, not a few hundred modules.
import {rmSync} from 'node:fs'
import {build} from 'esbuild'
import {globSync} from 'tinyglobby'

const entries = (pattern, nameOf) => globSync(pattern).map((file) => ({in: file, out: nameOf(file)}))

rmSync('dist', {recursive: true, force: true})
await build({
  entryPoints: [
    ...entries(['src/{index,plugin,main}.ts', 'src/commands/**/*.ts'], (file) => file.slice('src/'.length, -3)),
    ...entries('src/**/*.worker.ts', (file) => `workers/${/([^/]+)\.worker\.ts$/.exec(file)[1]}`),
    ...entries('plugins/*/index.ts', (file) => file.slice(0, -'/index.ts'.length)),
  ],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  alias: {'xmlsmith/plugin': './src/plugin.ts'},
  logLevel: 'warning',
})

for (const step of globSync('scripts/build-steps/*.js').sort()) await import(`../${step}`)
