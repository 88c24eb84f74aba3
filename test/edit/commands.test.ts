import {expect} from 'chai'
import {edit} from '../../src/edit/index.ts'
import {encode} from '../../src/io/encodings.ts'
import {failure} from '../support/failure.ts'

const lines = (...each) => each.join('\n')
const LIST = lines('<r>', '  <a>', '    <x/>', '  </a>', '  <b/>', '</r>')

/** Behaviour, input, script, output. */
const CASES = [
  ['keeps texts that meet from spelling ]]>', '<a>]]<b/>></a>', 'delete "//b"', '<a>]]&gt;</a>'],
  [
    'makes no reference of new text',
    '<!DOCTYPE a SYSTEM "a"><a>&e;<b/></a>',
    'settext "&e;" "//b"',
    '<!DOCTYPE a SYSTEM "a"><a>&e;<b>&amp;e;</b></a>',
  ],
  [
    'keeps the quotes and spacing of an attribute',
    `<a x = '1'  y="&#65;"/>`,
    `chattr "x" "" "it's <" "/a"`,
    `<a x = 'it&apos;s &lt;'  y="&#65;"/>`,
  ],
  ['leaves a value that does not change', '<a x="&#65;"/>', 'chattr "x" "B" "C" "/a"', '<a x="&#65;"/>'],
  ['creates a missing attribute, even empty', '<a/>', 'chattr "x" "b" "c" "/a"', '<a x=""/>'],
  ['takes the replacement literally without a regex', '<a/>', 'chattr "x" "" "$1" "/a"', '<a x="$1"/>'],
  [
    'puts a new attribute on its own line among such',
    "<a\n   x='1' />",
    'chattr "y" "" "2" "/a"',
    "<a\n   x='1'\n   y='2' />",
  ],
  [
    'uses the prefix that the document has',
    '<a xmlns:d="u"/>',
    'namespace "p" "u"\nchattr "p:x" "" "1" "/a"',
    '<a xmlns:d="u" d:x="1"/>',
  ],
  [
    'avoids a prefix that is taken',
    '<a xmlns:p="v"/>',
    'namespace "p" "u"\nchattr "p:x" "" "1" "/a"',
    '<a xmlns:p="v" xmlns:p2="u" p2:x="1"/>',
  ],
  [
    'moves names with their declaration',
    '<a xmlns="u"><b/></a>',
    'chattr "xmlns" "" "v" "/*"\ndelete "//_:b"',
    '<a xmlns="v"></a>',
  ],
  [
    'renames within the default namespace',
    '<a xmlns="u"><b >t</b ></a>',
    'chelement "_:c" "//_:b"',
    '<a xmlns="u"><c >t</c ></a>',
  ],
  [
    'renames out of it, and not the children',
    '<a xmlns="u"><b><i/></b></a>',
    'chelement "c" "//_:b"',
    '<a xmlns="u"><c xmlns=""><i xmlns="u"/></c></a>',
  ],
  ['renames an attribute', "<a x='1'/>", 'chelement "y" "//@x"', "<a y='1'/>"],
  ['adds to the first match only', '<r><a/><a/></r>', 'addelement "<n/>" "//a"', '<r><a><n/></a><a/></r>'],
  ['opens an empty element onto lines', LIST, 'addelement "<n/>" "//b"', LIST.replace('<b/>', '<b>\n    <n/>\n  </b>')],
  [
    'indents with the tabs and line ends around',
    '<r>\r\n\t<a/>\r\n</r>',
    'addelement "<n>\\\n\t<m/>\\\n</n>" "/r"',
    '<r>\r\n\t<a/>\r\n\t<n>\r\n\t\t<m/>\r\n\t</n>\r\n</r>',
  ],
  [
    'adds no white space to text',
    '<r>\n  <p>a <b/></p>\n</r>',
    'addelement "<i/>" "//p"',
    '<r>\n  <p>a <b/><i/></p>\n</r>',
  ],
  [
    'honours xml:space',
    '<r xml:space="preserve">\n  <a/>\n</r>',
    'insert "after" "<n/>" "//a"',
    '<r xml:space="preserve">\n  <a/><n/>\n</r>',
  ],
  [
    'shifts the lines of what moves',
    LIST,
    'move "//a" "//b"',
    lines('<r>', '  <b>', '    <a>', '      <x/>', '    </a>', '  </b>', '</r>'),
  ],
  [
    'does not shift text',
    '<r>\n  <a>1\n  2</a>\n  <b/>\n</r>',
    'move "//a" "//b"',
    '<r>\n  <b>\n    <a>1\n  2</a>\n  </b>\n</r>',
  ],
  [
    'takes along the prefixes of names and values',
    '<r><a xmlns:p="u" xmlns:q="v" xmlns:z="w"><p:x t="q:T"/></a></r>',
    'move "//p:x" "/r"',
    '<r><a xmlns:p="u" xmlns:q="v" xmlns:z="w"></a><p:x t="q:T" xmlns:p="u" xmlns:q="v"/></r>',
  ],
  [
    'keeps a node out of a default namespace',
    '<r><a/><b xmlns="u"/></r>',
    'move "//a" "//_:b"',
    '<r><b xmlns="u"><a xmlns=""/></b></r>',
  ],
  ['moves an attribute', '<r x="1"><a/></r>', 'move "/r/@x" "//a"', '<r><a x="1"/></r>'],
  ['copies an element into itself', '<a>&#65;</a>', 'copy "/a" "/a"', '<a>&#65;<a>&#65;</a></a>'],
  [
    'deletes a node with its line',
    '<r>\n  <a/>\n\n  <b/>\n  <c/>\n</r>',
    'delete "//b"',
    '<r>\n  <a/>\n\n  <c/>\n</r>',
  ],
  [
    'deletes a comment and not the DOCTYPE',
    '<!-- c -->\n<!DOCTYPE a>\n<a/>\n',
    'delete "/comment()"',
    '<!DOCTYPE a>\n<a/>\n',
  ],
  ['sets text as text', '<a/>', 'settext "<b> & ]]>" "/a"', '<a>&lt;b&gt; &amp; ]]&gt;</a>'],
  [
    'keeps CDATA and comments',
    '<a><!--c--><![CDATA[1]]></a>',
    'settext "]]>" "/a"',
    '<a><!--c--><![CDATA[]]]]><![CDATA[>]]></a>',
  ],
  ['sets the text of a comment', '<a><!--c--></a>', 'settext " d " "//comment()"', '<a><!-- d --></a>'],
  ['inserts before', LIST, 'insert "before" "<!--c--><n/>" "//b"', LIST.replace('<b/>', '<!--c-->\n  <n/>\n  <b/>')],
  [
    'inserts after the comment on a line',
    '<r>\n  <a/> <!--c-->\n</r>',
    'insert "after" "<n/>" "//a"',
    '<r>\n  <a/> <!--c-->\n  <n/>\n</r>',
  ],
  [
    'wraps the root',
    '<!--c-->\n<r>\n  <a/>\n</r>\n',
    'wrap "w" "/r"',
    '<!--c-->\n<w>\n  <r>\n    <a/>\n  </r>\n</w>\n',
  ],
  ['unwraps onto the lines of the parent', LIST, 'unwrap "//a"', lines('<r>', '  <x/>', '  <b/>', '</r>')],
  ['unwraps in text', '<p>a <b> b <b>c</b></b>.</p>', 'unwrap "//b"', '<p>a  b c.</p>'],
  [
    'creates an xGenPath',
    LIST,
    'create "c{k=v}[2]" "//b"',
    LIST.replace('<b/>', '<b>\n    <c k="v"/>\n    <c k="v"/>\n  </b>'),
  ],
  [
    'keeps an entity that holds markup',
    '<!DOCTYPE r [<!ENTITY e "<i/>">]><r>1&e;2<a/></r>',
    'delete "//a"',
    '<!DOCTYPE r [<!ENTITY e "<i/>">]><r>1&e;2</r>',
  ],
  [
    'writes an entity out to edit within it',
    '<!DOCTYPE r [<!ENTITY e "<i/>">]><r>&e;<a>&e;</a> </r>',
    'chattr "x" "" "1" "/r/i"',
    '<!DOCTYPE r [<!ENTITY e "<i/>">]><r><i x="1"/><a>&e;</a> </r>',
  ],
  [
    'keeps an external entity in a value',
    '<!DOCTYPE a SYSTEM "a.dtd"><a x="1&nbsp;"/>',
    'chattr "x" "1" "2" "/a"',
    '<!DOCTYPE a SYSTEM "a.dtd"><a x="2&nbsp;"/>',
  ],
]

describe('edit', () => {
  for (const [behaviour, input, script, output] of CASES) {
    it(behaviour, () => expect(edit(input, {strict: true}).apply(script).toString()).to.equal(output))
  }

  for (const [script, message] of [
    ['move "//a" "//x"', 'Cannot move <a> into itself.'],
    ['delete "/r"', 'Cannot delete the root element <r>.'],
    ['insert "after" "<n/>" "/r"', 'Cannot insert this after <r>.'],
    ['unwrap "/r"', 'Cannot put this in place of <r>.'],
    ['chattr "y" "" "" "//text()"', 'Cannot set an attribute on text.'],
  ]) {
    it(`refuses ${script}, and leaves the document as it was`, async () => {
      const editor = edit(LIST).chelement('c', '//b')
      const error = await failure(() => editor.apply(`settext "1" "//c"\n${script}`))
      expect([error.code, error.message, error.place.line]).to.deep.equal(['XS_EDIT_REFUSED', message, 2])
      expect(editor.toString()).to.equal(LIST.replace('<b/>', '<c/>'))
    })
  }

  it('says when a default namespace is why nothing matches', () => {
    const warnings = []
    edit('<r xmlns="urn:r"><a/></r>', {onWarning: (warning) => warnings.push(warning)}).apply('\ndelete "//a"')
    expect(warnings).to.deep.equal([
      {
        code: 'XS_NO_MATCH',
        message: 'delete: "//a" matches nothing.',
        place: {file: undefined, line: 2, column: 1},
        remedy: '<a> is in the default namespace urn:r: write _:a in place of a.',
      },
    ])
  })

  it('keeps the encoding and the byte order mark, and writes what an encoding lacks as a reference', () => {
    const latin = (text) => encode(`<?xml version="1.0" encoding="ISO-8859-1"?><a x="é">${text}</a>`, 'latin1')
    expect(edit(latin('')).settext('ü€', '/a').toBytes()).to.deep.equal(latin('ü&#8364;'))
    const wide = (text) => encode(`<a>${text}</a>`, 'utf-16be', true)
    expect(edit(wide('1')).settext('€', '/a').toBytes()).to.deep.equal(wide('€'))
  })

  it('edits at the deepest nesting', () => {
    const nested = (name, inner) => `${`<${name}>`.repeat(4990)}${inner}${`</${name}>`.repeat(4990)}`
    const editor = edit(`<r>${nested('a', 'x')}<c/></r>`)
      .copy('/r/a', '//c')
      .delete('/r/a')
      .settext('y', '//text()')
    expect(editor.chelement('b', '//a').toString()).to.equal(`<r><c>${nested('b', 'y')}</c></r>`)
  })
})
