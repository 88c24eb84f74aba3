import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {strFromU8, strToU8, unzipSync, zipSync} from 'fflate'
import {writeBatch} from '../../../src/generate/batch/write-batch.ts'
import {failure} from '../../support/failure.ts'
import {generate, valuesOf} from '../../support/generate.ts'
import {scratch} from '../../support/scratch.ts'

const file = (name, content) => join(scratch({[name]: content}), name)
const from = async (name, content, rules = [], options = {}) =>
  (await generate(file(name, content), {rules}, options)).text
const fixed = (xpath, value) => ({xpath, strategy: 'fixed', config: {value}})

describe('an XML sample', () => {
  const sample = `<?xml version='1.0'?>\r
<!DOCTYPE l:library [<!ENTITY who "Ann">]>\r
<l:library  xmlns:l="urn:l" name = 'Town &amp; &#71;own'>\r
\t<!-- shelf one -->\r
\t<l:book id="B-009"><title><![CDATA[a < b]]></title><by>&who;</by><note></note><gap /></l:book>\r
\t<l:book id="B-010"><title>Two<!-- odd --> parts</title><by>Some <i>mixed</i> text</by></l:book >\r
\t<?keep this?>\r
</l:library>\r
<!-- end -->`

  it('comes back byte for byte when no rule applies', async () => {
    expect(await from('a.xml', sample)).to.equal(sample)
    expect(await from('a.xml', sample, [{xpath: '//*', strategy: 'keep'}])).to.equal(sample)
  })

  it('changes only ruled values, and keeps quotes, CDATA and comments', async () => {
    const text = await from('a.xml', sample, [
      fixed('/library/@name', `"it's"`),
      fixed('//title', ']]>&'),
      fixed('//gap', 'x'),
    ])
    const expected = sample
      .replace('Town &amp; &#71;own', '"it&apos;s"')
      .replace('a < b', ']]]]><![CDATA[>&')
      .replace('Two<!-- odd --> parts', ']]&gt;&amp;<!-- odd -->')
      .replace('<gap />', '<gap>x</gap>')
    expect(text).to.equal(expected)
  })

  it('grows and shrinks a repeated element, and counts on from its digits', async () => {
    for (const occurs of [0, 1, 5, 600]) {
      const text = await from('a.xml', sample, [
        {xpath: '//book', occurs},
        {xpath: '//book/@id', strategy: 'sequence'},
      ])
      expect(valuesOf(text, '@id')).to.deep.equal(
        Array.from({length: occurs}, (_, at) => `B-${String(at + 9).padStart(3, '0')}`),
      )
      expect(text.match(/shelf one|keep this/g)).to.deep.equal(['shelf one', 'keep this'])
      expect(text.match(/CDATA/g)?.length ?? 0).to.equal(Math.ceil(occurs / 2))
    }
  })

  it('omits, empties and nils, and never touches a namespace declaration', async () => {
    const rules = [
      {xpath: '//@*', strategy: 'omit'},
      {xpath: '//b', strategy: 'omit'},
      {xpath: '//c', strategy: 'empty'},
      {xpath: '//d', strategy: 'nil'},
    ]
    expect(await from('a.xml', '<a xmlns="urn:a" x="1">\n <b>1</b>\n <c><e/></c>\n <d>3</d>\n</a>', rules)).to.equal(
      '<a xmlns="urn:a">\n <c></c>\n <d xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>\n</a>',
    )
  })

  it('is indented afresh only when asked', async () => {
    expect(await from('a.xml', '<a><b><c>1</c></b></a>', [], {pretty: true})).to.equal(
      '<a>\n  <b>\n    <c>1</c>\n  </b>\n</a>',
    )
    expect(await from('a.xml', '<a>\n <b>1</b>\n</a>', [], {pretty: false})).to.equal('<a><b>1</b></a>')
  })

  it('draws a value of the same look for `auto`', async () => {
    const text = await from('a.xml', '<a><due>1999-01-01</due></a>', [{xpath: '//due', strategy: 'auto'}])
    expect(valuesOf(text, 'due')[0]).to.match(/^202\d-\d\d-\d\d$/)
  })

  it('may be 4,000 levels deep', async () => {
    const deep = (value) => `${'<a>'.repeat(4000)}<b>${value}</b>${'</a>'.repeat(4000)}`
    expect(await from('a.xml', deep(1), [fixed('//b', '2')])).to.equal(deep(2))
  })
})

describe('a JSON sample', () => {
  const sample = `{
  "id": 12345678901234567890.10, "open": true, "none": null, "tag": "\\u00e4\\"", "nothing": [ ], "blank": {},
  "books": [
    {"title": "A", "sizes": [[1, 2], []]},
    {"title": "B"}
  ]
}\n`

  it('comes back byte for byte when no rule applies', async () => {
    for (const each of [sample, ' [1, {"a": []}] ', '[]', '"alone"']) expect(await from('a.json', each)).to.equal(each)
  })

  it('keeps types while the new values fit them', async () => {
    const rules = [
      fixed('/id', '99999999999999999999'),
      fixed('/open', 'false'),
      fixed('/tag', '7\n'),
      fixed('/none', 'x'),
      fixed('//sizes/item', 'n/a'),
    ]
    expect(await from('a.json', sample, rules)).to.equal(
      sample
        .replace('12345678901234567890.10', '99999999999999999999')
        .replace('true', 'false')
        .replace('\\u00e4\\"', '7\\n')
        .replace('null', '"x"')
        .replace('1, 2', '"n/a", "n/a"'),
    )
  })

  it('stays well-formed as members and items come and go', async () => {
    const titles = async (...rules) =>
      JSON.parse(await from('a.json', sample, rules)).books?.map((book) => book && book.title)
    expect(await titles({xpath: '/books', occurs: 5})).to.deep.equal(['A', 'B', 'A', 'B', 'A'])
    expect(await titles({xpath: '/books', occurs: 300})).to.have.length(300)
    expect(await titles({xpath: '/books', occurs: 0})).to.deep.equal([])
    expect(await titles({xpath: '/books[1]', strategy: 'omit'}, {xpath: '/id', strategy: 'omit'})).to.deep.equal(['B'])
    expect(await titles({xpath: '/books[2]', strategy: 'nil'})).to.deep.equal(['A', null])
    expect(await titles({xpath: '/books', strategy: 'omit'})).to.equal(undefined)
  })

  it('says where it is malformed', async () => {
    const error = await failure(() => from('a.json', '{\n  "a": 1,\n}'))
    expect([error.code, error.place.line]).to.deep.equal(['XS_JSON_MALFORMED', 3])
  })
})

describe('a folder or ZIP of samples', () => {
  const files = {'a.xml': '<a><id>1</id></a>', 'sub/b.JSON': '{"id": 1}', 'note.txt': '<id>1</id>'}
  const profile = {rules: [{xpath: '//id', strategy: 'sequence'}]}
  const zipOf = (entries) =>
    zipSync(Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, strToU8(text)])))

  it('gives a copy for each document, with rules applied to XML and JSON alone', async () => {
    for (const source of [scratch(files), file('in.zip', zipOf(files))]) {
      const output = join(scratch(), 'out.zip')
      await writeBatch({source, profile, count: 2, output, seed: 1})
      expect(Object.values(unzipSync(readFileSync(output))).map((bytes) => strFromU8(bytes))).to.have.members([
        ...['<a><id>1</id></a>', '{"id": 2}', '<id>1</id>'],
        ...['<a><id>3</id></a>', '{"id": 4}', '<id>1</id>'],
      ])
    }
  })

  it('refuses an entry whose name leaves the folder', async () => {
    const error = await failure(() => generate(file('in.zip', zipOf({'../up.xml': '<a/>'}))))
    expect(error.code).to.equal('XS_NAME_LEAVES_FOLDER')
  })
})
