import {existsSync, rmSync} from 'node:fs'
import {dirname, extname, relative} from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {XmlsmithError} from '../../errors.ts'
import {profileText} from '../../generate/outline/profile-text.ts'
import {refuseToOverwrite} from '../../io/inputs.ts'
import {readText} from '../../io/read.ts'
import {isInside, realPathOf, temporaryIn, writeWhole} from '../../io/write.ts'
import type {Profile} from '../../profile/profile.ts'
import {findSaved} from '../../profile/saved.ts'
import {importProfile, profileJson, saveProfile} from '../../profile/store.ts'
import {readDataFile} from '../../io/data/data-file.ts'
import type {Note, OpenedProfile, ProfileHome, RequestOf} from '../api.ts'
import {noteOf, noteOfError} from '../notes.ts'
import {isInWorkingFolder, type Workspace} from './workspace.ts'

/** How a YAML profile names its JSON Schema. */
const SCHEMA_COMMENT = /^# yaml-language-server: \$schema=(.*)/

/** The page gets a profile that stands alone: its lists and scripts are taken in, and its source is named apart. */
export async function loadHome(workspace: Workspace, home: ProfileHome): Promise<OpenedProfile> {
  const file = home.kind === 'saved' ? findSaved(home.name).file : workspace.check(home.name)
  const text = readText(file)
  const {$schema = SCHEMA_COMMENT.exec(text)?.[1], ...stored} = ((await readDataFile(file)).data ?? {}) as Profile
  // A saved profile's paths start at the working directory, as those of an object do.
  const opened = await take(workspace, home.kind === 'saved' ? stored : file, workspace.isNamed(file))
  const {schemaFile, ...written} = stored
  if (isAlike({version: 1, ...written}, opened.profile) && !(await hasComments(text.replace(SCHEMA_COMMENT, '')))) {
    return {...opened, home, profile: {$schema, ...opened.profile}}
  }
  const copy: Note = {
    code: 'XS_PROFILE_COPIED',
    message: `This is a copy of ${home.name}, whose comments, linked files or format a save would not keep.`,
    remedy: 'Save asks for a new name.',
  }
  return {...opened, notes: [...opened.notes, copy]}
}

export async function importUpload(workspace: Workspace, {name, base64}: RequestOf<'import'>): Promise<OpenedProfile> {
  // In the working folder, so that its relative paths start there.
  const file = temporaryIn('') + (/^\.\w+$/.test(extname(name)) ? extname(name) : '')
  const renamed = (note: Note): Note =>
    note.place?.file === file ? {...note, place: {...note.place, file: name}} : note
  writeWhole(file, Buffer.from(base64, 'base64'))
  try {
    const opened = await take(workspace, file, false)
    return {...opened, notes: opened.notes.map(renamed)}
  } catch (error) {
    const {code, message, ...details} = renamed(noteOfError(error))
    throw new XmlsmithError(code, message, details)
  } finally {
    rmSync(file, {force: true})
  }
}

export async function saveDraft(workspace: Workspace, request: RequestOf<'save'>): Promise<object> {
  const {home, source, profile, replace} = request
  const {plugins} = workspace.setup
  if (home.kind === 'saved') {
    await saveProfile(await stored(workspace, profile, source, '.'), {name: home.name, force: replace, plugins})
    return {}
  }
  const file = workspace.check(home.name)
  if (!/\.(jsonc?|ya?ml)$/i.test(file) && !workspace.isNamed(file)) {
    throw new XmlsmithError('XS_USAGE', `${file} is not the name of a profile.`, {remedy: 'End it in .json or .yaml.'})
  }
  refuseToOverwrite([file], [source])
  if (!replace && existsSync(file)) throw new XmlsmithError('XS_FILE_EXISTS', `${file} exists already.`)
  writeWhole(file, await profileText(await stored(workspace, profile, source, dirname(file)), file))
  return {}
}

export async function exportDraft(workspace: Workspace, request: RequestOf<'export'>): Promise<{text: string}> {
  return {text: profileJson(await stored(workspace, request.profile, request.source, '.'))}
}

async function take(workspace: Workspace, from: string | Profile, named: boolean): Promise<OpenedProfile> {
  const notes: Note[] = []
  const options = {plugins: workspace.setup.plugins, onWarning: (warning: Note) => notes.push(noteOf(warning))}
  const {schemaFile, ...profile} = await importProfile(from, options)
  if (schemaFile && named) workspace.admit(schemaFile)
  const usable = schemaFile && workspace.reaches(schemaFile) && existsSync(schemaFile)
  return {profile, source: usable ? schemaFile : undefined, notes}
}

/** The checked profile as a file in `folder` holds it. It names its source where a profile may reach that. */
async function stored(workspace: Workspace, draft: Profile, source: string | undefined, folder: string) {
  const {$schema, name, description} = draft
  const reachable = source && (isInWorkingFolder(source) || isInside(realPathOf(folder), realPathOf(source)))
  const schemaFile = reachable ? relative(folder, source).replaceAll('\\', '/') : undefined
  const checked = await importProfile(draft, {plugins: workspace.setup.plugins})
  return JSON.parse(JSON.stringify({$schema, version: 1, name, description, schemaFile, ...checked})) as Profile
}

/** A number such as 10.50 comes back as its text, which means the same. */
function isAlike(a: Profile, b: Profile): boolean {
  const plain = (profile: Profile): unknown =>
    JSON.parse(JSON.stringify(profile), (_key, value: unknown) =>
      typeof value === 'string' && /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(value) ? Number(value) : value,
    )
  return isDeepStrictEqual(plain(a), plain(b))
}

async function hasComments(text: string): Promise<boolean> {
  if (/^\s*[{/]/.test(text)) return (await import('jsonc-parser')).stripComments(text) !== text
  const {Lexer} = await import('yaml')
  return [...new Lexer().lex(text)].some((token) => token.startsWith('#'))
}
