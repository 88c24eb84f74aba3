import {XmlsmithError} from '../errors.ts'
import {realPathOf} from './write.ts'

/** Refuses outputs of which one is an input, under any name. */
export function refuseToOverwrite(outputs: string[], inputs: (string | undefined)[]): void {
  const read = new Set(inputs.filter((input) => input !== undefined).map(realPathOf))
  const clash = outputs.find((output) => read.has(realPathOf(output)))
  if (clash === undefined) return
  const message = `The output would overwrite ${clash}, which is an input of this run.`
  throw new XmlsmithError('XS_OVERWRITES_INPUT', message, {remedy: 'Choose another output path.'})
}
