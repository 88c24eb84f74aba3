import type {Element} from 'fontoxpath'
import {messageOf, type Place, XmlsmithError} from '../../../errors.ts'
import type {XmlNode} from '../../../xml/tree.ts'
import {fontoxpath} from '../../../xml/xpath/xpath31.ts'
import {OWN_NAMESPACE, OWN_PREFIX} from './extension.ts'
import {defineNumberFunctions} from './number-functions.ts'
import {rewrite, type Scope} from './rewrite.ts'
import {definePathFunctions} from './rewrite-paths.ts'
import {asText} from './rewrite-values.ts'
import {asXPath1Text, defineXPath1Functions} from './rewrite-xpath1.ts'
import type {Kept, Run} from './run.ts'
import {defineTextFunctions} from './text-functions.ts'
import {defineVariableFunctions, keep, withTypes} from './variables.ts'
import {fill, moduleOf, parseXPath, type Syntax} from './xqueryx.ts'

defineNumberFunctions()
definePathFunctions()
defineTextFunctions()
defineVariableFunctions()
defineXPath1Functions()

/** An XPath as it stands in a rule file. */
export interface Source {
  text: string
  place: Place
}

/** What the result is wanted as. Each has its method on `Expression`. */
type Purpose = 'test' | 'text' | 'nodes' | 'typedItems'

/** A compiled XPath. Its methods throw what fontoxpath throws: `reasonOf` words it. */
export class Expression {
  readonly #module: Element
  readonly #namespaceResolver: (prefix: string) => string | null

  /** `syntax` is a part of `source`, when not all of it is wanted. */
  constructor(source: Source, scope: Scope, purpose: Purpose, syntax = parse(source)) {
    let rewritten = rewrite(syntax, scope)
    if (purpose === 'typedItems') rewritten = withTypes(rewritten)
    if (purpose === 'text') {
      rewritten = scope.xpath1 ? asXPath1Text(rewritten) : fill("string-join($A, ' ')", asText(rewritten))
    }
    this.#module = moduleOf(rewritten) as unknown as Element
    this.#namespaceResolver = (prefix) =>
      prefix === OWN_PREFIX ? OWN_NAMESPACE : (scope.namespaces.get(prefix) ?? null)
    try {
      // fontoxpath compiles an expression when it first evaluates it. With no document, only static errors count.
      this.test(null, undefined)
    } catch (error) {
      if (/^XPST/.test(messageOf(error))) throw staticError(error, source, scope)
    }
  }

  test(node: XmlNode | null, run: Run | undefined): boolean {
    return fontoxpath().evaluateXPathToBoolean(this.#module, node, run?.facade, null, this.#options(run))
  }

  text(node: XmlNode, run: Run): string {
    return fontoxpath().evaluateXPathToString(this.#module, node, run.facade, null, this.#options(run))
  }

  nodes(node: XmlNode, run: Run): XmlNode[] {
    return fontoxpath().evaluateXPathToNodes<XmlNode>(this.#module, node, run.facade, null, this.#options(run))
  }

  typedItems(node: XmlNode, run: Run): Kept {
    const {evaluateXPath} = fontoxpath()
    return keep(evaluateXPath(this.#module, node, run.facade, null, evaluateXPath.ALL_RESULTS_TYPE, this.#options(run)))
  }

  #options(run: Run | undefined) {
    return {namespaceResolver: this.#namespaceResolver, currentContext: run}
  }
}

export function parse(source: Source): Syntax {
  try {
    return parseXPath(source.text)
  } catch (error) {
    const column = /<>:\d+:(\d+)/.exec(messageOf(error))?.[1]
    const message = `"${excerpt(source.text)}" is not an XPath expression${column ? `: see character ${column}` : ''}.`
    throw new XmlsmithError('XS_SCHEMATRON_INVALID', message, {
      place: source.place,
      remedy: 'Correct it.',
      cause: error,
    })
  }
}

/** The cause of a dynamic error, without the frames and the names of our own functions that fontoxpath puts around it. */
export function reasonOf(error: unknown): string {
  const lines = messageOf(error).split('\n')
  const line = lines.find((each) => !each.startsWith('Custom XPath function')) ?? lines[0]
  return line
    .replace(/^(Error: )+/, '')
    .replace(`Q{${OWN_NAMESPACE}}`, '')
    .replace(/\.$/, '')
}

const excerpt = (text: string): string => (text.length > 200 ? `${text.slice(0, 200)}...` : text)

function staticError(error: unknown, {text, place}: Source, {namespaces}: Scope): XmlsmithError {
  const [, uri, local, arity] = /Function (?:Q\{(.*?)\})?(\S+) with arity of (\d+)/.exec(messageOf(error)) ?? []
  if (local === undefined) {
    return new XmlsmithError('XS_SCHEMATRON_INVALID', `"${excerpt(text)}" cannot be compiled: ${reasonOf(error)}.`, {
      place,
      remedy: 'Declare each prefix with <ns>, each variable with <let>, and each parameter with <param>.',
    })
  }
  const prefix = [...namespaces].find(([, declared]) => declared === uri)?.[0]
  const name = prefix ? `${prefix}:${local}` : local
  const message = `The function ${name}() with ${arity} argument${arity === '1' ? '' : 's'} is not supported.`
  return new XmlsmithError('XS_SCHEMATRON_UNSUPPORTED', message, {
    place,
    remedy: 'Write the test with other XPath functions, or leave its pattern out with a phase.',
  })
}
