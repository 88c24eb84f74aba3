import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {statSync} from 'node:fs'
import {unreadable} from '../io/read.ts'
import {locateProfile} from '../profile/saved.ts'
import {startStudio} from './server/server.ts'
import type {Setup} from './setup.ts'

interface RunOptions extends Setup {
  port: number
  open: boolean
  onAddress: (address: string) => void
}

/** Serves the studio until the process is told to end. */
export async function runStudio({port, open, onAddress, ...setup}: RunOptions): Promise<void> {
  for (const file of [setup.source ?? [], setup.catalog ?? [], setup.plugins ?? []].flat()) checkExists(file)
  if (setup.profile !== undefined) checkExists(locateProfile(setup.profile).file)
  const studio = await startStudio(setup, port)
  const ended = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)))
  onAddress(studio.address)
  if (open) openBrowser(studio.address)
  await ended
  await studio.close()
}

function checkExists(file: string): void {
  try {
    statSync(file)
  } catch (error) {
    throw unreadable(file, error)
  }
}

/** Where there is no browser, the address has been printed anyway. */
function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  }
  const [command, ...args] = openers[process.platform] ?? ['xdg-open']
  spawn(command, [...args, address], {stdio: 'ignore', detached: true})
    .on('error', () => {})
    .unref()
}
