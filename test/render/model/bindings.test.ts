import {expect} from 'chai'
import {existsSync, readFileSync} from 'node:fs'
import {basename, join} from 'node:path'
import {xmlsmith} from '../../support/cli.ts'
import {failure} from '../../support/failure.ts'
import {scratch} from '../../support/scratch.ts'
import {config, ITEMS, rendered, run, SHOP} from './support.ts'

const perItem = (template, settings = {}) =>
  rendered(template, {root: 'modelXPath="//item" placeholderName="item" variableName="it"', bindings: '', ...settings})
const literal = (xpath) => `<Literals><Literal literal="$X" modelXPath="${xpath}"/></Literals>`

describe('render model: bindings', () => {
  for (const [xpath, expected] of [
    ['upper-case($it/@name)', 'TEA;JAM;OIL;'],
    ["replace(@name, 'A', ')', 'i') => tokenize('e')", 't );j)m;oil;'],
    ["format-number(position() div 8, '00.0#'), format-integer(last(), '000')", '00.12 003;00.25 003;00.38 003;'],
    ['sort(//item/@name)[1], sort((10, 9))', 'jam 9 10;jam 9 10;jam 9 10;'],
    ['sort(../item, (), function($i) {lower-case($i/@name)}) ! @name', 'jam tea;jam tea;oil;'],
    ["contains-token('tea oil', @name), @name/matches(., 'a')", 'true true;false true;true false;'],
    ["format-date(xs:date('2020-02-09'), '[[[Y01]]] [FNn,*-3] [D] [MNn] [M01]')", '[20] Sun 9 February 02;'.repeat(3)],
    [
      "xs:dateTime('2020-02-09T14:05:06.5Z') => format-dateTime('[Y0001][M,2] [h]:[m]:[s].[f001] [P][Z]')",
      '202002 2:05:06.500 p.m.+00:00;'.repeat(3),
    ],
    ['../item/position()', '1 2;1 2;1;'],
    ['../item/@name', 'tea jam;tea jam;oil;'],
    ["position() || '/' || last() || ../item[last()]/@name", '1/3jam;2/3jam;3/3oil;'],
    ['count(//item[@name > current()/@name])', '0;2;1;'],
    ["xs:date('2020-02-29'), @price > 3", '2020-02-29 false;2020-02-29 false;2020-02-29 true;'],
  ]) {
    it(`fills a literal from ${xpath}`, async () =>
      expect(await perItem('$X;', {bindings: literal(xpath)})).to.equal(expected))
  }

  it('stops a regular expression that backtracks for ever', async () => {
    process.env.XMLSMITH_MAX_REGEX_MILLISECONDS = '50'
    const bindings = literal(`matches('${'a'.repeat(60)}!', '^(a+)+$')`)
    const error = await failure(() => rendered('$X', {bindings})).finally(
      () => delete process.env.XMLSMITH_MAX_REGEX_MILLISECONDS,
    )
    expect(error.code).to.equal('XS_LIMIT')
  })

  it('repeats for atomic values', async () => {
    expect(await rendered('$X;', {root: 'modelXPath="1 to 3" variableName="n"', bindings: literal('. * $n')})).to.equal(
      '1;4;9;',
    )
  })

  it('offers a placeholder as a variable, and never rescans a value', async () => {
    const files = {'model.xml': '<shelf id="$X"><item name="shelf_id"/></shelf>'}
    const bindings = `${literal('count($s)')}<Placeholders><Placeholder name="shelf" modelXPath=".." variableName="s"/></Placeholders>`
    expect(await perItem('item_name shelf_id $X', {files, bindings})).to.equal('shelf_id $X 1')
  })

  it('injects in order, maps values, and then removes', async () => {
    const model = `<ModelAttributeInjections>
      <ModelAttributeInjection modelXPath="//item" targetAttribute="name" targetXPath="concat(@name, '!')"/>
      <ModelAttributeInjection modelXPath="//item" targetAttribute="kind">
        <ValueMappings inputNode="@name"><ValueMapping inputValue="tea!" outputValue="drink"/></ValueMappings>
      </ModelAttributeInjection>
    </ModelAttributeInjections>
    <ModelNodeRemovals><ModelNodeRemoval modelXPath="//item[@name = 'jam!'] | //@price"/></ModelNodeRemovals>`
    expect(await perItem('item_name item_kind item_price;', {model})).to.equal('tea! drink ;oil!  ;')
  })

  it('includes files, whole or by xpointer, and one file twice', async () => {
    const files = {
      'model.xml':
        '<shop><xi:include href="parts\\a.xml"/><xi:include href="parts/b.xml" xpointer="//item[2]"/></shop>',
      'parts/a.xml': '<?xml version="1.0"?><shelf><include href="b.xml"/></shelf>',
      'parts/b.xml': '<box><item name="x"/><item name="y"/></box>',
      'items.xml': ITEMS,
    }
    const bindings = '<xi:include href="items.xml"/>'
    expect(await rendered('# @XGenTextSection(name=item)\nitem_name', {files, bindings})).to.equal('xyy')
  })

  it('wants the prefix of an include declared in a model that is namespace-aware', async () => {
    const files = {
      'model.xml': '<shop><xi:include href="b.xml"/></shop>',
      'config.xml': config().replace('<Model>', '<Model namespaceAware="true">'),
    }
    expect((await failure(() => run('', {files}))).message).to.contain('the prefix "xi" is not declared')
  })

  it('refuses an include that loops', async () => {
    const files = {'model.xml': '<a><include href="b.xml"/></a>', 'b.xml': '<b><include href="./model.xml"/></b>'}
    expect((await failure(() => run('', {files}))).code).to.equal('XS_INCLUDE_INVALID')
  })

  it('places a fault of an included config in its own file', async () => {
    const files = {'more.xml': '<Literals>\n <Literal literal="a" modelXpath="b"/></Literals>'}
    const {message, remedy, place} = await failure(() => run('', {files, bindings: '<xi:include href="more.xml"/>'}))
    expect([message, remedy]).to.deep.equal(['Literal has no setting "modelXpath".', 'Did you mean "modelXPath"?'])
    expect([basename(place.file), place.line, place.column]).to.deep.equal(['more.xml', 2, 2])
  })
})

describe('render model: output', () => {
  const shelves = {root: 'modelXPath="//shelf" placeholderName="shelf"', name: 'shelf_id/shelf_id.txt'}
  const perShelf = {...shelves, output: 'output_per_element'}

  it('writes a file for each element, or one for all', async () => {
    expect(await run('shelf_id;', perShelf)).to.deep.equal([
      {name: 'top/top.txt', text: 'top;'},
      {name: 'low/low.txt', text: 'low;'},
    ])
    expect(await run('shelf_id;', shelves)).to.deep.equal([{name: 'top low/top low.txt', text: 'top;low;'}])
  })

  it('writes nothing if a name clashes or leaves the folder', async () => {
    const output = join(scratch(), 'out')
    const files = {'model.xml': '<shop><shelf id="fine"/><shelf id=".."/></shop>'}
    expect((await failure(() => run('', {...perShelf, files, options: {output}}))).code).to.equal(
      'XS_NAME_LEAVES_FOLDER',
    )
    expect((await failure(() => run('', {...perShelf, name: 'same.txt', options: {output}}))).code).to.equal(
      'XS_NAME_CLASH',
    )
    expect(existsSync(output)).to.equal(false)
  })

  it("runs CrossGenerate's own command line", () => {
    const folders = ['Model', 'Template', 'Config', 'Output'].map((name) => `<${name}Folder>${name}\\</${name}Folder>`)
    const cwd = scratch({
      'app.xml': `<XGenAppConfig><App>${folders.join('')}</App></XGenAppConfig>`,
      'Model/m.xml': SHOP,
      'Template/sql/shelf_id.sql': 'shelf_id',
      'Config/c.xml': config(perShelf),
    })
    const {stderr} = xmlsmith(
      ['render', 'model', '-c', 'app.xml', '-mtc', 'm.xml::sql\\shelf_id.sql::c.xml', '-cll', 'info'],
      {cwd},
    )
    expect(stderr).to.equal('warning: XS_IGNORED\n-cll is ignored: messages go to stderr.\nWrote 2 files to Output/\n')
    expect(readFileSync(join(cwd, 'Output/sql/low.sql'), 'utf8')).to.equal('low')
  })
})
