import {symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import fc from 'fast-check'
import {formatProblem} from '../../src/errors.ts'
import {loadProfile} from '../../src/profile/load.ts'
import {nameRegex} from '../../src/profile/name-regex.ts'
import {profilePath} from '../../src/profile/paths.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'
import {bound, valuesOf} from '../support/strategy.ts'

const saved = (name, text) => join(scratch({[name]: text}), name)
const complaint = async (name, text) =>
  formatProblem(await failure(() => bound(saved(name, text)))).replace(/^.*[\\/](?=p\.)/, '')

describe('loading a profile', () => {
  it('places an unknown key and suggests the right one', async () => {
    expect(await complaint('p.json', '{\n  "batchcount": 2\n}')).to.equal(
      'p.json:2:3 XS_PROFILE_INVALID\nThere is no key "batchcount".\nDid you mean "batchCount"?',
    )
  })

  it('places an unknown strategy', async () => {
    expect(await complaint('p.yaml', 'rules:\n  - xpath: //a\n    strategy: sequense\n')).to.equal(
      'p.yaml:3:15 XS_STRATEGY_UNKNOWN\nThere is no strategy "sequense".\nDid you mean "sequence"?',
    )
  })

  it('places an unknown option, before the missing one that it explains', async () => {
    expect(await complaint('p.yml', 'rules:\n  - {xpath: //a, strategy: fixed, config: {valeu: 1}}')).to.equal(
      'p.yml:2:44 XS_OPTION_INVALID\nIn rule 1 (//a): There is no option "valeu".\nDid you mean "value"?',
    )
  })

  for (const [text, message] of [
    ['{"batchCount": "5"}', '"batchCount" is "5", but must be a whole number.'],
    ['{"optionalProbability": 50}', '"optionalProbability" is 50, but must be at most 1.'],
    ['{"version": 2, "novelty": 1}', 'This profile has format version 2, and this xmlsmith reads up to version 1.'],
    ['{"seed": 1, "seed": 2}', 'The key "seed" is given twice.'],
    ['{"seed": 1 "root": "a"}', 'This is not valid JSON: comma expected.'],
    ['', 'This file is empty.'],
    ['{"rules": [{"xpath": "//a", "strategy": ""}]}', 'In rule 1 (//a): Its "strategy" is empty.'],
    ['[]', 'This is not a profile, which is an object with keys such as "rules".'],
    ['{"minLength": 5, "maxLength": 2}', '"minLength" is 5, which is above the "maxLength" of 2.'],
    ['{"rules": [{"xpath": "//a", "config": {"value": 1}}]}', 'In rule 1 (//a): It has a "config" but no "strategy".'],
    ['{"rules": [{"strategy": "omit"}]}', 'In rule 1: It does not say where it applies.'],
    ['{"rules": [{"xpath": "//a", "occurs": [3, 1]}]}', 'In rule 1 (//a): "occurs" runs from 3 down to 1.'],
    ['{"rules": [{"match": "(", "strategy": "omit"}]}', '"(" is not a regular expression: unterminated group.'],
    [
      `{"lists": ${'['.repeat(100_000)}`,
      'This file goes past the limit of 200 levels of nesting in YAML or a profile.',
    ],
  ]) {
    it(`says: ${message}`, async () => expect((await complaint('p.json', text)).split('\n')[1]).to.equal(message))
  }

  it('refuses YAML that is empty or gives a key twice', async () => {
    expect(await complaint('p.yaml', '\n')).to.include('XS_YAML_MALFORMED\nThis file is empty.')
    expect(await complaint('p.yaml', 'seed: 1\nseed: 2')).to.include(
      'p.yaml:2:1 XS_YAML_MALFORMED\nThis is not valid YAML: the key "seed" is given twice.',
    )
  })

  it('refuses YAML that holds itself or multiplies', async () => {
    const levels = Array.from({length: 12}, (_, at) => `a${at + 1}: &a${at + 1} [${`*a${at}, `.repeat(9)}]`)
    expect(await complaint('p.yaml', ['a0: &a0 [x]', ...levels].join('\n'))).to.include('XMLSMITH_MAX_YAML_ALIASES')
    expect(await complaint('p.yaml', 'rules: &a [*a]')).to.include('XS_LIMIT')
  })

  it('reads UTF-16 with CRLF, comments and a trailing comma under any extension', async () => {
    const bytes = Buffer.from('\uFEFF{\r\n// why\r\n"root": "Größe",\r\n}', 'utf16le')
    expect((await loadProfile(saved('P.TXT', bytes))).settings).to.deep.equal({root: 'Größe'})
  })

  it('reads YAML with carriage returns for line ends', async () => {
    expect((await loadProfile(saved('p.yaml', 'root: a\rseed: b\r'))).settings).to.deep.equal({root: 'a', seed: 'b'})
  })

  it('keeps the spelling of numbers that become text, and of no others', async () => {
    const config = '{"values": [10.50, 123456789012345678901, 1e3], "weights": [1.0, 1.0, 1.0]}'
    const [rule] = await bound(
      saved('p.json', `{"rules": [{"xpath": "//a", "strategy": "list", "config": ${config}}]}`),
    )
    expect(new Set(valuesOf(rule, 30))).to.have.all.keys('10.50', '123456789012345678901', '1e3')
  })

  it('lays flags over a section, and that over the rest', async () => {
    const profile = {
      locale: 'de',
      seed: 'a',
      namespaces: {a: 'urn:a'},
      rules: [{xpath: '//own', strategy: 'omit'}],
      sources: [
        {match: '^x'},
        {match: '^in', locale: 'fr', seed: 'b', rules: [{xpath: '//section', strategy: 'omit'}]},
      ],
    }
    const settings = {seed: 'c', root: undefined, namespaces: {b: 'urn:b'}}
    const loaded = await loadProfile(profile, {
      source: 'x/invoice.xsd',
      settings,
      set: ['//a[1]=x=y'],
      occurs: ['//b=2..3'],
    })
    expect(loaded.settings).to.deep.equal({locale: 'fr', seed: 'c', namespaces: {a: 'urn:a', b: 'urn:b'}})
    expect(loaded.rules.map(({xpath}) => xpath)).to.deep.equal(['//a[1]', '//b', '//section', '//own'])
    expect([loaded.rules[0].config, loaded.rules[1].occurs]).to.deep.equal([{value: 'x=y'}, [2, 3]])
  })

  it('refuses a flag without a value or with a falling range', async () => {
    for (const flags of [{set: ['//a']}, {occurs: ['//a=many']}, {occurs: ['//a=3..1']}]) {
      expect((await failure(() => loadProfile(undefined, flags))).code).to.equal('XS_USAGE')
    }
  })

  it('keeps paths inside its folder, through links too', async () => {
    const folder = scratch({'inner/lists/a.txt': 'a', 'b.txt': 'b'})
    const inner = join(folder, 'inner')
    symlinkSync(join(folder, 'b.txt'), join(inner, 'link.txt'))
    expect(profilePath(inner, 'lists\\a.txt')).to.equal(join(inner, 'lists', 'a.txt'))
    for (const name of ['../b.txt', 'link.txt', join(folder, 'b.txt')]) {
      expect((await failure(() => profilePath(inner, name))).code).to.equal('XS_PATH_OUTSIDE')
    }
  })

  it("matches names in any script, in Python's spelling too", () => {
    expect(nameRegex('(?i)^(?P<head>инн)\\w{,2}\\Z').exec('ИННЮЛ').groups.head).to.equal('ИНН')
    expect(nameRegex('^[\\w\\-]+\\_id\\b').test('é-x_id')).to.equal(true)
  })

  it('gives a profile or an XmlsmithError for any text', async () => {
    const words = [
      'rules',
      'global',
      'specific',
      'value_override',
      'variables',
      'xpath',
      'strategy',
      'FIXED',
      'config',
      '1.0',
    ]
    const text = fc.array(fc.constantFrom(...words, ...'{}[],"&*!?-', ': ', '\n', '  ', '<<', '{{', '}}'), {
      maxLength: 14,
    })
    const property = fc.asyncProperty(text, fc.constantFrom('p.json', 'p.yaml'), async (pieces, name) => {
      await loadProfile(saved(name, pieces.join(''))).catch((error) => expect(error.name).to.equal('XmlsmithError'))
    })
    await fc.assert(property, {seed: 1, numRuns: 200})
  })
})

describe('profiles of format version 1', () => {
  const fixture = (name) => join(import.meta.dirname, '../fixtures/profiles-v1', name)

  it('load with every key and built-in strategy', async () => {
    const rules = await bound(fixture('every-key.json'), {source: 'refund.xsd'})
    expect(rules).to.have.length(23)
    expect(
      valuesOf(
        rules.find(({xpath}) => xpath === '//c'),
        1,
      ),
    ).to.deep.equal(['10.50'])
  })

  it('load from YAML, with aliases and leading zeros', async () => {
    expect((await loadProfile(fixture('plain.yaml'))).settings.seed).to.equal('007')
    for (const rule of await bound(fixture('plain.yaml')))
      expect(valuesOf(rule, 3)).to.deep.equal(['01067', '1010', '1.0'])
  })
})
