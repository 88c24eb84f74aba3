import {expect} from 'chai'
import fc from 'fast-check'
import {failure} from '../../support/failure.ts'
import {config, rendered} from './support.ts'

const SHELVES = `<SectionModelBinding section="shelf" modelXPath="shelf">
  <SectionModelBinding section="item" modelXPath="item"/>
</SectionModelBinding>`

describe('render model: text templates', () => {
  for (const [behaviour, template, expected, settings = {}] of [
    ['fills placeholders without word boundaries', 'xshop_name_2 shop_none.', "xTom & Jo's_2 ."],
    [
      'keeps CRLF, and puts a suffix before it',
      '# @XGenTextSection(name=Item suffix=",")\r\n item_name \r\n',
      ' tea, \r\n jam, \r\n oil \r\n',
    ],
    [
      'puts a prefix after the indentation',
      "# @xgenTextSection (NAME='item', prefix=' ' prefixStyle=allButFirstAndLast)\n\titem_name\n",
      '\ttea\n\t jam\n\toil\n',
    ],
    [
      'reads children, and inherits no placeholder',
      '# @XGenTextSection(name=item end=";")\nitem$note shop_name;',
      'green shop_name; shop_name; shop_name;',
    ],
    [
      'leaves excluded bounds outside',
      '# @XGenTextSection(name=item begin="[" includeBegin=false end="]" includeEnd=false suffix=")")\n[item_name]',
      '[tea)jam)oil]',
    ],
    [
      'takes whole lines',
      '# @XGenTextSection(name=item literalOnFirstLine=item literalOnLastLine=z)\na\n-item_name\nz.',
      'a\n-tea\nz.-jam\nz.-oil\nz.',
    ],
    [
      'takes the older Section annotation',
      '(* @XGenSection(name=item placeholderName=it suffix="*)") *)it_name',
      'tea*)jam*)oil',
    ],
    ['removes an annotation but keeps its comment', '# a @XGenComment(x) b\n(*\n @XGenComment(y)\n*)', '# a b\n(*\n*)'],
    ['removes a whole comment after a plain one', '(* a *) b (* @XGenComment(x) *) c', '(* a *) b c'],
    ['leaves annotations outside comments', '@XGenNothing(x)', '@XGenNothing(x)'],
    [
      'keeps the suffix of a section that ends in another',
      '# @XGenTextSection(name=shelf nrOfLines=3 suffix=";")\nshelf_id\n# @XGenTextSection(name=item)\n item_name\n',
      'top\n tea\n jam;\nlow\n oil\n',
      {bindings: SHELVES},
    ],
    [
      'runs several bindings in turn',
      '# @XGenTextSection(name=shelf suffix="+")\nshelf_id',
      'lowtop+low',
      {bindings: `<SectionModelBinding section="shelf" modelXPath="shelf[2]"/>${SHELVES}`},
    ],
    [
      'counts lines by the lineSeparator',
      'a|item_name|b',
      'a|tea,|jam,|oil|b',
      {
        format: 'lineSeparator="\\|"',
        steps: '<TextSections><TextSection name="item" literalOnFirstLine="name" suffix=","/></TextSections>',
      },
    ],
  ]) {
    it(behaviour, async () => expect(await rendered(template, settings)).to.equal(expected))
  }

  for (const [template, message] of [
    ['# @XGenTextSektion(name=a)', '@XGenTextSektion is not an annotation that can stand here.'],
    ['# @XGenTextSection(name=a sufix=b)', '@XGenTextSection has no setting "sufix".'],
    ['# @XGenTextSection(name="a)', 'The arguments of @XGenTextSection cannot be read.'],
    ['# @XGenTextSection(name=a begin=z)', 'The start of the section "a" is not in the template.'],
    ['# @XGenTextSection(name=a nrOfLines=3)\nx\n', 'The end of the section "a" is not in the template.'],
    ['# @XGenTextSection(name=a suffix=b suffixAction=remove)', 'suffixAction="remove" is not supported.'],
    [
      '# @XGenTextSection(name=a end=x)\n(* @XGenTextSection(name=b end=y) *)x y',
      'The section "b" starts inside "a", but ends after it.',
    ],
  ]) {
    it(`says: ${message}`, async () => expect((await failure(() => rendered(template))).message).to.equal(message))
  }

  it('warns of a section that is unbound or not found, unless it is optional', async () => {
    const messages = []
    const steps =
      '<TextSections><TextSection name="a" begin="x"/><TextSection name="b" begin="y"/><TextSection name="c" begin="y" optional="true"/></TextSections>'
    expect(await rendered('x', {steps, options: {onWarning: ({message}) => messages.push(message)}})).to.equal('x')
    expect(messages).to.deep.equal([
      'The start of the section "b" is not in the template.',
      'The section "a" has no binding inside that of "_template_", and is written once.',
    ])
  })

  it('takes the older Template form', async () => {
    const steps = '<Sections><Section name="item" begin="item"/></Sections>'
    const files = {'config.xml': config({kind: '', format: 'templateType="text"', steps})}
    expect(await rendered('item_name;', {files})).to.equal('tea;jam;oil;')
  })

  it('takes a lone CR as a line end', async () => {
    expect(await rendered('# @XGenTextSection(name=item suffix=",")\ritem_name\r.')).to.equal('tea,\rjam,\roil\r.')
  })

  it('reads UTF-16', async () => {
    expect(await rendered(Buffer.from('\uFEFFé shop_name', 'utf16le'))).to.equal("é Tom & Jo's")
  })

  it('gives a result without annotations, or an XmlsmithError, for any template', async () => {
    const argument = fc.constantFrom(
      'end=x',
      'begin=x',
      'nrOfLines=2',
      'suffix=")"',
      "prefix='&#99999999;'",
      'includeEnd=no',
      'literalOnFirstLine=x',
      '"',
    )
    const annotation = fc
      .array(argument, {maxLength: 3})
      .map((list) => `# @XGenTextSection(name=item ${list.join(' ')})`)
    const piece = fc.oneof(
      annotation,
      fc.constantFrom('(*', '*)', '# @XGenComment(c)', '\n', '\r\n', ' ', 'x', 'item_name'),
    )
    const survives = (pieces) =>
      rendered(pieces.join('')).then(
        (text) => !text.includes('@XGen'),
        (error) => error.name === 'XmlsmithError' || Promise.reject(error),
      )
    await fc.assert(fc.asyncProperty(fc.array(piece, {maxLength: 12}), survives), {
      seed: 8,
      numRuns: Number(process.env.RUNS ?? 300),
    })
  })
})
