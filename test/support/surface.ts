import {readFileSync} from 'node:fs'
import {dirname, resolve} from 'node:path'
import {globSync} from 'tinyglobby'
import ts from 'typescript'
import {loadCommands} from '../../scripts/commands.js'

const ENTRIES = {xmlsmith: 'src/index.ts', 'xmlsmith/plugin': 'src/plugin.ts'}

/** Each export on a line, then each member that a type or an object of ours offers. */
export function exportLines() {
  const options = {module: ts.ModuleKind.NodeNext, lib: ['lib.es5.d.ts'], types: [], strict: true}
  // Packages add nothing to our own names, and most of the time that it takes to read them.
  const host = ts.createCompilerHost(options)
  host.resolveModuleNameLiterals = (names, from) =>
    names.map(({text}) => ({
      resolvedModule: /^\..*\.ts$/.test(text)
        ? {resolvedFileName: resolve(dirname(from), text), extension: '.ts'}
        : undefined,
    }))
  const program = ts.createProgram(
    Object.values(ENTRIES).map((file) => resolve(file)),
    options,
    host,
  )
  const checker = program.getTypeChecker()
  const isOurs = ({declarations: [declaration] = []}) =>
    declaration &&
    !program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)

  return Object.entries(ENTRIES).flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(file))))
      .flatMap((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
        const type =
          symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)
        const members = checker
          .getPropertiesOfType(type)
          .filter(isOurs)
          .map(({name}) => name)
          .filter((name) => !/^(#|__)/.test(name))
        return [`${entry} ${exported.name}`, ...members.map((member) => `${entry} ${exported.name}.${member}`)]
      })
      .sort(),
  )
}

/** Each command with its arguments, then each of its flags with every spelling. */
export async function commandLines() {
  return (await loadCommands()).flatMap(({name, args, flags}) => [
    [name, ...args.map((arg) => (arg.required ? arg.name : `[${arg.name}]`))].join(' '),
    ...flags
      .map((flag) => {
        const spellings = [flag.name, flag.allowNo && `no-${flag.name}`, ...(flag.aliases ?? [])].filter(Boolean)
        const value = flag.type === 'option' && (flag.options?.join('|') ?? 'VALUE') + (flag.multiple ? '...' : '')
        return [name, ...spellings.map((word) => `--${word}`), flag.char && `-${flag.char}`, value]
          .filter(Boolean)
          .join(' ')
      })
      .sort(),
  ])
}

export function errorCodes() {
  const codes = globSync('{src,plugins}/**/*.{ts,tsx}').flatMap(
    (file) => readFileSync(file, 'utf8').match(/(?<=')XS_\w+[A-Z](?=')/g) ?? [],
  )
  return [...new Set(codes)].sort()
}
