import {isBuiltin} from 'node:module'

/**
 * An esbuild plugin for bundles of one file. There, esbuild would hoist every import of a package to the top, and so load
 * what only a lazily imported module needs. This loads each package when its importer runs, with a `require` that the bundle must provide.
 * The packages that match `inlined` go into the bundle instead.
 */
export const lateImports = (inlined) => ({
  name: 'late-imports',
  setup({onResolve, onLoad}) {
    onResolve({filter: /^[^./]/}, ({path, kind, namespace}) => {
      if (path.startsWith('xmlsmith') || inlined?.test(path)) return undefined
      return kind === 'import-statement' && namespace !== 'late' ? {path, namespace: 'late'} : {external: true}
    })
    onLoad({filter: /./, namespace: 'late'}, async ({path}) => {
      const name = JSON.stringify(path)
      if (isBuiltin(path)) return {contents: await builtinExports(path)}
      if (!ONLY_IMPORTABLE.test(path)) return {contents: `module.exports = require(${name})`}
      const members = Object.keys(await import(path)).map((key, at) => [key, `member${at}`])
      const locals = members.map(([key, local]) => `${key}: ${local}`)
      const exported = members.map(([key, local]) => `${local} as ${key}`)
      return {contents: `const {${locals}} = await import(${name}); export {${exported}}`}
    })
  },
})

/** Packages with top-level await, or whose CommonJS build differs. */
const ONLY_IMPORTABLE = /libxml2-wasm|quickjs/

/** Only the members in use are read. For `module.exports`, esbuild would copy them all at each import. */
async function builtinExports(path) {
  const keys = Object.keys(await import(path)).filter((key) => key !== 'default')
  const members = keys.map(
    (key, at) => `const member${at} = /* @__PURE__ */ read('${key}'); export {member${at} as ${key}}`,
  )
  return `const all = require('${path}'); const read = (key) => all[key]; export default all; ${members.join('\n')}`
}
