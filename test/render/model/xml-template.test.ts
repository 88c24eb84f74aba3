import {expect} from 'chai'
import {failure} from '../../support/failure.ts'
import {rendered} from './support.ts'

const xml = (template, steps = '') =>
  rendered(template, {kind: 'Xml', format: 'commentNodeXPath="@doc" childAccessor="-&gt;"', steps})
const list = (name, ...items) =>
  `<${name}s>${items.map((attributes) => `<${name} ${attributes}/>`).join('')}</${name}s>`
const sections = (path) => list('XmlSection', `name="item" templateXPath="${path}"`)

describe('render model: XML templates', () => {
  it('repeats an element with its line, and copies the rest exactly', async () => {
    const template = `<!-- é -->\r\n<a>&#65;\r\n  <b doc="x @XGenXmlSection(name=&quot;item&quot;) " >item-&gt;note</b>\r\n</a>`
    const line = (text) => `  <b doc="x" >${text}</b>\r\n`
    expect(await xml(template)).to.equal(`<!-- é -->\r\n<a>&#65;\r\n${line('green')}${line('')}${line('')}</a>`)
  })

  it('escapes an apostrophe only where it would end a value', async () => {
    expect(await xml(`<a b='shop_name' c="shop_name"/>`)).to.equal(`<a b='Tom &amp; Jo&apos;s' c="Tom &amp; Jo's"/>`)
  })

  it('matches steps by local name, or by prefix as written', async () => {
    const steps = list('TemplateNodeRemoval', 'templateXPath="/a/b"', `templateXPath="//@q:k[ends-with(., 'p:z')]"`)
    expect(await xml('<a xmlns="urn:a" p:k="p:z" q:k="p:z"> <p:b/> </a>', steps)).to.equal(
      '<a xmlns="urn:a" p:k="p:z" >  </a>',
    )
  })

  it('adds or overwrites attributes', async () => {
    const steps = list('TemplateAttributeInjection', 'templateXPath="//*" attributeName="k" attributeValue="&lt;é"')
    expect(await xml(`<a k='1' ><b/></a>`, steps)).to.equal(`<a k='&lt;é' ><b k="&lt;é"/></a>`)
  })

  it('injects placeholders, and leaves out an attribute that the model lacks', async () => {
    const injections = list(
      'TemplatePlaceholderInjection',
      'templateXPath="//@p" modelNode="price"',
      'templateXPath="//b" modelNode="note" scope="child"',
    )
    expect(await xml('<a><b p="0">?</b></a>', sections('//b') + injections)).to.equal(
      '<a><b p="2.5">green</b><b></b><b p="10"></b></a>',
    )
    expect((await failure(() => xml('<a><b/></a>', injections))).message).to.equal(
      'There is no text to replace at //b.',
    )
  })

  it('keeps two sections on one line apart', async () => {
    expect(await xml('<a><b/> <c/></a>', sections('/a/*'))).to.equal('<a><b/> <b/> <b/> <c/><c/><c/></a>')
  })

  it('runs text templates inside values', async () => {
    const steps = `<TextTemplates>
      <TextTemplate node="//@all" rootSectionName="item"/>
      <TextTemplate node="/a"><FileFormat singleLineCommentPrefix="--"/></TextTemplate>
    </TextTemplates>`
    const template = '<a all="item_name;"><![CDATA[-- @XGenTextSection(name=item suffix=",")\nitem_name]]></a>'
    expect(await xml(template, steps)).to.equal('<a all="tea;jam;oil;"><![CDATA[tea,jam,oil]]></a>')
  })

  it('nests sections thousands deep', async () => {
    const template = '<e>'.repeat(4000) + '</e>'.repeat(4000)
    expect(await xml(template, list('XmlSection', 'name="free" templateXPath="//e"'))).to.equal(template)
  })
})
