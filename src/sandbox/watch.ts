import {Worker} from 'node:worker_threads'
import {type Place, XmlsmithError} from '../errors.ts'
import {packageFile} from '../io/package-file.ts'
import {limit} from '../limits.ts'
import {TIME_REMEDY} from './failures.ts'

/** The environment for a process that runs scripts, so that their dates and numbers read the same on any machine. */
export const SANDBOX_ENV = {TZ: 'UTC', LC_ALL: 'en_US.UTF-8'}

/** A script at one field, as the watchdog will name it. */
export interface Watched {
  id: number
  label: string
  path: string
  place?: Place
  timeout: number
}

export interface WatchdogData {
  descriptor: number
  slots: Int32Array
  megabytes: number
}

/** `call` counts the calls. `script` is the one that runs, and 0 while the host does. */
export const SLOT = {call: 0, script: 1} as const

export const slots = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT))

let descriptor: number | undefined
let watchdog: Worker | undefined

/**
 * Lets a watchdog thread kill this process when an engine cannot stop a script. It first writes the script's name to
 * the file descriptor `to`, for `lastWords`. For worker processes only.
 */
export function watchScripts(to: number): void {
  descriptor = to
}

export function announce(script: Watched): void {
  if (descriptor === undefined) return
  const workerData: WatchdogData = {descriptor, slots, megabytes: limit('scriptMegabytes')}
  watchdog ??= new Worker(packageFile('dist', 'workers', 'watchdog.js'), {workerData, execArgv: []})
  watchdog.unref()
  watchdog.postMessage(script)
}

/** The error for what a watchdog wrote, if it wrote anything. */
export function lastWords(text: string): XmlsmithError | undefined {
  if (!text.endsWith('\n')) return undefined
  const {label, path, place, timeout, memory} = JSON.parse(text) as Watched & {memory: boolean}
  const what = memory ? `${limit('scriptMegabytes')} MB of memory` : `${timeout} ms`
  const message = `In ${label}, at ${path}: The script went past its limit of ${what}, and its process had to be ended.`
  const remedy = memory ? 'Keep less in memory.' : TIME_REMEDY
  return new XmlsmithError(memory ? 'XS_SCRIPT_MEMORY' : 'XS_SCRIPT_TIMEOUT', message, {place, remedy, exitCode: 1})
}
