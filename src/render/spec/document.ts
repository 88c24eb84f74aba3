import {join, posix} from 'node:path'
import type {Warn} from '../../errors.ts'
import type {RenderedFile} from '../output.ts'
import {call, type Recursion} from '../recursion.ts'
import {buildElement, type Setting} from './build.ts'
import type {Fields} from './data.ts'
import type {Context} from './django/context.ts'
import type {FileRecords} from './file-records.ts'
import {passing} from './filter.ts'
import {isBelow, type Listing, listingBelow, subfolders} from './folder.ts'
import {serialize} from './markup.ts'
import type {DocumentSpec, External} from './specification.ts'

export interface Job {
  /** The document's file name, relative to `folder`. */
  name: string
  /** Absolute. Absent when there are no files to describe. */
  folder?: string
  listing: Listing
  context: Context
  records: FileRecords
  warn: Warn
}

/** The document, then the external documents that it points to, each named relative to the job's folder. */
export function* renderDocument({root, externals}: DocumentSpec, job: Job): Recursion<RenderedFile[]> {
  const {name, folder, listing, records, warn} = job
  const context = {...job.context, scope: {fields: {_XML_FILENAME: posix.basename(name)}, outer: job.context.scope}}
  const pointed: Setting['pointed'] = new Map()
  const rendered: RenderedFile[] = []
  const addedBack: Fields[] = []

  for (const external of externals) {
    const targets: {fields: Fields; files: Fields[]}[] = []
    pointed.set(external, targets)
    const names = subfolders(listing, external.folder)
    const generated = new Set(external.document && generatedAmong(names, external, context))
    for (const subfolder of names) {
      const path = posix.join(external.folder, subfolder)
      const href = posix.join(path, external.file)
      const fields = {_EXT: subfolder, _EXT_HREF: href}
      if (generated.has(subfolder)) {
        const inner = {...context, scope: {fields, outer: context.scope}}
        const below = {name: external.file, folder: join(folder!, path), listing: listingBelow(listing, path)}
        const documents = yield* call(renderDocument(external.document!, {...job, ...below, context: inner}))
        records.rendered(join(folder!, href), documents[0].text)
        for (const {name, text} of documents) rendered.push({name: posix.join(path, name), text})
      }
      const exists = generated.has(subfolder) || listing.files.includes(href)
      const files = exists ? [records.recordOf(join(folder!, href), href, subfolder)] : []
      targets.push({fields, files})
      if (external.pointer && generated.has(subfolder)) addedBack.push(...files)
    }
  }

  let own: Fields[] | undefined
  function files(): Fields[] {
    if (folder === undefined) {
      const message = 'The specification lists files, but no folder was given.'
      warn({code: 'XS_DATA_MISSING', message, remedy: 'Name one with --files.'})
    }
    return (own ??= listing.files
      .filter((href) => href !== name && !externals.some((external) => isBelow(href, external.folder)))
      .map((href) => records.recordOf(join(folder!, href), href))
      .concat(addedBack))
  }

  const element = yield* call(buildElement(root, context, {listing, files, pointed, fileGroups: new Map(), warn}))
  if (element) return [{name, text: serialize(element, context.spend)}, ...rendered]
  const message = `The root element "${root.local}" is empty or dropped, so there is no document.`
  throw root.spot.error('XS_DATA_MISSING', message, 'Give its variables values, or set "-allowEmpty": true.')
}

function generatedAmong(names: string[], {filters}: External, context: Context): string[] {
  const filter = filters.find(({field}) => field === 'GenerateContentMetadata')
  return filter ? passing(names, String, filter, context) : names
}
