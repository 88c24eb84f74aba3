import {messageOf} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'

/** The bytes at a URL, or else why there are none. */
export async function download(url: string): Promise<Buffer | string> {
  const [mostBytes, milliseconds] = [limit('fileBytes'), limit('downloadMilliseconds')]
  const signal = AbortSignal.timeout(milliseconds)
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    const response = await fetch(url, {signal})
    if (!response.ok || !response.body) {
      await response.body?.cancel()
      return `the server answered with status ${response.status}`
    }
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      chunks.push(chunk)
      if ((size += chunk.length) > mostBytes) break
    }
  } catch (error) {
    if (signal.aborted) throw limitExceeded('downloadMilliseconds', url)
    return `the download failed (${messageOf((error as Error).cause ?? error)})`
  }
  if (size > mostBytes) throw limitExceeded('fileBytes', url)
  return Buffer.concat(chunks)
}
