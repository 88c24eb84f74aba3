import {type Place, XmlsmithError} from '../errors.ts'
import {limit} from '../limits.ts'
import type {Giver} from '../strategy/bound-rule.ts'
import type {DocumentNode} from '../strategy/contract.ts'
import {checkSyntax, type Script} from './failures.ts'
import {habitsOf} from './habits.ts'
import {isolatedVmEngine} from './isolated-vm.ts'
import type {Engine} from './protocol.ts'
import {type Compiled, Runner} from './runner.ts'
import {announce} from './watch.ts'

/** Runs the scripts of one profile. Within a document they share their globals. */
export interface Sandbox {
  readonly engine: 'isolated-vm' | 'quickjs'
  /** Checks the syntax, and runs nothing yet. `rule` is what to blame if the process has to be killed. */
  compile(script: Script, rule?: {label: string; place?: Place}): Giver
}

let scripts = 0

export async function loadSandbox(): Promise<Sandbox> {
  const [name, engine] = await chooseEngine()
  const runner = new Runner(engine)
  return {
    engine: name,
    compile(script, rule = {label: 'a rule'}) {
      checkSyntax(script)
      const compiled: Compiled = {
        ...script,
        id: ++scripts,
        timeout: script.timeout ?? limit('scriptMilliseconds'),
        ...habitsOf(script.code),
      }
      runner.admit(compiled)
      let announced = false
      const giver: Giver = (context) => {
        if (!announced) announce({...rule, id: compiled.id, timeout: compiled.timeout, path: pathOf(context.node)})
        announced = true
        return runner.run(compiled, context)
      }
      giver.foresee = (context) => runner.foresee(compiled, context)
      return giver
    },
  }
}

async function chooseEngine(): Promise<[Sandbox['engine'], Engine]> {
  const forced = process.env.XMLSMITH_SANDBOX || undefined
  if (forced !== undefined && forced !== 'isolated-vm' && forced !== 'quickjs') {
    const remedy = 'Set it to "isolated-vm" or "quickjs", or unset it.'
    throw new XmlsmithError('XS_USAGE', `XMLSMITH_SANDBOX is "${forced}", which is not an engine.`, {remedy})
  }
  const megabytes = limit('scriptMegabytes')
  const isolated = forced === 'quickjs' ? '' : isolatedVmEngine(megabytes)
  if (typeof isolated !== 'string') return ['isolated-vm', isolated]
  if (forced !== 'isolated-vm') return ['quickjs', await (await import('./quickjs.ts')).quickJsEngine(megabytes)]
  // A process that only checks a profile has no flag, and never gets as far as opening a realm.
  const open = (): never => {
    throw new XmlsmithError('XS_SANDBOX_UNAVAILABLE', `XMLSMITH_SANDBOX asks for isolated-vm, but ${isolated}.`, {
      remedy: 'Unset XMLSMITH_SANDBOX to use QuickJS, or install xmlsmith with Node 22 or later.',
    })
  }
  return ['isolated-vm', {open}]
}

function pathOf(field: DocumentNode): string {
  let path = ''
  for (let node = field; node.parent; node = node.parent) {
    path = `/${node.kind === 'attribute' ? '@' : ''}${node.name.local}${path}`
  }
  return path
}
