import {XmlsmithError} from '../errors.ts'
import {realPathOf} from './write.ts'

/** Refuses outputs of which one is an input, under any name. */
export function refuseToOverwrite(outputs: string[], inputs: string[]): void {
  const read = new Set(inputs.map(realPathOf))
  const clash = outputs.find((output) => read.has(realPathOf(output)))
  if (clash === undefined) return
  throw new XmlsmithError(
    'XS_OVERWRITES_INPUT',
    `The output would overwrite ${clash}, which is an input of this run.`,
    {
      remedy: 'Choose another output path.',
    },
  )
}
