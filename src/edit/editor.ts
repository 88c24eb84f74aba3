import {XmlsmithError} from '../errors.ts'
import {writeWhole} from '../io/write.ts'
import {loadXml, type XmlInput} from '../xml/input.ts'
import {parseXml} from '../xml/parse.ts'
import {checkBinding} from '../xml/prefixes.ts'
import {writeBytes, writeXml} from '../xml/write.ts'
import {type CommandName, COMMANDS} from './commands.ts'
import {type EditScript, parseScript} from './script/parse.ts'
import {type EditOptions, prepareStep, runSteps, type Step} from './step.ts'

/** One method for each edit command, with the parameters that it has in a script. */
type CommandMethods = {
  [Name in CommandName]: (...values: Parameters<(typeof COMMANDS)[Name]['prepare']>) => Editor
}

/** A document under edit. A call that fails leaves it as it was before the call. */
export interface Editor extends CommandMethods {
  /** Runs a script, given as text or as `{file}`. */
  apply(script: EditScript): Editor
  /** Binds a prefix for the calls that follow. */
  namespace(prefix: string, uri: string): Editor
  toString(): string
  /** The document in the encoding that it came in. */
  toBytes(): Uint8Array
  /** Writes the file in one step. One that is there keeps its mode, and a link is followed. */
  save(file: string): void
}

/** Opens a document for edits that change only the bytes they must. */
export function edit(input: XmlInput, options: EditOptions = {}): Editor {
  if (typeof options !== 'object' || 'file' in options) {
    throw new XmlsmithError('XS_USAGE', 'edit() takes options, not a script.', {
      remedy: 'Write edit(xml).apply(script).',
    })
  }
  let document = loadXml(input, options.onWarning)
  let {namespaces} = options
  const done: [Step[], EditOptions][] = []

  function run(steps: Step[]): Editor {
    const {strict, onWarning} = options
    try {
      runSteps(document, steps, {namespaces, strict, onWarning})
    } catch (error) {
      // Starting again costs nothing until a call fails, which a copy before each call would.
      const {source, file, encoding, bom} = document
      document = Object.assign(parseXml(source, file, {keepUnreadEntities: true}), {encoding, bom})
      for (const earlier of done) runSteps(document, ...earlier)
      throw error
    }
    done.push([steps, {namespaces}])
    return editor
  }

  const methods = Object.keys(COMMANDS).map((name) => [name, (...values: string[]) => run([prepareStep(name, values)])])
  const editor: Editor = {
    ...(Object.fromEntries(methods) as CommandMethods),
    apply: (script) => run(parseScript(script, options.onWarning)),
    namespace(prefix, uri) {
      checkBinding(prefix, uri)
      namespaces = {...namespaces, [prefix]: uri}
      return editor
    },
    toString: () => writeXml(document),
    toBytes: () => writeBytes(document),
    save: (file) => writeWhole(file, writeBytes(document)),
  }
  return editor
}
