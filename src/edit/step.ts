import {counted} from '../counted.ts'
import {formatPlace, type Place, type Warn, XmlsmithError} from '../errors.ts'
import {didYouMean} from '../suggest.ts'
import {type NamespaceTable, Prefixes} from '../xml/prefixes.ts'
import type {XmlDocument} from '../xml/tree.ts'
import {compileXPath} from '../xml/xpath/compile.ts'
import {defaultNamespaceAdvice} from '../xml/xpath/empty-match.ts'
import {type Action, type CommandName, COMMANDS, type Definition} from './commands.ts'

export interface EditOptions {
  /** Prefixes for XPaths, names and snippets. They beat those of the script and of the document. */
  namespaces?: NamespaceTable
  /** Fail on a command that matches nothing. By default that is a warning. */
  strict?: boolean
  onWarning?: Warn
}

/** What a script has settled when it comes to a command. */
export interface Surroundings {
  place?: Place
  namespaces?: NamespaceTable
  defaultNamespace?: string
}

/** A command whose parameters have been checked. */
export interface Step extends Surroundings {
  name: string
  xpaths: string[]
  action: Action
}

export function syntaxError(message: string, remedy: string, place?: Place): XmlsmithError {
  return new XmlsmithError('XS_EDIT_INVALID', message, {place, remedy})
}

export function checkCount(name: string, parameters: string[], values: unknown[], place?: Place): void {
  if (values.length === parameters.length && values.every((value) => typeof value === 'string')) return
  const wanted = counted(parameters.length, 'parameter')
  const message = `${name} takes ${wanted}${values.length === parameters.length ? ', all text' : `, not ${values.length}`}.`
  throw syntaxError(message, `Write: ${name} ${parameters.map((each) => `"${each}"`).join(' ')}`, place)
}

/** Gives an error the place of its command. A place in the document moves into the message. */
export function atPlace<T>(place: Place | undefined, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof XmlsmithError) || (!place && error.place?.file)) throw error
    const message = error.place?.file
      ? `${error.message.replace(/\.$/, '')} (${formatPlace(error.place)}).`
      : error.message
    throw new XmlsmithError(error.code, message, {place, remedy: error.remedy, exitCode: error.exitCode, cause: error})
  }
}

export function prepareStep(name: string, values: string[], surroundings: Surroundings = {}): Step {
  const {place} = surroundings
  if (!Object.hasOwn(COMMANDS, name)) {
    const names = [...Object.keys(COMMANDS), 'namespace']
    throw syntaxError(
      `"${name}" is not a command.`,
      didYouMean(name, names) ?? `Use one of ${names.join(', ')}.`,
      place,
    )
  }
  const {parameters, prepare} = COMMANDS[name as CommandName] as Definition
  const names = Object.keys(parameters)
  checkCount(name, names, values, place)
  const xpaths = values.filter((_, at) => ['xpath', 'from', 'to'].includes(names[at]))
  return atPlace(place, () => {
    for (const xpath of xpaths) compileXPath(xpath, {namespaces: (prefix) => prefix})
    return {...surroundings, name, xpaths, action: prepare(...values)}
  })
}

/** Runs steps in order, each on what the ones before it left. After an error the document is of no further use. */
export function runSteps(
  document: XmlDocument,
  steps: readonly Step[],
  {namespaces, strict, onWarning: warn}: EditOptions,
): void {
  for (const {name, xpaths, action, place, defaultNamespace, namespaces: own} of steps) {
    const prefixes = new Prefixes(document, {...own, ...namespaces})
    const selections = xpaths.map((xpath) =>
      atPlace(place, () => compileXPath(xpath, {namespaces: prefixes.resolve}).select(document)),
    )
    const empty = xpaths.filter((_, at) => selections[at].length === 0)
    for (const xpath of empty) {
      const message = `${name}: "${xpath}" matches nothing${document.file ? ` in ${document.file}` : ''}.`
      const remedy = defaultNamespaceAdvice(xpath, document, prefixes)
      if (strict) {
        throw new XmlsmithError('XS_NO_MATCH', message, {place, remedy: remedy ?? 'Correct the XPath.', exitCode: 1})
      }
      warn?.({code: 'XS_NO_MATCH', message, place, remedy})
    }
    if (empty.length > 0) continue
    const notice = (message: string, remedy: string): void =>
      warn?.({code: 'XS_EDIT_NAMESPACE', message, remedy, place})
    atPlace(place, () => action({prefixes, defaultNamespace, warn: notice}, ...selections))
  }
}
