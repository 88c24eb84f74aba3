import {timingSafeEqual} from 'node:crypto'
import type {IncomingMessage} from 'node:http'
import {XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'

/** A request that is turned away before any work is done. */
export class Refusal extends XmlsmithError {
  readonly status: number

  constructor(status: number, message: string, remedy?: string) {
    super('XS_STUDIO_REFUSED', message, {remedy})
    this.status = status
  }
}

const USE_ADDRESS = 'Open the whole address that "xmlsmith studio" printed.'

/** Another site can make a browser call us, under its own origin or under a name of its own that it points here. */
export function checkCaller({headers: {host = '', origin}, socket}: IncomingMessage): void {
  const ours = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host)
  if (!ours.includes(host)) throw new Refusal(403, 'The studio does not answer under this host name.', USE_ADDRESS)
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, 'The studio answers only its own page.', USE_ADDRESS)
  }
}

export function checkToken({headers}: IncomingMessage, url: URL, token: string): void {
  const given = Buffer.from(headers.authorization?.replace(/^Bearer /, '') ?? url.searchParams.get('token') ?? '')
  if (given.length === token.length && timingSafeEqual(given, Buffer.from(token))) return
  throw new Refusal(401, 'The token in the address is missing, or is that of an earlier run.', USE_ADDRESS)
}

export async function readJson(request: IncomingMessage): Promise<object> {
  const most = limit('requestBytes')
  const chunks: Buffer[] = []
  let length = 0
  // The rest of a large request is read and dropped, since a browser shows no answer that comes while it still sends.
  for await (const chunk of request as AsyncIterable<Buffer>) if ((length += chunk.length) <= most) chunks.push(chunk)
  if (length > most) {
    const {message, remedy} = limitExceeded('requestBytes', 'This')
    throw new Refusal(413, message, `Put large files in the working folder. ${remedy}`)
  }
  try {
    const body: unknown = JSON.parse(Buffer.concat(chunks).toString())
    if (typeof body === 'object' && body !== null) return body
  } catch {
    // It is refused below, like any other body that is no object.
  }
  throw new Refusal(400, 'The request is not a JSON object.')
}
