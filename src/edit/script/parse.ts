import type {Warn} from '../../errors.ts'
import {readText} from '../../io/read.ts'
import {checkBinding, type NamespaceTable} from '../../xml/prefixes.ts'
import {atPlace, checkCount, prepareStep, type Step} from '../step.ts'
import {readLines} from './lines.ts'
import {readYaml} from './yaml.ts'

/** A script as text, or the file that holds it. The name of the file tells its format. */
export type EditScript = string | {file: string}

const GIR_NAMESPACES = {
  gi: 'http://www.gtk.org/introspection/core/1.0',
  c: 'http://www.gtk.org/introspection/c/1.0',
  glib: 'http://www.gtk.org/introspection/glib/1.0',
  gs: 'http://gisharp.org/introspection/gisharp/1.0',
}

/** Reads and checks a whole script. */
export function parseScript(script: EditScript, warn?: Warn): Step[] {
  const file = typeof script === 'string' ? undefined : script.file
  const text = typeof script === 'string' ? script : readText(script.file, undefined, warn)
  const isYaml = /\.ya?ml$/i.test(file ?? '')
  const forGir = isYaml || /\.girfixup$/i.test(file ?? '')
  const defaultNamespace = forGir ? GIR_NAMESPACES.gi : undefined
  let namespaces: NamespaceTable = forGir ? GIR_NAMESPACES : {}
  const steps = []
  for (const {name, values, place} of (isYaml ? readYaml : readLines)(text, file)) {
    if (name === 'namespace') {
      checkCount(name, ['prefix', 'uri'], values, place)
      atPlace(place, () => checkBinding(values[0], values[1]))
      namespaces = {...namespaces, [values[0]]: values[1]}
    } else steps.push(prepareStep(name, values, {place, namespaces, defaultNamespace}))
  }
  if (steps.length === 0) warn?.({code: 'XS_INPUT_EMPTY', message: 'The script has no commands.', place: {file}})
  return steps
}
