import {refuseToOverwrite} from '../io/inputs.ts'
import {writeWhole} from '../io/write.ts'
import {escapeAttribute, escapeText} from '../xml/escape.ts'
import {formatValidationProblem, type Outcome} from './report.ts'

const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

/** Refuses to replace a file that was checked, or one of `sources`. */
export function writeJunitReport(file: string, outcomes: Outcome[], sources: (string | undefined)[]): void {
  refuseToOverwrite([file], [...sources, ...outcomes.map((each) => each.file)])
  writeWhole(file, junitReport(outcomes))
}

/** A JUnit report with a test case for each file. A file that could not be checked is an error, not a failure. */
export function junitReport(outcomes: Outcome[]): string {
  const errors = outcomes.filter(({error}) => error).length
  const failures = outcomes.filter(({valid}) => !valid).length - errors
  const counts = `name="xmlsmith validate" tests="${outcomes.length}" failures="${failures}" errors="${errors}"`
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite ${counts}>`,
    ...outcomes.map(testCase),
    '  </testsuite>',
    '</testsuites>\n',
  ]
  return lines.join('\n').replace(FORBIDDEN, '\uFFFD')
}

function testCase({file, valid, problems, error}: Outcome): string {
  const start = `    <testcase classname="xmlsmith.validate" name="${escapeAttribute(file)}"`
  if (problems.length === 0) return `${start}/>`
  const first = problems.find(({severity}) => severity === 'error')
  const tag = valid ? 'system-out' : error ? 'error' : 'failure'
  const summary = first ? ` type="${escapeAttribute(first.id)}" message="${escapeAttribute(first.message)}"` : ''
  const text = escapeText(problems.map((problem) => formatValidationProblem(file, problem)).join('\n'))
  return `${start}>\n      <${tag}${summary}>${text}</${tag}>\n    </testcase>`
}
