import {chmodSync, lstatSync, readFileSync, statSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {applyPatch} from 'diff'
import {unifiedDiff} from '../../src/edit/diff.ts'
import {xmlsmith} from '../support/cli.ts'
import {scratch} from '../support/scratch.ts'

describe('xmlsmith edit', () => {
  it('edits in place through a link, once, keeps the mode, and spares a file that fails', () => {
    const cwd = scratch({'a.xml': '<a x="1"/>', 'b.xml': '<b/>'})
    chmodSync(join(cwd, 'a.xml'), 0o640)
    symlinkSync('a.xml', join(cwd, 'link.xml'))
    const files = ['link.xml', 'b.xml', 'a.xml']
    const {status, stderr} = xmlsmith(['edit', 'chattr', 'x', '$', '0', '/a', ...files, '--in-place', '--strict'], {
      cwd,
    })
    expect([status, stderr]).to.deep.equal([
      1,
      'b.xml XS_NO_MATCH\nchattr: "/a" matches nothing in b.xml.\nCorrect the XPath.\n',
    ])
    expect(files.map((file) => readFileSync(join(cwd, file), 'utf8'))).to.deep.equal([
      '<a x="10"/>',
      '<b/>',
      '<a x="10"/>',
    ])
    expect([
      lstatSync(join(cwd, 'link.xml')).isSymbolicLink(),
      statSync(join(cwd, 'a.xml')).mode & 0o777,
    ]).to.deep.equal([true, 0o640])
  })

  it('keeps files of one name apart in an output folder', () => {
    const cwd = scratch({'in/1/a.xml': '<a>1<b/></a>', 'in/2/a.xml': '<a>2<b/></a>', script: 'delete "//b"'})
    xmlsmith(['edit', 'apply', 'script', 'in', '-o', 'out'], {cwd})
    expect(['1', '2'].map((name) => readFileSync(join(cwd, 'out', name, 'a.xml'), 'utf8'))).to.deep.equal([
      '<a>1</a>',
      '<a>2</a>',
    ])
  })

  it('previews an edit of stdin', () => {
    const {stdout} = xmlsmith(['edit', 'settext', '2', '//b', '-', '--diff'], {input: '<a>\n<b>1</b>\n</a>\n'})
    expect(stdout).to.equal('--- -\n+++ -\n@@ -1,3 +1,3 @@\n <a>\n-<b>1</b>\n+<b>2</b>\n </a>\n')
  })
})

describe('xmlsmith query', () => {
  it('names each of several files, and goes on past a broken one', () => {
    const cwd = scratch({'1.xml': '<a>x</a>', '2.xml': '<a>', '3.xml': '<a>y</a>'})
    const {status, stdout, stderr} = xmlsmith(['query', '/a', '*.xml'], {cwd})
    expect([status, stdout, stderr.split('\n')[0]]).to.deep.equal([
      2,
      '1.xml:x\n3.xml:y\n',
      '2.xml:1:4 XS_XML_MALFORMED',
    ])
  })
})

describe('unifiedDiff', () => {
  it('gives a patch that applies, for thousands of changes too', () => {
    const numbers = Array.from({length: 6000}, (_, at) => at)
    const before = numbers.join('\n')
    for (const every of [2999, 5]) {
      const after = numbers.map((at) => (at % every === 0 ? `${at}!\nnew` : at)).join('\n')
      const diff = unifiedDiff('a', before, after)
      expect(applyPatch(before, diff)).to.equal(after)
      expect(diff.match(/^-\d/gm).length).to.equal(Math.ceil(6000 / every))
    }
  })
})
