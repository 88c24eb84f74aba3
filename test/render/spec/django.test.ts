import {expect} from 'chai'
import fc from 'fast-check'
import {FILTERS} from '../../../src/render/spec/django/filters.ts'
import {TAGS} from '../../../src/render/spec/django/tags.ts'
import {failure} from '../../support/failure.ts'
import {element, rendered} from './support.ts'

const data = {
  name: "o'neil & co", list: [1, 2, 3], empty: [], nil: null, yes: true, no: false, map: {x: 1, _y: 2},
  when: '2021-03-02T14:05:09+01:00', _ID: 'i',
} // prettier-ignore

const text = async (template) =>
  (await rendered(element('r', template, {'-allowEmpty': 1}), {data})).replace(/<\/?r\/?>/g, '')

describe('render spec: Django-style strings', () => {
  for (const [template, expected] of [
    ['{{name}}|{{missing}}|{{nil}}|{{yes}}|{{list.1}}', "o'neil &amp; co||None|True|2"],
    ['{{ID}}{{_ID}}{{map.y}}{{_name|length}}', 'ii211'],
    ['{{ name | upper }} {{name|title}} {{name|slugify}}', "O'NEIL &amp; CO O'neil &amp; Co oneil-co"],
    ['{{missing|default:"a|b"}} {{no|default_if_none:1}} {{nil|yesno}}', 'a|b False maybe'],
    ['{{list|join:", "}} {{list|slice:"1:"|first}} {{list|last|add:"4"}} item{{list|pluralize}}', '1, 2, 3 2 7 items'],
    [
      '{{1.005|floatformat:2}} {{3|floatformat}} {{"a b/é"|urlencode}} {{name|truncatechars:3}}',
      "1.01 3 a%20b/%C3%A9 o'…",
    ],
    [
      '{% for n in list %}{% cycle "a" yes %}{% ifchanged nil %}!{% else %}.{% endifchanged %}{% endfor %}',
      'a!True.a.',
    ],
    ['{% filter upper|center:5 %}{% spaceless %} ab {% endspaceless %}{% endfilter %}|', '  AB |'],
    [
      '{{-7|stringformat:"04d"}} {{2|stringformat:".2f"}} {{name|stringformat:"d"}}{{name|addslashes}}',
      "-007 2.00 o\\'neil &amp; co",
    ],
    [
      '{{map.items|dictsort:0|first|first}} {{when|timezone:"Asia/Tokyo"|time:"H"}} {{when|utc}}',
      '_y 22 2021-03-02T13:05:09+00:00',
    ],
    ["{{when|date:'c'}} {{name|date:'c'}}", '2021-03-02T13:05:09+00:00 '],
    [
      '{{when|date:"D jS \\o\\f F Y H:i"}}; {{when|date}}; {{when|time}}',
      'Tue 2nd of March 2021 13:05; March 2, 2021; 1:05 p.m.',
    ],
    ["{% load tz %}{% timezone 'America/St_Johns' %}{% now 'c' %}{% endtimezone %}", '2024-05-17T07:00:05-02:30'],
    ['{% now "Y" as year %}[{{year}}]', '[2024]'],
    ['{% if no and no or yes %}a{% endif %}{% if empty %}b{% elif list|length > 2 %}c{% else %}d{% endif %}', 'ac'],
    ['{% if 7 not in list and not "z" in name and missing is None %}a{% endif %}', 'a'],
    ['{% for n in list reversed %}{{n}}{% if not forloop.last %},{% endif %}{% endfor %}', '3,2,1'],
    [
      '{% for k, v in map.items %}{{k}}={{v}};{% endfor %}{% for n in empty %}{% empty %}none{% endfor %}',
      'x=1;_y=2;none',
    ],
    ['{% with n=list|length %}{{n}}{% endwith %}{% firstof nil "" "z" %}', '3z'],
    ['a{# b #}{% comment %}{% bad %}{% endcomment %}{% verbatim %}{{c}}{% endverbatim %}{{ open', 'a{{c}}{{ open'],
    ['{{name.constructor}}{{map.__proto__}}{{list.length}}{{toString}}{{map.hasOwnProperty}}', ''],
  ]) {
    it(`renders ${template}`, async () => expect(await text(template)).to.equal(expected))
  }

  for (const [template, message] of [
    ['{% include "x" %}', 'The tag "include" is not supported.'],
    ['{{name|uper}}', 'The filter "uper" is not supported.'],
    ['{{name|cut}}', 'The filter "cut" takes an argument.'],
    ['{% if yes %}', '{% endif %} is missing.'],
    ['{{ name() }}', '"name()" is not a variable with filters.'],
    [
      '{% if yes %}'.repeat(5000),
      'This content goes past the limit of 250 levels of nesting in an expression or a template string.',
    ],
  ]) {
    it(`says: ${message}`, async () => expect((await failure(() => text(template))).message).to.equal(message))
  }

  it('stops output that would not end', async () => {
    const loops = `{% for a in "${'x'.repeat(99)}" %}`.repeat(9) + '{% endfor %}'.repeat(9)
    process.env.XMLSMITH_MAX_TEMPLATE_OUTPUT = '100000'
    const error = await failure(() => text(loops)).finally(() => delete process.env.XMLSMITH_MAX_TEMPLATE_OUTPUT)
    expect(error.code).to.equal('XS_LIMIT')
    expect((await failure(() => text('{{name|ljust:9999999999}}'))).code).to.equal('XS_LIMIT')
  })

  it('gives a result or an XmlsmithError for any template', async () => {
    const operand = fc.oneof(
      fc.constantFrom(...Object.keys(data), '-1', '0', '2', '"::"', "'"),
      fc.string().map(JSON.stringify),
    )
    const filter = fc
      .tuple(fc.constantFrom(...FILTERS.keys()), fc.option(operand))
      .map(([name, argument]) => `|${name}${argument ? `:${argument}` : ''}`)
    const expression = fc.tuple(operand, fc.array(filter, {maxLength: 2})).map((parts) => parts.flat().join(''))
    const words = fc.array(fc.oneof(expression, fc.constantFrom('in', 'not', 'or', '==', 'as', 'a=1')), {maxLength: 3})
    const name = fc.constantFrom(...[...TAGS.keys()])
    const piece = fc.oneof(
      expression.map((each) => `{{${each}}}`),
      fc
        .tuple(name, words, fc.boolean())
        .map(([tag, rest, closed]) => `{% ${tag} ${rest.join(' ')} %}${closed ? `{% end${tag} %}` : ''}`),
      fc.string({unit: fc.constantFrom(...'{}%#|:"\\ a\n')}),
    )
    const survives = (pieces) =>
      text(pieces.join('')).then(
        () => true,
        (error) => error.name === 'XmlsmithError' || Promise.reject(error),
      )
    await fc.assert(fc.asyncProperty(fc.array(piece, {maxLength: 2}), survives), {
      seed: 8,
      numRuns: Number(process.env.RUNS ?? 1000),
    })
  })
})
