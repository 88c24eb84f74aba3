import {expect} from 'chai'
import {loadSandbox} from '../../src/sandbox/sandbox.ts'
import {NIL, OMIT} from '../../src/strategy/contract.ts'
import {contextOf} from '../support/document.ts'
import {failure} from '../support/failure.ts'

// sandbox.test.ts runs this file once for each engine, in a process set up as a generation worker is.
describe('a sandbox', () => {
  let sandbox
  beforeEach(async () => (sandbox = await loadSandbox()))
  const run = (code, members = {}, seed = 1) => sandbox.compile({code})(contextOf(members, seed))
  const fails = (code, members = {}, timeout = 20_000) =>
    failure(() => sandbox.compile({code, timeout})(contextOf(members)))

  it('is the engine that was asked for', () => {
    expect(sandbox.engine).to.equal(process.env.XMLSMITH_SANDBOX)
  })

  it('gives a script its variables', () => {
    const members = {value: 'ü€😀', index: 2, arrayIdx: 3, path: 'a/0/b', row: {x: '1', y: '2'}, ref: (to) => `<${to}>`}
    const code = 'return JSON.stringify([value, index, arrayIdx, path, row, "x" in row, row.z, ref("../c")])'
    expect(run(code, members)).to.equal('["ü€😀",2,3,"a/0/b",{"x":"1","y":"2"},true,null,"<../c>"]')
  })

  it('computes nothing that the script does not read', () => {
    const unread = {get: () => expect.fail('was read'), enumerable: true}
    const row = Object.defineProperty({x: '1'}, 'y', unread)
    expect(run('return row.x || row.y', Object.defineProperties({row}, {value: unread, path: unread}))).to.equal('1')
  })

  for (const [code, results] of [
    ['const a = row.x /* row.no */; return `${a}${ref("y")}${row.z}`', ['0yundefined', '1yundefined', '2yundefined']],
    ['return index % 2 ? row.x : ref("y")', ['y', '1', 'y']],
    ['return ref("y" + index)', ['y0', 'y1', 'y2']],
    ['const [a = ref("y")] = Array(index).fill("-"); return a + row.x', ['y0', '-1', '-2']],
  ]) {
    it(`answers each call of ${code} afresh`, () => {
      const script = sandbox.compile({code})
      const contexts = [0, 1, 2].map((index) => contextOf({index, row: {x: `${index}`}, ref: (to) => to}))
      expect(contexts.map(script)).to.deep.equal(results)
    })
  }

  for (const code of [
    'return `${index} ${arrayIdx} ${Math.random()} ${value} ${path} ${row.x}`',
    'return [OMIT, NIL, "", "é😀\\\\\\"", 1.5][index % 5]',
    'return index < 4 ? "early" : row.x',
    'return ["a", "b", "😀".slice(0, 1), "\\ufeffa"][index % 4]',
    'if (index === 4) count = 0; return index < 4 ? "early" : typeof count',
    'return "long".repeat(10000) + index',
  ]) {
    it(`gives the same results when it hears of the calls beforehand: ${code}`, async () => {
      const {node} = contextOf()
      const contexts = () =>
        [0, 1, 2, 3, 4, 5, 6].map((index) => contextOf({index, arrayIdx: -index, node, row: {x: `"${index}`}}, index))
      const expected = contexts().map((await loadSandbox()).compile({code}))
      const script = sandbox.compile({code})
      script(contextOf())
      expect(contexts().map((context) => script.foresee(context))).not.to.include(false)
      expect(contexts().map(script)).to.deep.equal(expected)
    })
  }

  it('reports the failure of a foreseen call when that call comes', async () => {
    const script = sandbox.compile({code: '\nif (index === 2) for (;;);\nreturn "fine"', timeout: 50})
    script(contextOf())
    for (const index of [0, 1, 2]) script.foresee(contextOf({index}))
    expect([0, 1].map((index) => script(contextOf({index})))).to.deep.equal(['fine', 'fine'])
    const {message} = await failure(() => script(contextOf({index: 2})))
    expect(message).to.equal('The script ran past its limit of 50 ms at line 2.')
  })

  for (const [result, code] of [
    ['"a\\0b"', 'XS_SCRIPT_RESULT'],
    ['{}', 'XS_SCRIPT_RESULT'],
    ['null.x', 'XS_SCRIPT_FAILED'],
  ]) {
    it(`refuses ${result} from a foreseen call, and keeps the results before it`, async () => {
      const script = sandbox.compile({code: `return index === 2 ? ${result} : "fine"`})
      script(contextOf())
      for (const index of [0, 1, 2, 3]) script.foresee(contextOf({index}))
      expect([0, 1].map((index) => script(contextOf({index})))).to.deep.equal(['fine', 'fine'])
      expect((await failure(() => script(contextOf({index: 2})))).code).to.equal(code)
    })
  }

  it('lets a script shadow its variables and leave its own undeclared', () => {
    expect(run('const path = "p"; let index = 4; return path + index')).to.equal('p4')
    expect(run('var index; return typeof index')).to.equal('undefined')
    expect(run('return row(); function row() { return "mine" }')).to.equal('mine')
    expect(run('for (i = 0, sum = 0; i < 4; i++) sum += i; return sum // no line end')).to.equal('6')
  })

  it('turns results into outcomes', () => {
    const results = ['1.5', 'false', '10n ** 20n', 'new Date(0)', '""', 'OMIT', 'NIL', 'null']
    const outcomes = ['1.5', 'false', '100000000000000000000', '1970-01-01T00:00:00.000Z', '', OMIT, NIL, NIL]
    expect(results.map((result) => run(`return ${result}`))).to.deep.equal(outcomes)
  })

  it('draws Math.random from the seed, alike on both engines', () => {
    const code = 'return [Math.random(), Math.random()].map((x) => x.toFixed(6)).join()'
    expect(run(code)).to.equal('0.831396,0.238287')
    expect(run(code, {}, 2)).not.to.equal(run(code))
  })

  it('sets the clock to now, in UTC', () => {
    const code = `const day = new Date(); day.setDate(day.getDate() + 1)
      return [day.toISOString(), day.getHours(), Date.now(), +new (new Date(5).constructor)(), day instanceof Date].join()`
    expect(run(code)).to.equal('2024-02-29T10:00:00.000Z,10,1709114400000,1709114400000,true')
  })

  it('shows no host, clock or timer', () => {
    const names = 'process require module fetch setTimeout setInterval performance WebAssembly Intl Buffer std os'
    expect(run(`return "${names}".split(" ").filter((name) => name in globalThis).join()`)).to.equal('')
    expect(run('return ref.constructor("return typeof process")()')).to.equal('undefined')
  })

  for (const store of [
    'globalThis',
    'Math',
    '[].__proto__',
    'ref',
    '[].keys().__proto__',
    '(function* () {}).__proto__',
  ]) {
    it(`keeps what is stored on ${store} for one document`, () => {
      const count = sandbox.compile({code: `const home = ${store}; return home.n = (home.n ?? 0) + 1`})
      const {node} = contextOf()
      const contexts = [{node}, {node}, {node, index: 1}, {index: 1}].map((members) => contextOf(members))
      expect(contexts.map(count)).to.deep.equal(['1', '2', '1', '1'])
    })
  }

  it('forgets the last match of a regular expression with the document', () => {
    const last = sandbox.compile({
      code: 'const seen = /x/["const" + "ructor"].$1; /(a)/.test("a"); return seen || "none"',
    })
    expect([0, 1].map((index) => last(contextOf({index})))).to.deep.equal(['none', 'none'])
  })

  it('runs a script that another one asks for, and keeps their streams apart', () => {
    const inner = sandbox.compile({code: 'stored = Math.random(); return row.x'})
    const {node} = contextOf()
    const ref = () => inner(contextOf({node, row: {x: 'inner'}}, 9))
    const [first, second] = run('return [Math.random(), Math.random()].join()').split(',')
    const code = 'return [Math.random(), ref("b"), row.x, Math.random()].join()'
    expect(run(code, {node, ref, row: {x: 'outer'}})).to.equal(`${first},inner,outer,${second}`)
  })

  it('passes on what ref throws, though the script catches it', async () => {
    const ref = () => run('throw new Error("inner")')
    const {message} = await fails('try { ref("b") } catch {} return "x"', {ref})
    expect(message).to.equal('The script failed at line 1: Error: inner')
  })

  it('finds a syntax error without running anything', async () => {
    const error = await failure(() => sandbox.compile({code: 'while (true) {}\nreturn )', file: 'a.js'}))
    expect(error).to.deep.include({code: 'XS_SCRIPT_INVALID', exitCode: 2, place: {file: 'a.js', line: 2}})
    expect(error.message).to.equal("The script has a syntax error at line 2: Unexpected token ')'")
  })

  const FAILURES = [
    ['a throw', '\n\nthrow new RangeError("no")\n', 'FAILED', /^The script failed at line 3: RangeError: no$/],
    ['a thrown string', 'throw "no"', 'FAILED', /^The script failed at line 1: no$/],
    ['a fault in a built-in', '\nJSON.parse("{")\nreturn 1', 'FAILED', /^The script failed at line 2: SyntaxError/],
    ['endless recursion', '\nconst f = () => 1 + f()\nreturn f()', 'FAILED', /at line 2: .*stack/],
    ['a missing return', 'const a = 1\na + 1\n', 'RESULT', /^The script returned nothing at line 2\.$/],
    ['NaN', '\nreturn +"x"', 'RESULT', /^The script returned NaN at line 2\.$/],
    ['a promise', 'return Promise.resolve(1)', 'RESULT', /^The script returned a promise at line 1\.$/],
    ['a NUL', 'return "a\\0b"', 'RESULT', /U\+0000/],
    ['a huge result', '\nreturn "x".repeat(2e6)', 'RESULT', /more than 1,048,576 characters at line 2\.$/],
    ['a memory hog', 'const all = []\nfor (;;) all.push(new Array(1e5).fill(1.5))', 'MEMORY', /limit of 64 MB/],
    ['a hog of small objects', 'let all\nfor (;;) all = {all, a: [1, 2, 3]}', 'MEMORY', /limit of 64 MB/],
    ['a hog of buffers', 'const all = []\nfor (;;) all.push(new Uint8Array(1e7))', 'MEMORY', /limit of 64 MB/],
    ['an endless loop', 'let a\n\nwhile (true) { a = 1 }\nreturn a', 'TIMEOUT', /limit of 50 ms at line 3\.$/, 50],
    ['a loop that catches', 'for (;;) try { for (;;); } catch {}', 'TIMEOUT', /limit of 50 ms/, 50],
    ['a loop over row', 'for (;;) row.x', 'TIMEOUT', /limit of 50 ms/, 50],
    ['a backtracking pattern', 'return /^(a+)+$/.test("a".repeat(50) + "b")', 'TIMEOUT', /limit of 50 ms/, 50],
  ]
  for (const [what, code, kind, message, timeout] of FAILURES) {
    it(`stops at ${what}, and works again afterwards`, async () => {
      const error = await fails(code, {}, timeout)
      expect(error.message).to.match(message, error.message)
      expect(error).to.include({code: `XS_SCRIPT_${kind}`, exitCode: 1})
      expect(run('return "well"', {index: 1})).to.equal('well')
    })
  }

  const slowly = (milliseconds) => () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)

  it('does not count the wait for a slow field against the script', () => {
    const code = 'const found = ref("b"); for (let i = 0; i < 2e4; i++); return found'
    expect(sandbox.compile({code, timeout: 200})(contextOf({ref: slowly(250)}))).to.equal('timed-out')
  })

  it('stops a loop that spends its time waiting', async () => {
    const {message} = await fails('\nfor (;;) ref("b")', {ref: slowly(2)}, 50)
    expect(message).to.equal('The script ran past its limit of 50 ms at line 2.')
  })

  it('stops a loop that follows a call of another script', async () => {
    const inner = sandbox.compile({code: 'return 1'})
    const error = await fails('ref("b"); for (;;);', {ref: () => inner(contextOf())}, 50)
    expect(error.code).to.equal('XS_SCRIPT_TIMEOUT')
  })

  it('stops an endless script that another one waits for', async () => {
    const inner = sandbox.compile({code: '\nfor (;;);', timeout: 50})
    const {node} = contextOf()
    const error = await fails('return ref("b")', {node, ref: () => inner(contextOf({node}))}, 50)
    expect(error.code).to.equal('XS_SCRIPT_TIMEOUT')
  })
})
