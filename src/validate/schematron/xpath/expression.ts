import type {Element} from 'fontoxpath'
import {messageOf} from '../../../errors.ts'
import type {XmlNode} from '../../../xml/tree.ts'
import {fontoxpath} from '../../../xml/xpath/xpath31.ts'
import {OWN_NAMESPACE, OWN_PREFIX} from '../../../xml/xpath/extension.ts'
import {defineNumberFunctions} from './number-functions.ts'
import {presenceTest} from './presence.ts'
import {rewrite, type Scope} from './rewrite.ts'
import {definePathFunctions} from './rewrite-paths.ts'
import {asText} from './rewrite-values.ts'
import {asXPath1Text, defineXPath1Functions} from './rewrite-xpath1.ts'
import type {Kept, Run} from './run.ts'
import {parse, type Source, staticError} from './source.ts'
import {defineTextFunctions} from '../../../xsd/xpath/text-functions.ts'
import {defineVariableFunctions, keep, withTypes} from './variables.ts'
import {fill, moduleOf, type Syntax} from './xqueryx.ts'

defineNumberFunctions()
definePathFunctions()
defineTextFunctions()
defineVariableFunctions()
defineXPath1Functions()

/** Compiled expressions throw what fontoxpath throws: `reasonOf` words it. */
export type Expression<T> = (node: XmlNode, run: Run) => T

/** Each `syntax` is a part of `source`, when not all of it is wanted. */
export function compileTest(source: Source, scope: Scope, syntax = parse(source)): Expression<boolean> {
  return presenceTest(syntax, scope.namespaces) ?? compile(rewrite(syntax, scope), 'BOOLEAN_TYPE', source, scope)
}

export function compileSelection(source: Source, scope: Scope, syntax = parse(source)): Expression<XmlNode[]> {
  return compile(rewrite(syntax, scope), 'NODES_TYPE', source, scope)
}

export function compileText(source: Source, scope: Scope): Expression<string> {
  const value = rewrite(parse(source), scope)
  const text = scope.xpath1 ? asXPath1Text(value) : fill("string-join($A, ' ')", asText(value))
  return compile(text, 'STRING_TYPE', source, scope)
}

export function compileValue(source: Source, scope: Scope): Expression<Kept> {
  const pairs = compile<unknown[]>(withTypes(rewrite(parse(source), scope)), 'ALL_RESULTS_TYPE', source, scope)
  return (node, run) => keep(pairs(node, run))
}

type ResultType = `${'BOOLEAN' | 'NODES' | 'STRING' | 'ALL_RESULTS'}_TYPE`

function compile<T>(syntax: Syntax, type: ResultType, source: Source, {namespaces}: Scope): Expression<T> {
  const {evaluateXPath} = fontoxpath()
  const module = moduleOf(syntax) as unknown as Element
  const namespaceResolver = (prefix: string) =>
    prefix === OWN_PREFIX ? OWN_NAMESPACE : (namespaces.get(prefix) ?? null)
  const evaluate = (node?: XmlNode, run?: Run): T =>
    evaluateXPath(module, node, run?.facade, null, evaluateXPath[type], {namespaceResolver, currentContext: run}) as T
  try {
    // fontoxpath compiles an expression when it first evaluates it. With no document, only static errors count.
    evaluate()
  } catch (error) {
    if (/^XPST/.test(messageOf(error))) throw staticError(error, source, namespaces)
  }
  return evaluate
}
