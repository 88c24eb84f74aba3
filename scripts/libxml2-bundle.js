import {readFileSync, writeFileSync} from 'node:fs'
import {runInNewContext} from 'node:vm'

const EMBEDDED_BINARY = /\w+\(('\0asm(?:[^'\\]+|\\.)*')\)/s
const OPTIONS = 'moduleArg={}'
const HIDDEN_IMPORT = '((m)=>import(m))("node:module")'

/**
 * An esbuild plugin that moves libxml2's WebAssembly to dist/libxml2.wasm. The package holds it as a string of a
 * megabyte, which each run would have to parse and decode. `instantiateWasm` is Emscripten's hook for that.
 */
export const libxml2Binary = {
  name: 'libxml2-binary',
  setup({onLoad}) {
    onLoad({filter: /libxml2raw\.mjs$/}, ({path}) => {
      const source = readFileSync(path, 'utf8')
      const [call, literal = "''"] = EMBEDDED_BINARY.exec(source) ?? []
      const binary = Buffer.from(runInNewContext(literal), 'latin1')
      if (!WebAssembly.validate(binary) || !source.includes(OPTIONS) || !source.includes(HIDDEN_IMPORT)) {
        throw new Error(`${path} no longer loads its WebAssembly as scripts/libxml2-bundle.js expects.`)
      }
      writeFileSync('dist/libxml2.wasm', binary)
      const loader = source
        .replace(call, 'undefined')
        .replace(OPTIONS, 'moduleArg={instantiateWasm}')
        .replace(HIDDEN_IMPORT, '{createRequire}')
      return {
        resolveDir: '.',
        contents: `
          import {readFileSync} from 'node:fs'
          import {createRequire} from 'node:module'
          import {packageFile} from './src/io/package-file.ts'
          import {patientModule} from './src/io/patient-wasm.ts'
          function instantiateWasm(imports, receive) {
            const module = patientModule(readFileSync(packageFile('dist', 'libxml2.wasm')))
            receive(new WebAssembly.Instance(module, imports), module)
          }
          ${loader}`,
      }
    })
  },
}
