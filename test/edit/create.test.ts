import {expect} from 'chai'
import {create} from '../../src/edit/index.ts'
import {parseXml} from '../../src/xml/parse.ts'
import {failure} from '../support/failure.ts'
import {survives} from './survives.ts'

describe('create', () => {
  for (const [paths, xml, options] of [
    ['/r/row[2]/cell[2]', '<r><row><cell/><cell/></row><row><cell/><cell/></row></r>'],
    ['/a#x.y{id=1,k=1,k= 2=3,}/', '<a id="x.y" k=" 2=3"/>'],
    ['/a.b', '<a.b/>'],
    ['/a.x.y z#', '<a class="x.y z" id=""/>', {classes: true}],
    ['/a/b[-1]/c', '<a/>'],
    ['/a{k=#[<]}}', '<a k="#[&lt;]}"/>'],
    [['/a/b{k=?}[?]', 'c[?]', '<d>t</d>'], '<a><b k="?"/><c/><c/><d>t</d></a>', {counts: [1, 2, 3]}],
    ['/p:a{xmlns:p=http://example.org/p}/p:b', '<p:a xmlns:p="http://example.org/p"><p:b/></p:a>'],
    ['/a/p:b', '<a xmlns="u"><p:b xmlns:p="v"/></a>', {namespaces: {_: 'u', p: 'v'}}],
  ]) {
    it(`builds ${paths}`, () => expect(create(paths, {...options, indent: 0}).split('\n')[1]).to.equal(xml))
  }

  it('indents by two spaces', () => {
    expect(create('/a/b')).to.equal('<?xml version="1.0" encoding="UTF-8"?>\n<a>\n  <b/>\n</a>\n')
  })

  for (const path of [
    'a',
    '/',
    '/a//b',
    '/#x',
    '/a/..',
    '/a[2]',
    '/a/b[]',
    '/a/b[ 2]',
    '/a/b[?]',
    '/a{}',
    '/a{k}',
    '/a{k=}',
    '/a{ k=1}',
    '/a{k=1',
  ]) {
    it(`refuses ${path}`, async () => expect((await failure(() => create(path))).code).to.equal('XS_XGENPATH_INVALID'))
  }

  it('refuses at once what would not fit in memory', async () => {
    expect((await failure(() => create('/a/b[99999]/c[99999]'))).code).to.equal('XS_LIMIT')
  })

  it('gives a well-formed document or a clear error for any text', () => {
    survives([...'/a/a.#{}[]=,?2:"<\0', '{k=v}', '[2]', 'xmlns'], (path) => {
      const xml = create(`/a${path}`, {classes: true, counts: [1]})
      expect(() => parseXml(xml)).to.not.throw()
    })
  })
})
