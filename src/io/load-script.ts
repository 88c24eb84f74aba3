import {closeSync, fstatSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync, statSync} from 'node:fs'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {Script} from 'node:vm'
import {crc32} from 'node:zlib'
import {userFolder} from './user-folder.ts'
import {writeWhole} from './write.ts'

/** What a module would get from Node. Code that comes from a cache cannot use `import()` itself. */
type Body = (url: string, require: NodeJS.Require, importModule: (specifier: string) => Promise<unknown>) => unknown

/** A cache is topped up this often, since the run that made it may have used little of the script. */
const FRESH_MILLISECONDS = 24 * 60 * 60 * 1000
const ABANDONED_MILLISECONDS = 30 * FRESH_MILLISECONDS
const CHECKSUM_BYTES = 4

const loaded = new Map<string, unknown>()
const unwritten: (() => void)[] = []
process.once('exit', (code) => code === 0 && writeCaches())

export function writeCaches(): void {
  for (const write of unwritten.splice(0)) write()
}

/**
 * Runs a bundle that scripts/script-bundle.js has made, once, and returns its exports. Its compiled code is kept for
 * the next run. Node's own compile cache would hold only the top level, and not the functions that have been called.
 */
export function loadScript(file: string): unknown {
  if (loaded.has(file)) return loaded.get(file)
  const source = readFileSync(file)
  const stamp = crc32(source)
  const cacheFile = cacheFileOf(file)
  const cache = cacheFile === undefined ? undefined : readCache(cacheFile, stamp)
  const script = new Script(source.toString('latin1'), {filename: file, cachedData: cache?.code})
  if (cacheFile !== undefined && (!cache?.fresh || script.cachedDataRejected)) {
    unwritten.push(() => writeCache(cacheFile, stamp, script))
  }
  const body = script.runInThisContext() as Body
  const exported = body(pathToFileURL(file).href, createRequire(file), (specifier) => import(specifier))
  loaded.set(file, exported)
  return exported
}

function cacheFileOf(file: string): string | undefined {
  // Under sudo, the home folder may be another user's.
  if (process.env.NODE_DISABLE_COMPILE_CACHE || process.env.SUDO_UID) return undefined
  try {
    // V8 refuses code that was compiled without Node's snapshot, or with it, in a process of the other kind.
    const kind = crc32(`${file} ${process.execArgv.includes('--no-node-snapshot')}`).toString(16)
    return join(userFolder('cache'), 'code', `${process.version}-${process.arch}-${kind}`)
  } catch {
    // This user has no home folder.
    return undefined
  }
}

/** V8 checks only the length of the source, and none of the code. So the checksum covers both. */
function readCache(file: string, stamp: number): {code: Buffer; fresh: boolean} | undefined {
  let descriptor: number | undefined
  try {
    descriptor = openSync(file, 'r')
    const {uid, mtimeMs} = fstatSync(descriptor)
    if (uid !== (process.geteuid?.() ?? uid)) return undefined
    const bytes = readFileSync(descriptor)
    const code = bytes.subarray(CHECKSUM_BYTES)
    if (bytes.readUInt32LE() !== crc32(code, stamp)) return undefined
    return {code, fresh: Date.now() - mtimeMs < FRESH_MILLISECONDS}
  } catch {
    return undefined
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

function writeCache(file: string, stamp: number, script: Script): void {
  try {
    mkdirSync(dirname(file), {recursive: true, mode: 0o700})
    const code = script.createCachedData()
    const checksum = Buffer.alloc(CHECKSUM_BYTES)
    checksum.writeUInt32LE(crc32(code, stamp))
    writeWhole(file, Buffer.concat([checksum, code]))
    removeAbandoned(dirname(file))
  } catch {
    // Without a cache the next run only starts more slowly.
  }
}

/** Each installation and version of Node has its own caches, and nothing says when one of those has gone. */
function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => /^v\d+\.\d+\.\d+-.+-[\da-f]{1,8}$/.test(each))) {
    const file = join(folder, name)
    if (Date.now() - statSync(file).mtimeMs > ABANDONED_MILLISECONDS) rmSync(file)
  }
}
