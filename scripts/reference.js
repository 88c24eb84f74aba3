// Writes docs/commands.md from the built commands. With --check it writes nothing, and fails if the page is stale.
import {readFileSync, writeFileSync} from 'node:fs'
import {loadCommands} from './commands.js'

const PAGE = new URL('../docs/commands.md', import.meta.url)
const INTRODUCTION = `# Commands

<!-- Written by scripts/reference.js from src/commands/. -->

Data goes to stdout and all else to stderr. \`-\` stands for stdin. Every command takes \`-h, --help\`, and \`-d, --debug\`
for the stack trace of an error. [Errors](errors.md) lists the exit codes. \`xmlsmith plugins\` manages
[plugins](plugins.md), and \`xmlsmith autocomplete\` sets up completion in a shell.`

const prose = (text = '') => text.replace(/[<*]/g, '\\$&')
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`
const table = (head, rows) => (rows.length > 0 ? [row(head), '|---|---|', ...rows.map(row)].join('\n') : '')

function usageOf({name, usage, args, strict}) {
  const words = args.map((arg, at) => {
    const word = arg.name.toUpperCase() + (!strict && at === args.length - 1 ? '...' : '')
    return arg.required ? word : `[${word}]`
  })
  return [usage ?? [name, ...words].join(' ')].flat().map((line) => `xmlsmith ${line}`)
}

function flagRow(flag) {
  const value = flag.type === 'boolean' ? '' : ` ${flag.helpValue ?? flag.options?.join('|') ?? 'VALUE'}`
  const notes = [
    flag.required && 'Required.',
    flag.multiple && !/repeatable/i.test(flag.description) && 'Repeatable.',
    flag.default && typeof flag.default !== 'function' && flag.type !== 'boolean' && `Default: \`${flag.default}\`.`,
    flag.aliases?.length > 0 && `Also ${flag.aliases.map((alias) => `\`--${alias}\``).join(', ')}.`,
  ]
  const spelling = `${flag.char ? `-${flag.char}, ` : ''}--${flag.allowNo ? '[no-]' : ''}${flag.name}${value}`
  return [`\`${spelling}\``, [prose(flag.description), ...notes].filter(Boolean).join(' ')]
}

const linkTo = (name) => `[${name}](#${name.replaceAll(' ', '-')})`
const flagRows = ({flags}) => flags.filter((flag) => !flag.hidden && flag.name !== 'debug').map(flagRow)

function filledIn(example, name) {
  const line = example.replaceAll('<%= config.bin %>', 'xmlsmith').replaceAll('<%= command.id %>', name)
  if (line.includes('<%')) throw new Error(`An example of ${name} has a placeholder that is unknown here: ${line}`)
  return line
}

function sectionOf(command, _at, commands) {
  const {name, summary, description, args, examples = []} = command
  const flags = flagRows(command)
  const first = flags.length > 2 ? commands.find((other) => String(flagRows(other)) === String(flags)) : command
  const lines = examples.map((example) => filledIn(example.command ?? example, name))
  return [
    `## ${name}`,
    prose([summary, description].filter(Boolean).join(' ')),
    ['```text', ...usageOf(command), '```'].join('\n'),
    table(
      ['Argument or flag', 'Meaning'],
      [
        ...args.map((arg) => [`\`${arg.name.toUpperCase()}\``, prose(arg.description)]),
        ...(first === command ? flags : [['Flags', `Those of ${linkTo(first.name)}.`]]),
      ],
    ),
    lines.length > 0 && ['```text', ...lines, '```'].join('\n'),
  ]
}

const commands = await loadCommands()
const index = commands.map(({name, summary}) => [linkTo(name), prose(summary)])
const parts = [INTRODUCTION, table(['Command', 'What it does'], index), ...commands.flatMap(sectionOf)]
const text = `${parts.filter(Boolean).join('\n\n')}\n`

if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, text)
} else if (readFileSync(PAGE, 'utf8') !== text) {
  console.error('docs/commands.md is stale. Run: node scripts/build.js && node scripts/reference.js')
  process.exitCode = 1
}
