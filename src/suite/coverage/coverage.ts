import type {Warn} from '../../errors.ts'
import {refuseToOverwrite} from '../../io/inputs.ts'
import {writeWhole} from '../../io/write.ts'
import {nameOf} from '../../validate/assess.ts'
import {clark} from '../../xml/names.ts'
import {parseXml, readXml} from '../../xml/parse.ts'
import type {XmlDocument} from '../../xml/tree.ts'
import {openSubject, type SchemaOptions} from '../subject.ts'
import type {Goal} from './goal.ts'
import {htmlReport} from './html-report.ts'
import {goalsMet} from './measure.ts'
import {type CoverageReport, reportOf} from './report.ts'

/** The path of a file, or a document in memory. */
export type CoverageInput = string | {text: string; name?: string}

export interface CoverageOptions extends SchemaOptions {
  /** They are read one at a time. Without `root`, that of the first is taken. */
  documents: Iterable<CoverageInput> | AsyncIterable<CoverageInput>
  /** A file to write the HTML report to. */
  html?: string
}

/** Measures documents against all that the root of a schema can reach. */
export async function measureCoverage(options: CoverageOptions): Promise<CoverageReport> {
  const warn = options.onWarning ?? (() => {})
  const met = new Set<Goal>()
  const files: string[] = []
  let subject = options.root === undefined ? undefined : await openSubject(options)
  let documents = 0
  for await (const input of options.documents) {
    const document = typeof input === 'string' ? readXml(input, {warn}) : parseXml(input.text, input.name)
    subject ??= await openSubject({...options, root: rootOf(document)})
    const goals = goalsMet(subject.model, subject.schema, document)
    if (!subject.model.document.children.some((site) => site.goals.some((goal) => goals.has(goal))))
      warnOfRoot(document, warn)
    for (const goal of goals) met.add(goal)
    if (typeof input === 'string') files.push(input)
    documents++
  }
  const {model, inputs} = subject ?? (await openSubject(options))
  if (options.html !== undefined) {
    refuseToOverwrite([options.html], [...inputs, ...files])
    writeWhole(options.html, htmlReport({model, met, documents}))
  }
  return reportOf({model, met, documents})
}

function rootOf({documentElement}: XmlDocument): string {
  const {uri, local} = nameOf(documentElement)
  return `{${uri}}${local}`
}

function warnOfRoot({documentElement: root}: XmlDocument, warn: Warn): void {
  const message = `The root of this document is ${clark(nameOf(root))}, which is not the one that is being measured.`
  warn({code: 'XS_OTHER_ROOT', message, place: root.place, remedy: 'Measure each root by itself, with --root.'})
}
