// Rewrites test/fixtures/pins/ after a deliberate change to what users rely on. Read the diff before you commit it.
import {mkdirSync, rmSync, writeFileSync} from 'node:fs'

await import('./build.js')
const {PINS, PINS_FOLDER} = await import('../test/support/pins.ts')

rmSync(PINS_FOLDER, {recursive: true, force: true})
mkdirSync(PINS_FOLDER)
for (const [name, current] of Object.entries(PINS)) writeFileSync(`${PINS_FOLDER}/${name}`, await current())
