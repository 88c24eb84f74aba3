import {limit} from '../limits.ts'
import {type Context, type DocumentNode, NIL, OMIT, type Outcome} from '../strategy/contract.ts'
import {documentOf} from '../strategy/document-of.ts'
import {failureOf, type Script} from './failures.ts'
import {Foresight} from './foresight.ts'
import {wrap} from './guest.ts'
import type {Habits} from './habits.ts'
import {ASK, type Call, type Calls, type Engine, Halt, type Realm, SIGN} from './protocol.ts'
import {SLOT, slots} from './watch.ts'

export interface Compiled extends Script, Habits {
  /** From 1, and unique in the process. */
  id: number
  timeout: number
  /** What it asks on every call, once a first call has shown that. */
  lookups?: Lookup[]
  /** Absent until a call has succeeded. */
  foresight?: Foresight
}

type Lookup = [question: number, subject: string]

/** A call in progress. Through `row` and `ref` it may start others. */
interface Frame {
  script: Compiled
  context: Context
  report: string
  asked: number
  /** Kept for a script that will make the same ones again. */
  lookups?: Lookup[]
  /** When lookups stop being answered. */
  deadline: number
  /** What `row` or `ref` threw. It ends the run even if the script catches it. */
  refusal?: {error: unknown}
}

/** One lookup may be slow through no fault of the script, as a sum over a huge document is. Later ones are timed. */
const FREE_LOOKUPS = 16

function lookUp(context: Context, question: number, subject: string): string | number {
  if (question === ASK.rowNames) return JSON.stringify(Object.keys(context.row))
  const found: unknown = question === ASK.row ? context.row[subject] : context.ref(subject)
  return typeof found === 'string' ? found : SIGN.absent
}

function callOf({id, readsValue, readsPath, lookups = []}: Compiled, context: Context): Call {
  const seed = context.random.below(2 ** 53)
  const call: Call = [id, context.index, context.arrayIdx, seed | 0, (seed / 2 ** 32) | 0]
  if (readsValue || readsPath || lookups.length > 0)
    call.push(readsValue ? context.value : 0, readsPath ? context.path : 0)
  for (const [question, subject] of lookups) call.push(lookUp(context, question, subject))
  return call
}

/**
 * Runs scripts so that nothing they store outlives its document. A fresh realm for each document does that, at a
 * hundred times the cost of a call. Most scripts store nothing, so they start in strict mode in one frozen realm, where
 * any attempt to store throws. The first throw moves all scripts to fresh realms for good, and the call is made again.
 */
export class Runner {
  readonly #engine: Engine
  readonly #longestResult = limit('scriptResult')
  #frozen = true
  #open?: {realm: Realm; frozen: boolean; index: number; document: DocumentNode}
  /** Realms that are done with, but may still have a call in progress. */
  readonly #retired: Realm[] = []
  #frame?: Frame

  constructor(engine: Engine) {
    this.#engine = engine
  }

  admit({mayNoticeFreezing}: Habits): void {
    if (mayNoticeFreezing) this.#frozen = false
  }

  /** Crossing into the sandbox costs many times what a short script does, so calls that are known ahead cross together. */
  foresee(script: Compiled, context: Context): boolean {
    const {foresight} = script
    if (!this.#frozen || foresight?.hopeless) return false
    try {
      foresight?.expect(callOf(script, context))
    } catch {
      // The real call reports it, if it comes to that.
      foresight!.giveUp()
    }
    return true
  }

  run(script: Compiled, context: Context): Outcome {
    const call = callOf(script, context)
    // Only in a frozen realm does a result follow from its call alone.
    const known = this.#frozen
      ? script.foresight?.resultOf(call, (calls) => this.#runAll(script, context, calls))
      : undefined
    if (known !== undefined) return known === SIGN.omit ? OMIT : known === SIGN.nil ? NIL : (known as string)
    for (;;) {
      const realm = this.#realmFor(context)
      const frozen = this.#frozen
      const frame: Frame = {script, context, report: '', asked: 0, deadline: Infinity}
      if (script.sameLookups && !script.lookups) frame.lookups = []
      const ending = this.#enter(realm, frame, call)
      if (ending instanceof Halt) this.#retire()
      if (frame.refusal) {
        const {error} = frame.refusal
        throw error instanceof Halt ? failureOf(script, script.timeout, error, frame.report) : error
      }
      if (typeof ending === 'string' && ending.length <= this.#longestResult) {
        script.lookups ??= frame.lookups
        script.foresight ??= new Foresight()
        return ending
      }
      if (ending === SIGN.omit) return OMIT
      if (ending === SIGN.nil) return NIL
      if (frozen && ending === SIGN.threw) this.#frozen = false
      else throw failureOf(script, script.timeout, typeof ending === 'string' ? SIGN.tooLong : ending, frame.report)
    }
  }

  /** Questions are refused, which ends the calls there. */
  #runAll(script: Compiled, context: Context, calls: Calls): unknown {
    if (!this.#open?.frozen) return undefined
    const frame = {script, context, report: '', asked: 0, deadline: 0, refusal: {error: undefined}}
    const ending = this.#enter(this.#open.realm, frame, calls)
    if (ending instanceof Halt) this.#retire()
    return ending
  }

  #enter(realm: Realm, frame: Frame, call: Call | Calls): unknown {
    const outer = this.#frame
    const {id, timeout} = frame.script
    this.#frame = frame
    slots[SLOT.call]++
    slots[SLOT.script] = id
    try {
      return realm.run(call, timeout)
    } catch (halt) {
      return halt
    } finally {
      this.#frame = outer
      slots[SLOT.script] = 0
    }
  }

  #realmFor(context: Context): Realm {
    const open = this.#open
    const frozen = this.#frozen
    if (open?.frozen === frozen) {
      if (frozen || (open.index === context.index && open.document === documentOf(context.node))) return open.realm
    }
    this.#retire()
    if (!this.#frame) for (const realm of this.#retired.splice(0)) realm.close()
    const settings = {ask: ASK, sign: SIGN, now: context.now.getTime(), longestResult: this.#longestResult, frozen}
    const realm = this.#engine.open(settings, (question, subject) => this.#answer(question, subject, frozen))
    this.#open = {realm, frozen, index: context.index, document: documentOf(context.node)}
    return realm
  }

  #retire(): void {
    if (this.#open) this.#retired.push(this.#open.realm)
    this.#open = undefined
  }

  /** Never throws, since an error of the host must not reach the guest. */
  #answer(question: number, subject: unknown, frozen: boolean): string | number {
    const frame = this.#frame
    if (!frame || typeof subject !== 'string') return SIGN.refused
    if (question === ASK.threw) frame.report = subject
    if (frame.refusal || question === ASK.threw) return SIGN.refused
    const {script} = frame
    slots[SLOT.script] = 0
    try {
      if (++frame.asked === FREE_LOOKUPS) frame.deadline = performance.now() + script.timeout
      if (frame.asked > FREE_LOOKUPS && performance.now() > frame.deadline) frame.refusal = {error: new Halt('time')}
      if (frame.refusal) return SIGN.refused
      if (question === ASK.source) return wrap(script.code, frozen)
      frame.lookups?.push([question, subject])
      return lookUp(frame.context, question, subject)
    } catch (error) {
      frame.refusal = {error}
      return SIGN.refused
    } finally {
      slots[SLOT.script] = script.id
    }
  }
}
