import {randomBytes} from 'node:crypto'
import {once} from 'node:events'
import {readFile} from 'node:fs/promises'
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http'
import type {AddressInfo} from 'node:net'
import {messageOf, XmlsmithError} from '../../errors.ts'
import {packageFile} from '../../io/package-file.ts'
import {limit} from '../../limits.ts'
import {noteOfError} from '../notes.ts'
import type {Setup} from '../setup.ts'
import {Batches} from './batches.ts'
import {checkCaller, checkToken, readJson, Refusal} from './guard.ts'
import {Workshop} from './workshop.ts'

export interface Studio {
  /** With the token that the API asks for. */
  address: string
  close(): Promise<void>
}

const ASSETS = new Map([
  ['/', {file: 'index.html', type: 'text/html'}],
  ['/studio.js', {file: 'studio.js', type: 'text/javascript'}],
  ['/studio.css', {file: 'studio.css', type: 'text/css'}],
  ['/icon.svg', {file: 'icon.svg', type: 'image/svg+xml'}],
])

// CodeMirror writes its styles into the page, so only styles may be inline.
const HEADERS = new Map([
  [
    'content-security-policy',
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'",
  ],
  ['x-content-type-options', 'nosniff'],
  ['referrer-policy', 'no-referrer'],
  ['cache-control', 'no-store'],
])

/** Serves the page and its API for the working directory. The work itself is done in other processes. */
export async function startStudio(
  setup: Setup,
  port: number,
  milliseconds = limit('studioMilliseconds'),
): Promise<Studio> {
  const token = randomBytes(24).toString('hex')
  const workshop = new Workshop(setup)
  const batches = new Batches(setup)

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkCaller(request)
    const url = new URL(request.url!, 'http://127.0.0.1')
    const asset = request.method === 'GET' && ASSETS.get(url.pathname)
    if (asset) return send(response, 200, asset.type, await readFile(packageFile('dist', 'studio', asset.file)))
    checkToken(request, url, token)
    const [, name, id] = /^\/api\/(\w+)(?:\/([\w-]+))?$/.exec(url.pathname) ?? []
    if (name === 'download') return batches.download(id, response)
    if (!name || request.method !== 'POST') throw new Refusal(404, 'There is nothing at this address.')

    const controller = new AbortController()
    response.on('close', () => controller.abort())
    const body = await readJson(request)
    if (name === 'batch') return batches.run(body, response, controller.signal)
    const outcome = await workshop.call(name, body, {signal: controller.signal, milliseconds})
    if ('error' in outcome) sendJson(response, 422, outcome)
    else sendJson(response, 200, outcome.answer)
  }

  const server = createServer((request, response) => {
    answer(request, response.setHeaders(HEADERS)).catch((error: unknown) => {
      if (response.headersSent) response.destroy()
      else sendJson(response, error instanceof Refusal ? error.status : 500, {error: noteOfError(error)})
    })
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'it is in use' : messageOf(error)
    const remedy = 'Name another with --port, or pass --port 0 for any that is free.'
    throw new XmlsmithError('XS_USAGE', `The studio cannot listen on port ${port}: ${reason}.`, {remedy})
  })
  // The process starts up and reads the source while the browser starts.
  const [name, request] = setup.source ? ['outline', {source: setup.source, profile: {}}] : ['start', {}]
  void workshop.call(name, request, {signal: new AbortController().signal, milliseconds})

  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close().closeAllConnections()
      const closed = workshop.close()
      workshop.kill()
      await Promise.all([closed, batches.close()])
    },
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, {'content-type': `${type}; charset=utf-8`}).end(body)
}

function sendJson(response: ServerResponse, status: number, value: unknown): void {
  send(response, status, 'application/json', JSON.stringify(value))
}
