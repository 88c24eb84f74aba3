import {existsSync} from 'node:fs'
import {XmlsmithError} from '../../errors.ts'
import {refuseToOverwrite} from '../../io/inputs.ts'
import {writeWhole} from '../../io/write.ts'
import type {Profile} from '../../profile/profile.ts'

/** A profile as JSON with one rule on each line or, for a file whose name asks for it, as YAML. */
export async function profileText(profile: Profile, file = ''): Promise<string> {
  if (/\.ya?ml$/i.test(file)) {
    const {stringify} = await import('yaml')
    const {$schema, ...keys} = profile
    return ($schema ? `# yaml-language-server: $schema=${$schema}\n` : '') + stringify(keys, {lineWidth: 0})
  }
  const {rules = [], ...keys} = profile
  const lines = rules.map(
    (rule) => `    ${JSON.stringify(rule, null, 1).replace(/(,?)\n */g, (_, comma) => (comma ? ', ' : ''))}`,
  )
  return JSON.stringify({...keys, rules: []}, null, 2).replace(/\[]\n}$/, () => `[\n${lines.join(',\n')}\n  ]\n}\n`)
}

/** Keeps someone's edited profile, and the source, from being written over. */
export async function writeNewProfile(
  profile: Profile,
  file: string,
  options: {force: boolean; source: string},
): Promise<void> {
  refuseToOverwrite([file], [options.source])
  if (existsSync(file) && !options.force) {
    const remedy = 'Name another file, or pass --force.'
    throw new XmlsmithError('XS_FILE_EXISTS', `${file} exists already.`, {place: {file}, remedy})
  }
  writeWhole(file, await profileText(profile, file))
}
