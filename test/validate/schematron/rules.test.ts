import {expect} from 'chai'
import {failure} from '../../support/failure.ts'
import {ruleProblems, SCHEMATRON} from '../../support/schematron.ts'

const rule = (context, content) => `<pattern><rule context="${context}">${content}</rule></pattern>`
const always = (id, text = 'x') => `<report id="${id}" test="true()">${text}</report>`
const found = async (...given) => (await ruleProblems(...given)).map(({id, path}) => `${id} ${path}`)
const messages = async (...given) => (await ruleProblems(...given)).map(({message}) => message)

describe('Schematron', () => {
  it('reports a failed assertion with its place, labels, message and diagnostics', async () => {
    const content = `${rule('b', '<assert id="B" flag="fatal" role="total" diagnostics="d" test=". = 1"><name/> is <emph><value-of select="."/></emph>.</assert>')}
      <diagnostics><diagnostic id="d">See <name path=".."/>.</diagnostic></diagnostics>`
    expect(await ruleProblems(content, '<a><b>1</b>\n <b>2</b></a>')).to.deep.equal([
      {
        id: 'B',
        severity: 'error',
        message: 'b is 2.',
        line: 2,
        column: 2,
        path: '/a/b[2]',
        flag: 'fatal',
        role: 'total',
        diagnostics: ['See a.'],
      },
    ])
  })

  it('takes the severity from flag or role, and from the rule where the assertion has neither', async () => {
    const content = `<pattern><rule context="a" role="warn"><assert test="b"/><assert test="b" flag="fatal"/>
      <assert test="b" role="INFO"/></rule></pattern>`
    const problems = await ruleProblems(content, '<a/>')
    expect(problems.map(({severity}) => severity)).to.deep.equal(['warning', 'error', 'info'])
    expect(problems[0]).to.include({id: 'XS_ASSERT', message: 'b is false.'})
  })

  it('checks a node by the first matching rule of each pattern', async () => {
    const content = `<pattern><rule context="b[@x]">${always('1')}</rule><rule context="b">${always('2')}</rule></pattern>
      ${rule('b[@x]', always('3'))}`
    expect(await found(content, '<a><b x=""/><b/></a>')).to.deep.equal(['1 /a/b[1]', '3 /a/b[1]', '2 /a/b[2]'])
  })

  const CONTEXTS = {
    '/': ['/'],
    '/b': [],
    '@x': ['/a/b[1]/@x'],
    '@*': ['/a/b[1]/@x'],
    'a/b': ['/a/b[1]', '/a/b[2]'],
    '/a//c': ['/a/b[2]/c'],
    'b[2]': ['/a/b[2]'],
    'b[last()]/c | c | /*': ['/a', '/a/b[2]/c'],
    '(b | z)/c': ['/a/b[2]/c'],
    'text()': ['/a/b[2]/c/text()'],
    'b[c = current()]': ['/a/b[2]'],
  }
  for (const [context, paths] of Object.entries(CONTEXTS)) {
    it(`matches the context ${context}`, async () => {
      const problems = await ruleProblems(rule(context, always('R')), '<a xmlns:p="p"><b x="1"/><b><c>t</c></b></a>')
      expect(problems.map(({path}) => path)).to.deep.equal(paths)
    })
  }

  it('reports at the subject', async () => {
    expect(await found(rule('a', '<report id="S" subject="b" test="b"/>'), '<a><b/></a>')).to.deep.equal(['S /a/b'])
  })

  it('fills an abstract pattern from an included file, with whole parameter names', async () => {
    const files = {
      'sub dir/model.sch': `<pattern xmlns="${SCHEMATRON}" abstract="true" id="m"><rule context="$row">
        <assert test="$row_key">No $row_key.</assert></rule></pattern>`,
    }
    const content = `<include href="sub%20dir\\model.sch"/>
      <pattern is-a="m"><param name="row " value="b"/><param name="row_key" value="@id"/></pattern>`
    expect(await messages(content, '<a><b/><b id="1"/></a>', {files})).to.deep.equal(['No @id.'])
  })

  it('extends abstract rules and rules in other files', async () => {
    const files = {
      'more.sch': `<schema xmlns="${SCHEMATRON}"><pattern><rule id="r">${always('FILE')}</rule></pattern></schema>`,
    }
    const content = `<pattern><rule abstract="true" id="base"><let name="n" value="1"/>${always('BASE')}</rule></pattern>
      ${rule('a', '<extends rule="base"/><extends href="more.sch#r"/><report id="OWN" test="$n"/>')}`
    expect(await found(content, '<a/>', {files})).to.deep.equal(['BASE /a', 'FILE /a', 'OWN /a'])
  })

  it('evaluates each let at its own level', async () => {
    const content = `<let name="s" value="$later + 1"/><let name="later" value="count(a/b)"/>
      <phase id="p"><let name="f" value="'phase'"/><active pattern="one"/></phase>
      <pattern id="one"><let name="p" value="name(*)"/><rule context="b"><let name="s" value="$s * ."/>
      ${always('L', '<value-of select="$s, $f, $p"/>')}</rule></pattern>`
    expect(await messages(content, '<a><b>1</b><b>2</b></a>', {phase: 'p'})).to.deep.equal(['3 phase a', '6 phase a'])
  })

  it('runs the default phase, a named one, or all patterns', async () => {
    const content = ['1', '2']
      .map(
        (n) =>
          `<phase id="p${n}"><active pattern="n${n}"/></phase><pattern id="n${n}"><rule context="a">${always(n)}</rule></pattern>`,
      )
      .join('')
    const run = (phase) => found(content, '<a/>', {attributes: 'defaultPhase="p1"', phase})
    expect([await run(undefined), await run('p2'), await run('#ALL')]).to.deep.equal([
      ['1 /a'],
      ['2 /a'],
      ['1 /a', '2 /a'],
    ])
    expect(await failure(() => run('p3'))).to.include({
      code: 'XS_PHASE_UNKNOWN',
      remedy: 'Choose one of: p1, p2, #ALL.',
    })
  })

  it('reports an error in one test and goes on with the others', async () => {
    const content = rule(
      'a',
      `<let name="n" value="xs:decimal(.)"/><assert id="1" test="$n > 0"/><assert id="2" test="b"/>`,
    )
    const [first, second] = await ruleProblems(content, '<a>x</a>')
    expect(first.message).to.match(
      /^The test at rules.sch:1:\d+ cannot be evaluated here: FORG0001: "x" is not an xs:decimal\.$/,
    )
    expect([first.id, second.id]).to.deep.equal(['1', '2'])
  })

  it('warns of a context that cannot be evaluated on one node, and matches the others', async () => {
    const problems = await found(rule('b[. = true()]', always('R')), '<a><b>yes</b><b>1</b></a>')
    expect(problems).to.deep.equal(['XS_RULE_SKIPPED /a/b[1]', 'R /a/b[2]'])
  })

  it('names variables that depend on each other', async () => {
    const content = `<let name="a" value="$b"/><let name="b" value="$a"/>${rule('a', '<assert test="$a"/>')}`
    expect((await messages(content, '<a/>'))[0]).to.contain('$a depends on itself')
  })

  it('checks a document of 5,000 levels', async () => {
    const xml = `${'<a>'.repeat(4999)}<b>1</b>${'</a>'.repeat(4999)}`
    const content = rule('a//b', `<report test="count(ancestor::a) = 4999 and //b = 1">deep</report>`)
    expect(await messages(content, xml)).to.deep.equal(['deep'])
  })

  const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"'
  const REFUSALS = [
    [`<xsl:function ${XSL} name="u:f"/>`, 'UNSUPPORTED', 'The XSLT element xsl:function (u:f) is not supported.'],
    [
      rule('a', `<assert test="b or document('x')"/>`),
      'UNSUPPORTED',
      'The function document() with 1 argument is not supported.',
    ],
    [
      `<ns prefix="u" uri="u"/>${rule('a', '<assert test="u:f(1, 2)"/>')}`,
      'UNSUPPORTED',
      'The function u:f() with 2 arguments is not supported.',
    ],
    ['<pattern documents="x"/>', 'UNSUPPORTED', 'The attribute "documents" of a pattern is not supported.'],
    [rule('a', '<asert test="b"/>'), 'UNSUPPORTED', '<asert> inside <rule> is not supported.'],
    [
      '<include href="http://localhost/x.sch"/>',
      'UNSUPPORTED',
      'Including http://localhost/x.sch from the network is not supported.',
    ],
    ['<include href="rules.sch"/>', 'INVALID', 'This file includes itself.'],
    [rule('a', '<assert test="b ="/>'), 'INVALID', '"b =" is not an XPath expression: see character 4.'],
    [
      rule('a', '<assert test="not(p:b)"/>'),
      'INVALID',
      '"not(p:b)" cannot be compiled: XPST0081: The prefix p could not be resolved.',
    ],
    [
      rule('p:a', '<assert test="b"/>'),
      'INVALID',
      '"p:a" cannot be compiled: XPST0081: The prefix p could not be resolved.',
    ],
    [rule('a', '<assert test="$x"/>'), 'INVALID', '"$x" cannot be compiled: XPST0008, The variable x is not in scope.'],
    [rule('a', '<extends rule="x"/>'), 'INVALID', 'There is no abstract rule with the id "x".'],
    [rule('a', '<assert/>'), 'INVALID', 'This <assert> has no test attribute.'],
    ['<pattern/>', 'INVALID', 'There is no rule to check.'],
  ]
  for (const [content, kind, message] of REFUSALS) {
    it(`refuses: ${message}`, async () => {
      const error = await failure(() => ruleProblems(content, '<a/>'))
      expect(error).to.include({code: `XS_SCHEMATRON_${kind}`, message})
      expect(error.place.line).to.equal(1)
    })
  }
})
