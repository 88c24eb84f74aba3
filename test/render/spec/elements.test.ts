import {expect} from 'chai'
import {join} from 'node:path'
import {formatProblem} from '../../../src/errors.ts'
import {renderSpec} from '../../../src/render/index.ts'
import {failure} from '../../support/failure.ts'
import {scratch} from '../../support/scratch.ts'
import {element, parent, rendered} from './support.ts'

describe('render spec: elements', () => {
  it('writes namespaces, attributes and indented children', async () => {
    const spec = {
      '-name': 'box#1',
      '-namespace': 'b',
      '-nsmap': {b: 'urn:b'},
      '-attr': [element('id', [{text: 'B'}, {var: 'n'}]), element('lang', 'sv', {'-namespace': 'xml'})],
      '-children': [element('lid', 'a & b', {'-namespace': 'b', '-nsmap': {b: 'urn:b', c: 'urn:c'}})],
    }
    const [{text}] = await renderSpec({spec: {specification: spec}, data: {n: 7}})
    expect(text).to.equal(`<?xml version='1.0' encoding='UTF-8'?>
<b:box xmlns:b="urn:b" id="B7" xml:lang="sv">
  <b:lid xmlns:c="urn:c">a &amp; b</b:lid>
</b:box>
`)
  })

  const attribute = {'-attr': [element('k', 'v')]}
  for (const [behaviour, child, expected] of [
    ['drops an empty element', element('a', '{{none}}'), '<r/>'],
    ['takes the string "0" as on', element('a', '', {'-allowEmpty': '0'}), '<r><a/></r>'],
    ['keeps an element for its attribute', element('a', '', attribute), '<r><a k="v"/></r>'],
    ['hides one without content', element('a', '', {...attribute, '-hideEmptyContent': 1}), '<r/>'],
    ['skips one without children', element('a', 'x', {'-skipIfNoChildren': true}), '<r/>'],
    [
      'drops a required one whose parameter is empty',
      element('a', '', {'-req': 1, '-requiredParameters': ['blank']}),
      '<r/>',
    ],
    ['drops one whose condition is False', element('a', 'x', {'-if': '{{no}}'}), '<r/>'],
    ['keeps one whose condition is missing', element('a', 'x', {'-if': [{var: 'none'}]}), '<r><a>x</a></r>'],
    [
      'takes a default for null, not for ""',
      element('a', [
        {var: 'nil', default: 'D'},
        {var: 'blank', default: 'E'},
      ]),
      '<r><a>D</a></r>',
    ],
    [
      'hides all content for a missing part',
      element('a', [{text: 'x'}, {var: 'none', hide_content_if_missing: true}]),
      '<r/>',
    ],
    ['offers _NAME as NAME', element('a', [{var: 'OBJID'}]), '<r><a>42</a></r>'],
    ['formats a date', element('a', [{var: 'made___DATE'}, {var: 'none__DATE'}]), '<r><a>2020-01-31</a></r>'],
    ['gives local time', element('a', [{var: 'made__LOCALTIME'}]), '<r><a>2020-02-01T00:30:00.000250+01:00</a></r>'],
    ['gives _NOW in UTC', element('a', [{var: '_NOW'}]), '<r><a>2024-05-17T09:30:05+00:00</a></r>'],
    ['nests XML', element('a', '', {'-nestedXMLContent': 'xml'}), '<r><a><x y="1"><z>&lt;</z></x></a></r>'],
    ['splits CDATA', element('a', 'x', {'-CDATAContent': 'raw'}), '<r><a><![CDATA[<]]]]><![CDATA[>]]></a></r>'],
    ['drops CDATA without data', element('a', 'x', {'-CDATAContent': 'none'}), '<r/>'],
    ['repeats for a map', element('a', '{{map__key}}{{v}}', {'-foreach': 'map'}), '<r><a>p1</a><a>q2</a></r>'],
  ]) {
    it(behaviour, async () => {
      const data = {
        no: false, nil: null, blank: '', _OBJID: 42, made: '2020-01-31T23:30:00.00025Z', raw: '<]]>',
        xml: '<x y="1">\n\t<z>&lt;</z></x>', map: {p: {v: 1}, q: {v: 2}},
      } // prettier-ignore
      expect(await rendered(parent(child), {data, timezone: 'Europe/Stockholm'})).to.equal(expected)
    })
  }

  it('replaces or ignores an existing sibling', async () => {
    const data = {rows: ['a1', 'b2', 'a3'].map(([k, v]) => ({k, v}))}
    const row = (rule) =>
      parent(element('e', '{{v}}', {'-foreach': 'rows', '-attr': [element('k', '{{k}}')], [rule]: ['k']}))
    expect(await rendered(row('-replaceExisting'), {data})).to.equal('<r><e k="a">3</e><e k="b">2</e></r>')
    expect(await rendered(row('-ignoreExisting'), {data})).to.equal('<r><e k="a">1</e><e k="b">2</e></r>')
  })

  it('finds the file group of a label', async () => {
    const group = element('fileGrp', '', {'-attr': [element('ID', 'g1'), element('USE', 'data')]})
    const div = element('div', '{{_FILEGROUPID}}', {'-enable_FILEGROUPID': true, '-attr': [element('LABEL', 'data')]})
    expect(await rendered(parent(group, div))).to.contain('<div LABEL="data">g1</div>')
  })

  it('repeats UUIDs for a seed, and gives a new one at each use', async () => {
    const spec = element('r', [{var: '_UUID'}, {text: ' '}, {var: '_UUID'}])
    const text = await rendered(spec, {seed: 's'})
    expect(new Set(text.match(/\w{8}-\w{4}-4\w{3}-[89ab]\w{3}-\w{12}/g)).size).to.equal(2)
    expect(await rendered(spec, {seed: 's'})).to.equal(text)
  })

  it('names the place, the path and the variable of a required value', async () => {
    const child = '{"-name": "a", "-attr": [\n  {"-name": "id", "-req": true, "#content": [{"var": "n"}]}]}'
    const spec = join(scratch({'s.json': `{"-name": "r", "-children": [${child}]}`}), 's.json')
    expect(formatProblem(await failure(() => rendered(spec)))).to.equal(`${spec}:2:3 XS_DATA_MISSING
/r/a/@id is required, but has no value.
Give "n" a value, in the data or with --var n=VALUE.`)
  })

  for (const [spec, message] of [
    [element('r', ''), 'The root element "r" is empty or dropped, so there is no document.'],
    [element('a b', 'x'), '"a b" is not an XML name.'],
    [element('r', 'x', {'-namespace': 'p'}), 'The prefix "p" is in no "-nsmap".'],
    [element('r', [{}]), 'This part has neither "text" nor "var".'],
    [element('r', 'x', {'-children': {}}), '"-children" must be a list.'],
    [element('r', '\0'), 'This content gives the character U+0000, which XML forbids.'],
  ]) {
    it(`says: ${message}`, async () => expect((await failure(() => rendered(spec))).message).to.equal(message))
  }

  it('names what it does not honour', async () => {
    const messages = []
    const spec = element('r', '{{FFormatName}}x', {'-allowempty': true, '-min': 1})
    await rendered(spec, {onWarning: ({message}) => messages.push(message)})
    expect(messages).to.deep.equal([
      'The key "-allowempty" means nothing here.',
      'FFormatName has no value: xmlsmith does not identify file formats (PRONOM).',
    ])
  })

  it('takes the last of a repeated key, as Python does', async () => {
    const spec = join(scratch({'s.json': '{"-name": "r", "#content": "a", "#content": "b"}'}), 's.json')
    expect(await rendered(spec)).to.equal('<r>b</r>')
  })

  it('nests up to the limit, and refuses more', async () => {
    let spec = element('e', 'x')
    for (let depth = 1; depth < 5000; depth++) spec = element('e', 'x', {'-children': [spec]})
    expect(await rendered(spec)).to.have.length(5000 * '<e>x</e>'.length)
    expect((await failure(() => rendered(parent(spec)))).code).to.equal('XS_LIMIT')
  })
})
