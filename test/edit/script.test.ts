import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {expect} from 'chai'
import {replacerOf} from '../../src/edit/dotnet-regex.ts'
import {edit} from '../../src/edit/index.ts'
import {parseScript} from '../../src/edit/script/parse.ts'
import {encode} from '../../src/io/encodings.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'
import {survives} from './survives.ts'

const FIXTURES = fileURLToPath(new URL('../fixtures/edit-scripts', import.meta.url))
const applied = (file) =>
  edit({file: join(FIXTURES, 'input.xml')}, {strict: true})
    .apply({file})
    .toString()

describe('edit scripts', () => {
  for (const name of ['version-1.edits', 'version-1.girfixup', 'version-1.yml']) {
    it(`still runs ${name}`, () => {
      expect(applied(join(FIXTURES, name))).to.equal(readFileSync(join(FIXTURES, `${name}.xml`), 'utf8'))
    })
  }

  it('reads a script as Windows saves it', () => {
    const original = join(FIXTURES, 'version-1.girfixup')
    const saved = encode(readFileSync(original, 'utf8').replaceAll('\n', '\r\n'), 'utf-16le', true)
    expect(applied(join(scratch({'A.GIRFIXUP': saved}), 'A.GIRFIXUP'))).to.equal(applied(original))
  })

  for (const [line, column, message] of [
    ['  delete "a"', 1, 'A command or comment must start in column 1.'],
    ['delete "a" # why', 12, '"#" stands outside the quotes of a parameter.'],
    ['delete "a', 8, 'This parameter is never closed.'],
    ['Delete "a"', 1, '"Delete" is not a command.'],
    ['move "a"', 1, 'move takes 2 parameters, not 1.'],
    ['delete "a["', 1, 'The XPath "a[" ends where a name should be.'],
    ['chattr "a" "(" "" "b"', 1, '"(" is not a regular expression: unterminated group.'],
    ['addelement "<a>" "b"', 1, 'This is not well-formed XML: the text ends before <a> of line 1 is closed.'],
    ['chelement "1" "b"', 1, '"1" is not an XML name.'],
  ]) {
    it(`says: ${message}`, async () => {
      const error = await failure(() => parseScript(`delete "b"\n${line}`))
      expect([error.message, error.place.line, error.place.column, error.exitCode]).to.deep.equal([
        message,
        2,
        column,
        2,
      ])
    })
  }

  it('gives a result or a clear error for any text', () => {
    const words = [
      'chattr ',
      'delete ',
      'wrap ',
      'namespace ',
      'move ',
      '\n',
      '\\',
      '\\\n',
      '"',
      '"a" ',
      '"//*" ',
      '"" ',
      '"<a/>" ',
      '#',
      '(',
      '\0',
      ':',
    ]
    survives(words, (script) => edit('<a x="1"><a/></a>').apply(script).toString())
  })
})

describe('regular expressions of .NET', () => {
  for (const [text, regex, replacement, result] of [
    ['a-b-c', '-', '+', 'a+b+c'],
    ['ab', '(?<n>a)(b)', '$1$2${n}$+$3', 'baaa$3'],
    ['xay', 'a(z)?', "[$0$&$1$$$`$'$_\\]", 'x[aa$xyxay\\]y'],
    ['größe ٣', '\\w+ \\d', 'x', 'x'],
    ['abec', '[a-z-[aeiou]]+', '_', 'a_e_'],
    ['é1 b', '[^\\W\\d]', 'x', 'x1 x'],
    ['é_ b^', '[\\W^_]', '.', 'é..b.'],
    ['AbC abc', '(?i)abc', 'x', 'x x'],
    ['aBD ABD', 'a(?i)b[c-d]', 'x', 'x ABD'],
    ['aa\n', '\\Aa|a\\z', 'x', 'xa\n'],
    ['a\n', 'a$', 'x', 'x\n'],
    ['a_{]-', 'a\\_{]\\-', 'x', 'x'],
    ['abab', "(?x) (?'p' ab ) \\k<p> # twice", 'x', 'x'],
  ]) {
    it(`replaces ${regex}`, () => expect(replacerOf(regex, replacement)(text)).to.equal(result))
  }

  it('gives a result or a clear error for any text', () => {
    const words = [...'()[]{}?*+|\\^$.-a1<>#:', '(?', '(?i)', '(?<n>', '\\k<n>', '\\w', '\\p{L}']
    survives(words, (regex) => replacerOf(regex, '$1${n}')('a1 a'))
  })

  it('stops one that would not end', async () => {
    process.env.XMLSMITH_MAX_REGEX_MILLISECONDS = '50'
    const {code} = await failure(() => edit(`<a x="${'a'.repeat(50)}!"/>`).chattr('x', '^(a+)+$', '', '/a')).finally(
      () => delete process.env.XMLSMITH_MAX_REGEX_MILLISECONDS,
    )
    expect(code).to.equal('XS_LIMIT')
  })
})

describe('edit()', () => {
  it('refuses a script in the place of its options', () => {
    expect(() => edit('<a/>', 'delete "//b"' as never)).to.throw('edit() takes options, not a script.')
  })
})
