import {expect} from 'chai'
import {zipSync} from 'fflate'
import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {readdirSync, readFileSync, statSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {edit, measureCoverage, query, renderModel, renderSpec, validate, writeBatch} from '../src/index.ts'
import {limit, limitVariable} from '../src/limits.ts'
import {BIN, xmlsmith} from './support/cli.ts'
import {failure} from './support/failure.ts'
import {countOf, element, generate, schemaFile} from './support/generate.ts'
import {scratch} from './support/scratch.ts'
import {xsd} from './support/xsd.ts'

const saved = (name, content) => join(scratch({[name]: content}), name)
const nest = (levels, open, close, core = '') => open.repeat(levels) + core + close.repeat(levels)
const chain = (length, link) => Array.from({length}, (_, at) => link(at))
const deepXml = (levels) => saved('deep.xml', nest(levels, '<a>', '</a>'))
const compact = async (source, profile = {}) => (await generate(source, profile, {pretty: false})).text

const RECURSIVE = schemaFile(element('a', '<xs:element ref="a" minOccurs="0"/>'))
const INTEGER = schemaFile('<xs:element name="a" type="xs:int"/>')
const MODEL_CONFIG = saved(
  'config.xml',
  `<XGenConfig><XmlTemplate rootSectionName="r"><Output type="single_output"/></XmlTemplate>
  <Binding><SectionModelBinding section="r" modelXPath="/a"/></Binding></XGenConfig>`,
)

/** Simple types `t0` to `tN`, each made from the next by `derive`. */
function derivations(levels, derive) {
  const type = (at) =>
    `<xs:simpleType name="t${at}">${derive(at + 1 < levels ? `t${at + 1}` : 'xs:int')}</xs:simpleType>`
  return schemaFile(`<xs:element name="a" type="t0"/>${chain(levels, type).join('')}`)
}

function entities(levels, uses) {
  const declarations = chain(levels, (at) => `<!ENTITY e${at + 1} "${(at ? `&e${at};` : '<b/>').repeat(uses)}">`)
  return `<!DOCTYPE a [${declarations.join('')}]><a>&e${levels};</a>`
}

const template = (pattern) => ({strategy: 'template', config: {pattern}})

/** For each limit, work that uses `n` of it, and tells whether its result is right. */
const WORK = {
  nesting: {
    'an XML sample': async (n) => countOf(await compact(deepXml(n))) === n,
    'a JSON sample': async (n) =>
      (await compact(saved('deep.json', nest(n, '{"a":', '}', '1')))).split('{').length === n + 1,
    validate: async (n) => (await validate(deepXml(n), {schema: RECURSIVE})).valid,
    async 'a schema that requires its levels'(n) {
      const type = (at) =>
        `<xs:complexType name="t${at}"><xs:sequence>${at + 1 < n ? `<xs:element name="a" type="t${at + 1}"/>` : ''}</xs:sequence></xs:complexType>`
      return countOf(await compact(schemaFile(`<xs:element name="a" type="t0"/>${chain(n, type).join('')}`))) === n
    },
    coverage: async (n) => (await measureCoverage({schema: RECURSIVE, documents: [deepXml(n)]})).percent === 100,
    query: (n) => query('//a', nest(n, '<a>', '</a>')).length === n,
    edit: (n) =>
      countOf(
        edit(nest(n, '<a>', '</a>'))
          .apply('chelement "b" "//a"')
          .toString(),
        'b',
      ) === n,
    async 'render model'(n) {
      const [{text}] = await renderModel({model: deepXml(n), template: deepXml(n), config: MODEL_CONFIG})
      return countOf(text) === n
    },
  },
  definitionNesting: {
    async groups(n) {
      const groups = nest(n - 1, '<xs:choice>', '</xs:choice>', '<xs:element name="b" type="xs:int"/>')
      return countOf(await compact(schemaFile(element('a', groups)))) === 2
    },
    restrictions: async (n) =>
      /<a>-?\d+</.test(await compact(derivations(n, (base) => `<xs:restriction base="${base}"/>`))),
    unions: async (n) =>
      /<a>-?\d+</.test(await compact(derivations(n, (member) => `<xs:union memberTypes="${member}"/>`))),
  },
  dataNesting: {
    async YAML(n) {
      const spec = {'-name': 'a', '#content': 'x'}
      return countOf((await renderSpec({spec, data: saved('deep.yaml', nest(n, '{a: ', '}', '1'))}))[0].text) === 1
    },
  },
  expressionNesting: {
    XPath: (n) => query(nest(n - 1, '(', ')', '/a'), '<a/>').length === 1,
  },
  entityNesting: {
    entities: (n) => edit(entities(n, 1)).toString() === entities(n, 1),
  },
  referenceChain: {
    async variables(n) {
      const variables = Object.fromEntries(
        chain(n, (at) => [`v${at}`, template(at + 1 < n ? `{var:v${at + 1}}` : '7')]),
      )
      return (await compact(INTEGER, {variables, rules: [{xpath: '/a', ...template('{var:v0}')}]})).includes('>7<')
    },
    async fields(n) {
      const sample = saved('fields.xml', `<r>${chain(n, (at) => `<f${at}>0</f${at}>`).join('')}</r>`)
      const rules = chain(n, (at) => ({xpath: `/r/f${at}`, ...template(at + 1 < n ? `{ref:../f${at + 1}}` : '7')}))
      return (await compact(sample, {rules})).includes('<f0>7<')
    },
  },
}

const restricted = (facet) =>
  schemaFile(
    `<xs:element name="a"><xs:simpleType><xs:restriction base="xs:string">${facet}</xs:restriction></xs:simpleType></xs:element>`,
  )

function includes(count) {
  const next = (at) => (at + 1 < count ? `<xs:include schemaLocation="${at + 1}.xsd"/>` : '<xs:element name="a"/>')
  return join(scratch(Object.fromEntries(chain(count, (at) => [`${at}.xsd`, xsd(next(at))]))), '0.xsd')
}

/** For each limit on size, a source that needs between 10 and 1,000 of it. */
const SOURCES = {
  fileBytes: () => deepXml(10),
  schemaFiles: () => includes(20),
  patternSize: () => restricted('<xs:pattern value="abcdefghijklmnopqrst"/>'),
  valueLength: () => restricted('<xs:length value="20"/>'),
  requiredElements: () => schemaFile(element('a', '<xs:element name="b" minOccurs="20" maxOccurs="20"/>')),
  zipEntries: () => scratch(Object.fromEntries(chain(20, (at) => [`${at}.xml`, '<a/>']))),
  zipBytes: () => saved('in.zip', zipSync({'a.xml': Buffer.from(nest(10, '<a>', '</a>'))})),
}

describe('limits', () => {
  for (const [name, source] of Object.entries(SOURCES)) {
    it(`follow ${limitVariable(name)}`, async () => {
      const under = (value) => {
        process.env[limitVariable(name)] = value
        const options = {source: source(), output: join(scratch(), 'out'), seed: '1', validation: 'none'}
        return writeBatch(options).finally(() => delete process.env[limitVariable(name)])
      }
      const {code, exitCode, remedy} = await failure(() => under('10'))
      expect([code, exitCode, remedy]).to.deep.equal([
        'XS_LIMIT',
        2,
        `If that is intended, raise ${limitVariable(name)}.`,
      ])
      expect((await under('1000')).documents).to.equal(1)
    })
  }

  for (const [name, works] of Object.entries(WORK)) {
    for (const [subject, work] of Object.entries(works)) {
      it(`let ${subject} go up to ${name}, and no further`, async () => {
        expect(await work(limit(name))).to.equal(true)
        expect((await failure(() => work(limit(name) + 1))).remedy).to.include(limitVariable(name))
      })
    }
  }

  it('refuse an entity bomb with exit 2, in a small heap', () => {
    const env = {NODE_OPTIONS: '--max-old-space-size=256'}
    const {status, stderr} = xmlsmith(['query', '/a', saved('bomb.xml', entities(12, 10))], {env})
    expect(stderr).to.include('XMLSMITH_MAX_ENTITY_EXPANSION')
    expect(status).to.equal(2)
  })

  it('keep external entities unread in samples, schemas and validated documents', async () => {
    const doctype = '<!DOCTYPE a [<!ENTITY x SYSTEM "number.txt">]>'
    const schema = xsd('<xs:annotation><xs:documentation>&x;</xs:documentation></xs:annotation><xs:element name="a"/>')
    const folder = scratch({'number.txt': '7', 'a.xml': `${doctype}<a>&x;</a>`, 'a.xsd': doctype + schema})
    for (const action of [
      () => generate(join(folder, 'a.xml')),
      () => generate(join(folder, 'a.xsd')),
      () => validate(join(folder, 'a.xml'), {schema: INTEGER}),
    ]) {
      expect((await failure(action)).code).to.equal('XS_XML_ENTITY')
    }
  })
})

describe('a process that is killed in mid-write', () => {
  it('leaves the old file', async () => {
    const cwd = scratch({'out.xml': 'old'})
    const args = [
      'generate',
      resolve('examples/orders.xsd'),
      '--occurs',
      '/orders/order=10000000',
      '-v',
      'none',
      '-o',
      'out.xml',
    ]
    const child = spawn(process.execPath, [BIN, ...args], {cwd, stdio: 'ignore'})
    const ended = once(child, 'exit')
    const written = () => readdirSync(cwd).some((name) => statSync(join(cwd, name)).size > 'old'.length)
    while (child.exitCode === null && !written()) await setTimeout(10)
    child.kill('SIGKILL')
    expect(await ended).to.deep.equal([null, 'SIGKILL'])
    expect(readFileSync(join(cwd, 'out.xml'), 'utf8')).to.equal('old')
  })
})
