// @oclif/core and what it needs are some 170 files, and finding them took a third of a short run. This makes them one.
import {readFileSync} from 'node:fs'
import {bundleScript, exportsOf} from './script-bundle.js'

/** The parts in use. The package's index would load more, such as semver for a check of Node's version. */
const PARTS = {
  Args: `require('@oclif/core/args')`,
  Command: `require('@oclif/core/command').Command`,
  Flags: `require('@oclif/core/flags')`,
  flush: `require('@oclif/core/flush').flush`,
  handle: `require('@oclif/core/handle').handle`,
  run: `require('@oclif/core/run').run`,
  settings: `require('@oclif/core/settings').settings`,
}

/** oclif loads these at once, but calls them only for help, for plugins, or where there is no manifest. */
const RARELY_CALLED = {ejs: 'render', minimatch: 'minimatch', tinyglobby: 'glob'}

const deferRarelyCalled = {
  name: 'defer-rarely-called',
  setup({onResolve, onLoad}) {
    onResolve(
      {filter: new RegExp(`^(${Object.keys(RARELY_CALLED).join('|')})$`), namespace: 'file'},
      ({path, resolveDir}) => ({
        path,
        namespace: 'deferred',
        pluginData: resolveDir,
      }),
    )
    onLoad({filter: /./, namespace: 'deferred'}, ({path, pluginData: resolveDir}) => ({
      resolveDir,
      contents: `exports.${RARELY_CALLED[path]} = (...args) => require('${path}').${RARELY_CALLED[path]}(...args)`,
    }))
  },
}

const BY_LOCALE = 'a.id.localeCompare(b.id)'

/** The names of commands are ASCII, and starting a collator to sort them takes longer than loading them. */
const sortWithoutLocale = {
  name: 'sort-without-locale',
  setup({onLoad}) {
    onLoad({filter: /@oclif.core.lib.config.plugin\.js$/}, ({path}) => {
      const source = readFileSync(path, 'utf8')
      if (!source.includes(BY_LOCALE)) throw new Error(`${path} no longer has ${BY_LOCALE}.`)
      return {contents: source.replace(BY_LOCALE, '(a.id < b.id ? -1 : 1)')}
    })
  },
}

export async function bundleOclif() {
  const exports = Object.entries(PARTS).map(([name, part]) => `exported.${name} = ${part}`)
  await bundleScript('oclif', exports.join('\n'), {
    external: ['typescript', 'ts-node', 'pnpapi'],
    plugins: [deferRarelyCalled, sortWithoutLocale],
    logLevel: 'error',
  })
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
        export const {${Object.keys(PARTS)}} = ${exportsOf('oclif')}`,
    }))
  },
}
