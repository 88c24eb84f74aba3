// Runs every bench/*.bench.js, or those whose names are given: npm run bench -- orders edit
import {readdirSync} from 'node:fs'
import {availableParallelism, cpus} from 'node:os'

const wanted = process.argv.slice(2)
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model}`)
for (const file of readdirSync(new URL('.', import.meta.url)).sort()) {
  const name = /^(.+)\.bench\.js$/.exec(file)?.[1]
  if (!name || (wanted.length > 0 && !wanted.includes(name))) continue
  console.log(`\n# ${name}`)
  const {default: benchmark} = await import(`./${file}`)
  await benchmark()
}
