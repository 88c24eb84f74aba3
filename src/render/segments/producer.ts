import type {Producer, Remarks} from '../../generate/batch/work.ts'
import {ByteWriter} from '../../io/byte-writer.ts'
import {hashText, mix, Random} from '../../random/random.ts'
import type {Scope} from './expressions.ts'
import {compileTemplate, type Escaping} from './template.ts'

/** Everything that the bytes of the files depend on. */
export interface SegmentsRecipe {
  /** The header, the segment and the footer. */
  templates: {file: string; text: string}[]
  segments: number
  genId: string
  seed: string
  locale: string
  escape?: Escaping
}

export function openSegments(recipe: SegmentsRecipe, remarks: Remarks): Promise<Producer> {
  const {segments, genId, seed, locale, escape} = recipe
  const [header, segment, footer] = recipe.templates.map(({file, text}) =>
    compileTemplate(text, file, {locale, escape, warn: (warning) => void remarks.notices.push(warning)}),
  )

  const output = new ByteWriter()

  function* chunksOf(file: number): Generator<Uint8Array> {
    const [low, high] = [0, 1].map((lane) => hashText(`${seed}\0${file}`, lane))
    const scope: Scope = {genId, file, segment: undefined, random: new Random().rekey(mix(low), high)}
    header(scope, output)
    for (let number = 1; number <= segments; number++) {
      scope.segment = number
      scope.random.rekey(mix(low + number), (high + mix(number) + Math.floor(number / 2 ** 32)) | 0)
      segment(scope, output)
      if (output.full) yield output.take()
    }
    footer(scope, output)
    yield output.take()
  }

  return Promise.resolve({
    about: {stem: 'data', extension: '', inputs: recipe.templates.map(({file}) => file)},
    parts: (index) => [{format: 'other', chunks: chunksOf(index + 1)}],
    close() {},
  })
}
