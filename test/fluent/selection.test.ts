import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {$, where} from '../../src/fluent/index.ts'
import {encode} from '../../src/io/encodings.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

const LIBRARY = `<library xmlns="urn:l">
  <book id="1"><title>Emma</title></book>
  <book id="2" lent="yes"><title>Ulysses</title></book>
  <dvd id="3"/>
</library>`
const ids = (selection) => selection.map((each) => each.attr('id')).join('')

describe('$', () => {
  const library = $(LIBRARY)

  it('finds by CSS and by XPath with bound variables', () => {
    expect(library.find('library > book[lent] title').text()).to.equal('Ulysses')
    expect(ids(library.xpath('_:book[_:title = $title]', {title: "Emma' or '1"}))).to.equal('')
    expect(library.namespaces({l: 'urn:l'}).xpath('l:book/@id').texts()).to.deep.equal(['1', '2'])
    expect(library.find('none').text()).to.equal(undefined)
  })

  it('traverses in document order, each node once', () => {
    const titles = library.find('title')
    expect(
      [
        titles.parent(),
        titles.closest('book').next(),
        titles.parent().siblings(),
        library.children().at(-1).previous(),
      ].map(ids),
    ).to.deep.equal(['12', '23', '123', '2'])
    expect(titles.ancestors().paths()).to.deep.equal(['/_:library', '/_:library/_:book[1]', '/_:library/_:book[2]'])
  })

  it('combines filters', () => {
    const children = library.children()
    expect(ids(children.filter(where.and('book', where.not(where.text(/^U/)))))).to.equal('1')
    expect(ids(children.filter(where.or(where.attr('lent'), where.name(['cd', 'dvd']))))).to.equal('23')
    expect(ids(children.not((_, index) => index % 2 === 1).has('title'))).to.equal('1')
  })

  it('tests an element against a selector as find does', () => {
    const all = library.xpath('//*')
    for (const selector of ['library title', 'book > *', 'book + *', '[id="1"] ~ *', ':root > :not(book ~ *) title']) {
      expect(all.filter(selector).paths()).to.deep.equal(library.find(selector).paths()).and.not.deep.equal([])
    }
  })

  it('sees its own edits, in document order', () => {
    const root = $('<r><a/><b/></r>')
    expect(root.find(':first-child').name()).to.equal('a')
    root.find('a').moveTo(root)
    expect([root.find(':first-child').name(), root.find('a, b').paths()]).to.deep.equal(['b', ['/r/b', '/r/a']])
  })

  it('changes only what it is asked to', () => {
    const root = $(LIBRARY)
    root
      .find('book')
      .attr('id', (book) => `B${book.attr('id')}`)
      .attr('lent', null)
      .find('title')
      .cdata('<new>')
    root
      .find('dvd')
      .rename('film')
      .after({cd: [{'@_id': 4, '#text': 'R&B'}]})
    expect(root.toString()).to.equal(`<library xmlns="urn:l">
  <book id="B1"><title><![CDATA[<new>]]></title></book>
  <book id="B2"><title><![CDATA[<new>]]></title></book>
  <film id="3"/>
  <cd id="4">R&amp;B</cd>
</library>`)
  })

  it('copies a selection from another document with its namespace, even one that was removed', () => {
    const dvd = $(LIBRARY).find('dvd').remove()
    expect($('<shelf>t</shelf>').prepend(dvd).toString()).to.equal('<shelf><dvd id="3" xmlns="urn:l"/>t</shelf>')
  })

  it('replaces, wraps, moves and empties', () => {
    const root = $('<r><a>1</a><b><i/></b></r>')
    root.find('a').replaceWith('<c/>').wrap('w').parent().moveTo(root.find('b').content('t'))
    expect(root.content()).to.equal('<b>t<w><c/></w></b>')
  })

  it('builds from xGenPaths, with texts by position', () => {
    const items = $.create('/html/body').create('ul.menu/li[3]', {classes: true}).text(['a', ''])
    expect(items.root().toString({indent: 1})).to.equal(
      '<html>\n <body>\n  <ul class="menu">\n   <li>a</li>\n   <li></li>\n   <li/>\n  </ul>\n </body>\n</html>\n',
    )
  })

  it('saves in the encoding that the file came in', () => {
    const file = join(scratch({'a.xml': encode('<a/>', 'utf-16le', true)}), 'a.xml')
    $({file}).text('é').save(file)
    expect(readFileSync(file)).to.deep.equal(encode('<a>é</a>', 'utf-16le', true))
  })

  it('removes a declaration only if nothing uses it', async () => {
    const root = $('<p:a xmlns:p="u" xmlns:q="v"/>').attr('xmlns:q', null)
    expect((await failure(() => root.attr('xmlns:p', null))).message).to.equal('xmlns:p is still in use.')
    expect(root.toString()).to.equal('<p:a xmlns:p="u"/>')
  })

  it('never takes a string for a path', async () => {
    expect((await failure(() => $('package.json'))).remedy).to.equal('To read a file, pass {file: path}.')
  })
})
