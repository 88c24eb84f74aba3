import {statSync} from 'node:fs'
import {basename, dirname, extname, join, resolve} from 'node:path'
import type {Writable} from 'node:stream'
import {XmlsmithError} from '../../errors.ts'
import {isInside, isWithin, realPathOf} from '../../io/write.ts'
import {isGzipName, isZipName} from './files.ts'
import type {Names} from './names.ts'

export type Destination = {kind: 'stream'; stream: Writable} | {kind: 'file' | 'zip' | 'folder'; path: string}

/** The documents of one source: how many the whole batch has, and which of them this run writes. */
export interface Series {
  names: Names
  count: number
  from: number
  to: number
}

/** What `-o` means. `many` says that the output is more than one file. */
export function destinationOf(output: string | Writable | undefined, many: boolean): Destination {
  if (output === undefined || output === '-') return {kind: 'stream', stream: process.stdout}
  if (typeof output !== 'string') return {kind: 'stream', stream: output}
  const there = statOf(output)
  if (there?.isDirectory() || /[\\/]$/.test(output)) return {kind: 'folder', path: output}
  if (isZipName(output)) return {kind: 'zip', path: output}
  if (isGzipName(output) || (there && !there.isFile())) return {kind: 'file', path: output}
  if (!there) return {kind: many || extname(output) === '' ? 'folder' : 'file', path: output}
  if (!many) return {kind: 'file', path: output}
  throw new XmlsmithError('XS_USAGE', `${output} is a file, and this run writes more than one.`, {
    remedy: 'Give -o a folder, a .zip or a .gz.',
  })
}

/** Refuses a batch in which two documents have one name. */
export function checkNamesDiffer(batch: Series[]): void {
  if (batch.length === 1 && batch[0].names.differ) return
  const owners = new Map<string, Names>()
  for (const {count, names} of batch) {
    for (let index = 0; index < count; index++) {
      const name = names.at(index)
      const owner = owners.get(name)
      owners.set(name, names)
      if (!owner) continue
      const telling = owner === names ? ['{seq}'] : ['{source}', '{root}']
      throw new XmlsmithError('XS_NAME_CLASH', `The pattern "${names.pattern}" names two documents "${name}".`, {
        place: names.place,
        remedy: `Put ${telling.find((each) => !names.pattern.includes(each)) ?? '{uuid}'} in it.`,
      })
    }
  }
}

/** Refuses a batch that would replace one of `inputs`, or write into a folder that is one. */
export function checkInputsSurvive(destination: Destination, batch: Series[], inputs: string[]): void {
  if (destination.kind === 'stream') return
  const output = realPathOf(destination.path)
  // An input that is a link is lost when either the link or its target is replaced.
  const places = inputs.flatMap((input) => [
    realPathOf(input),
    join(realPathOf(dirname(resolve(input))), basename(input)),
  ])
  const near = [...new Set(places)].filter((place) => isWithin(place, output) || isInside(output, place))
  const check = (path: string): void => {
    const input = near.find((place) => isWithin(place, path) || isInside(path, place))
    if (input === undefined) return
    const harm = isInside(input, path) ? 'change' : 'overwrite'
    throw new XmlsmithError(
      'XS_OVERWRITES_INPUT',
      `The output would ${harm} ${input}, which is an input of this run.`,
      {
        remedy: 'Choose another output path or file name.',
      },
    )
  }
  if (destination.kind !== 'folder') return check(output)
  if (near.length === 0) return
  const tops = new Set(near.map((place) => place.slice(output.length).split(/[\\/]/).find(Boolean)))
  const outputInInput = near.some((place) => isWithin(place, output))
  for (const {names, from, to} of batch) {
    for (let index = from; index < to; index++) {
      const name = names.at(index)
      if (outputInInput || tops.has(name.split('/', 1)[0])) check(join(output, name))
    }
  }
}

/** Undefined for a path that cannot be looked at: whoever reads or writes it next says why. */
export function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}
