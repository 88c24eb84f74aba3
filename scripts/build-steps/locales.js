// Writes dist/locales/: one small file of names and places for each locale, so that a run need not load faker.
import {createHash} from 'node:crypto'
import {cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from 'node:fs'
import {globSync} from 'tinyglobby'

const FAKER = 'node_modules/@faker-js/faker'

const hash = createHash('sha256')
for (const file of [`${FAKER}/package.json`, ...globSync('scripts/locales/*.js').sort()])
  hash.update(readFileSync(file))
const cache = `node_modules/.cache/xmlsmith-locales/${hash.digest('hex').slice(0, 16)}`

if (!existsSync(cache)) {
  const {extractLocales} = await import('../locales/extract.js')
  const draft = `${cache}.${process.pid}`
  mkdirSync(draft, {recursive: true})
  for (const [name, data] of extractLocales()) writeFileSync(`${draft}/${name}.json`, JSON.stringify(data))
  renameSync(draft, cache)
}
cpSync(cache, 'dist/locales', {recursive: true})
cpSync(`${FAKER}/LICENSE`, 'dist/locales/LICENSE-faker')
