// Writes both suites for each industry schema and has Xerces judge every document.
// Usage: node scripts/checks/suites.js [ID_REGEX]. Prints the table in docs/suites.md.
import {execFileSync} from 'node:child_process'
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join, resolve} from 'node:path'
import {createGenerator, invalidSuite, measureCoverage, validSuite} from 'xmlsmith'

const WHOLE = ['iso20022-pain001', 'iso20022-pacs008', 'fatturapa']
const MOST_DOCUMENTS = 50
const industry = resolve(process.env.XMLSMITH_SHARED ?? '../shared', 'yardstick/industry')
const scratch = mkdtempSync(join(tmpdir(), 'xmlsmith-suites-'))
const cases = readFileSync(join(industry, 'cases.tsv'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'))
const failures = []
const jobs = []

console.log('| Schema | Items | Documents | Suite covers | As many random documents | Invalid documents | Seconds |')
console.log('|---|--:|--:|--:|--:|--:|--:|')
for (const [id, file, root, catalogFile] of cases.filter(([id]) => new RegExp(process.argv[2] ?? '').test(id))) {
  const [schema, catalog] = [join(industry, file), catalogFile === '-' ? undefined : join(industry, catalogFile)]
  const start = performance.now()
  const {documents, coverage} = await validSuite({schema, root, catalog, output: join(scratch, id, 'valid')})
  const seconds = (performance.now() - start) / 1000
  const generator = await createGenerator({source: schema, root, catalog, seed: 1, validation: 'none'})
  const random = await measureCoverage({
    schema,
    root,
    catalog,
    documents: generator.documents({count: documents.length}),
  })
  await generator.close()
  const invalid = await invalidSuite({schema, root, catalog, output: join(scratch, id, 'invalid')})

  const figures = [
    coverage.total,
    documents.length,
    `${coverage.percent}%`,
    `${random.percent}%`,
    invalid.documents.length,
  ]
  console.log(`| ${[id, ...figures, seconds.toFixed(1)].join(' | ')} |`)
  if (WHOLE.includes(id) && (coverage.percent < 100 || documents.length > MOST_DOCUMENTS)) {
    failures.push(`${id}: ${coverage.percent}% in ${documents.length} documents`)
  }
  jobs.push([join(scratch, id), schema, catalog ?? '-'].join('\t'))
}

writeFileSync(join(scratch, 'jobs.tsv'), jobs.join('\n'))
const judge = ['-Xmx1g', 'scripts/yardstick/JudgeSuites.java', join(scratch, 'jobs.tsv')]
failures.push(
  ...execFileSync('java', judge, {encoding: 'utf8', maxBuffer: 1 << 26})
    .split('\n')
    .filter(Boolean),
)
for (const failure of failures) console.log(`FAIL ${failure}`)
if (failures.length > 0) console.log(`documents kept in ${scratch}`)
else rmSync(scratch, {recursive: true})
process.exitCode = Number(failures.length > 0)
