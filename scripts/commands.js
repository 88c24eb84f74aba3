// The built commands as plain data, for the command reference and for the pin of the public surface.
import {globSync} from 'tinyglobby'

const FOLDER = new URL('../dist/commands/', import.meta.url)

const named = (definitions = {}) => Object.entries(definitions).map(([name, definition]) => ({...definition, name}))

export function loadCommands() {
  const files = globSync('**/*.js', {cwd: FOLDER}).sort()
  return Promise.all(
    files.map(async (file) => {
      const {default: command} = await import(new URL(file, FOLDER))
      const {summary, description, usage, examples, strict} = command
      return {
        name: file.slice(0, -'.js'.length).replaceAll('/', ' '),
        ...{summary, description, usage, examples, strict},
        args: named(command.args),
        flags: named({...command.flags, ...command.baseFlags}),
      }
    }),
  )
}
