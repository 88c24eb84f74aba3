import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {chromium} from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

export function launchChromium() {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  const executablePath = paths.find((path) => existsSync(path))
  if (!executablePath) throw new Error(`The browser tests need one of these on PATH: ${NAMES.join(', ')}.`)
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']})
}
