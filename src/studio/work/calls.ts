import {basename} from 'node:path'
import {XmlsmithError} from '../../errors.ts'
import {parseCsv} from '../../profile/lists/csv.ts'
import {deleteProfile, locateProfile} from '../../profile/saved.ts'
import {listStrategies} from '../../strategy/describe.ts'
import type {AnswerOf, CallName, Note, RequestOf, Start} from '../api.ts'
import {noteOf} from '../notes.ts'
import type {Setup} from '../setup.ts'
import {type Reporter, runBatch} from './batch.ts'
import {keepDropped} from './drop.ts'
import {Engines} from './engines.ts'
import {branchesTo, searchFields, upperBranches} from './fields.ts'
import {matchesOf} from './matches.ts'
import {previewOf} from './preview.ts'
import {exportDraft, importUpload, loadHome, saveDraft} from './profiles.ts'
import {Workspace} from './workspace.ts'

type Handlers = {[Name in CallName]: (request: RequestOf<Name>) => AnswerOf<Name> | Promise<AnswerOf<Name>>}

/** Gives the function that carries out a call of the API by its name. */
export function openCalls(setup: Setup): (name: string, request: object, reporter: Reporter) => Promise<unknown> {
  const workspace = new Workspace(setup)
  const engines = new Engines(workspace)
  const handlers: Handlers = {
    start: () => startOf(setup),
    files: () => workspace.list(),
    drop: ({files}) => keepDropped(files),
    outline: (draft) => engines.outline(draft),
    async branches(request) {
      const top = await engines.top(request)
      return 'paths' in request ? branchesTo(top, request.paths) : upperBranches(top, request.most)
    },
    search: async ({query, ...subject}) => searchFields(await engines.top(subject), query),
    preview: ({index, ...draft}) => previewOf(engines, draft, index),
    matches: async ({paths, ...draft}) => matchesOf(await engines.latest(draft), paths),
    table: ({text}) => recordsOf(text),
    load: (home) => loadHome(workspace, home),
    import: (upload) => importUpload(workspace, upload),
    save: (request) => saveDraft(workspace, request),
    export: (request) => exportDraft(workspace, request),
    delete: ({name}) => (deleteProfile(name), {}),
  }
  return async (name, request, reporter) => {
    if (name === 'batch') return runBatch(engines, request as never, reporter)
    if (!Object.hasOwn(handlers, name)) throw new XmlsmithError('XS_USAGE', `The studio has no call "${name}".`)
    return handlers[name as CallName](request as never)
  }
}

async function startOf({source, profile, root, catalog, allowNetwork, plugins = []}: Setup): Promise<Start> {
  const notes: Note[] = []
  return {
    folder: basename(process.cwd()),
    source,
    root,
    profile: profile === undefined ? undefined : {kind: locateProfile(profile).saved ? 'saved' : 'file', name: profile},
    flags: [
      ...(catalog === undefined ? [] : ['--catalog', catalog]),
      ...(allowNetwork ? ['--allow-network'] : []),
      ...plugins.flatMap((plugin) => ['--plugin', plugin]),
    ],
    strategies: await listStrategies({plugins, onWarning: (warning) => notes.push(noteOf(warning))}),
    notes,
  }
}

function recordsOf(text: string): Record<string, string>[] {
  const {columns, rows} = parseCsv(text, 'the table')
  return rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])))
}
