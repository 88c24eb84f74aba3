/**
 * An esbuild plugin for bundles of one file. There, esbuild would hoist every import of a package to the top, and so load
 * what only a lazily imported module needs. This loads each package when its importer runs, with a `require` that the bundle must provide.
 */
export const lateImports = {
  name: 'late-imports',
  setup({onResolve, onLoad}) {
    onResolve({filter: /^[^./]/}, ({path, kind}) =>
      kind === 'import-statement' && !path.startsWith('xmlsmith') ? {path, namespace: 'late'} : undefined,
    )
    onResolve({filter: /./, namespace: 'late'}, () => ({external: true}))
    onLoad({filter: /./, namespace: 'late'}, async ({path}) => {
      const name = JSON.stringify(path)
      if (!ONLY_IMPORTABLE.test(path)) return {contents: `module.exports = require(${name})`}
      const members = Object.keys(await import(path)).map((key, at) => [key, `member${at}`])
      const locals = members.map(([key, local]) => `${key}: ${local}`)
      const exported = members.map(([key, local]) => `${local} as ${key}`)
      return {contents: `const {${locals}} = await import(${name}); export {${exported}}`}
    })
  },
}

/** Packages with top-level await, or whose CommonJS build differs. */
const ONLY_IMPORTABLE = /libxml2-wasm|quickjs/
