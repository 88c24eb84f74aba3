// Compiles the built-in JSON Schemas to dist/checks/, as loading ajv would cost every run about 100 ms.
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs'
import {Ajv} from 'ajv'
import standalone from 'ajv/dist/standalone/index.js'
import {globSync} from 'tinyglobby'

const schemas = [
  ['profile', 'schemas/profile.schema.json'],
  ['plugin', 'schemas/plugin.schema.json'],
  ...globSync('plugins/*/options.json').map((file) => [`options-${file.split('/')[1]}`, file]),
]
const ajv = new Ajv({
  allErrors: true,
  allowUnionTypes: true,
  inlineRefs: false,
  useDefaults: true,
  verbose: true,
  code: {source: true},
})

mkdirSync('dist/checks', {recursive: true})
for (const [name, file] of schemas) {
  writeFileSync(`dist/checks/${name}.cjs`, standalone(ajv, ajv.compile(JSON.parse(readFileSync(file, 'utf8')))))
}
