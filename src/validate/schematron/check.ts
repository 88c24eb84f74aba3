import {formatPlace} from '../../errors.ts'
import type {XmlDocument, XmlNode} from '../../xml/tree.ts'
import type {Finding} from '../problem.ts'
import type {Assertion, Rule, RuleSet} from './compile.ts'
import {messageText} from './message.ts'
import {Run} from './xpath/run.ts'
import {reasonOf} from './xpath/source.ts'

/** Runs every pattern over the document. Within a pattern, a node is checked by the first rule that matches it. */
export function checkRules({patterns, variables}: RuleSet, document: XmlDocument): Finding[] {
  const run = new Run(document, variables)
  const findings: Finding[] = []
  for (const rules of patterns) {
    const taken = new Set<XmlNode>()
    const failed = new Set<XmlNode>()
    for (const rule of rules) {
      const nodes = rule.context(run, (node, error) => {
        if (run.refusal) throw run.refusal
        if (!taken.has(node) && !failed.has(node)) findings.push(contextFailure(rule, node, error))
        failed.add(node)
      })
      for (const node of nodes) {
        if (taken.has(node)) continue
        taken.add((run.current = node))
        for (const assertion of rule.assertions) {
          const finding = checkAssertion(assertion, node, run)
          if (finding) findings.push(finding)
        }
      }
    }
  }
  return findings
}

/** XSLT takes an error in a pattern to mean that the node does not match. We do too, and say so. */
function contextFailure({place}: Rule, node: XmlNode, error: unknown): Finding {
  const message = `The rule at ${formatPlace(place)} was not applied, as its context cannot be evaluated here: ${reasonOf(error)}.`
  return {id: 'XS_RULE_SKIPPED', severity: 'warning', message, node}
}

function checkAssertion(assertion: Assertion, node: XmlNode, run: Run): Finding | undefined {
  const {id, severity, labels} = assertion
  let subject: XmlNode
  try {
    if (assertion.test(node, run) !== assertion.speaksWhen) return undefined
    subject = assertion.subject?.(node, run)[0] ?? node
  } catch (error) {
    if (run.refusal) throw run.refusal
    const message = `The test at ${formatPlace(assertion.place)} cannot be evaluated here: ${reasonOf(error)}.`
    return {id, severity: 'error', message, node, ...labels}
  }
  const diagnostics = assertion.diagnostics.map((each) => messageText(each, node, run))
  const message = messageText(assertion.message, node, run)
  return {id, severity, message, node: subject, ...labels, ...(diagnostics.length > 0 && {diagnostics})}
}
