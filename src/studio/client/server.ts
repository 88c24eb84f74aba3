import type {AnswerOf, BatchNews, BatchOrder, CallName, Note, RequestOf} from '../api.ts'

const token = new URLSearchParams(location.search).get('token') ?? ''

export class Failure extends Error {
  readonly note: Note

  constructor(note: Note) {
    super(note.message)
    this.note = note
  }
}

const GONE: Note = {
  code: 'XS_STUDIO_GONE',
  message: 'The studio does not answer.',
  remedy: 'If it has ended, run "xmlsmith studio" again and open the new address.',
}

export function noteFrom(error: unknown): Note {
  return error instanceof Failure ? error.note : {code: 'XS_INTERNAL', message: String(error)}
}

export async function call<Name extends CallName>(name: Name, request: RequestOf<Name>, signal?: AbortSignal) {
  return (await (await post(name, request, signal)).json()) as AnswerOf<Name>
}

export async function runBatch(order: BatchOrder, signal: AbortSignal, hear: (news: BatchNews) => void): Promise<void> {
  const reader = (await post('batch', order, signal)).body!.pipeThrough(new TextDecoderStream()).getReader()
  let rest = ''
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split('\n')
    rest = lines.pop()!
    for (const line of lines) hear(JSON.parse(line) as BatchNews)
  }
}

export const downloadAddress = (id: string): string => `/api/download/${id}?token=${encodeURIComponent(token)}`

async function post(name: string, request: object, signal?: AbortSignal): Promise<Response> {
  const headers = {authorization: `Bearer ${encodeURIComponent(token)}`, 'content-type': 'application/json'}
  const response = await fetch(`/api/${name}`, {method: 'POST', headers, body: JSON.stringify(request), signal}).catch(
    () => Promise.reject(new Failure(GONE)),
  )
  if (response.ok) return response
  throw new Failure(((await response.json()) as {error: Note}).error)
}
