import {useEffect, useState} from 'preact/hooks'
import type {AnswerOf} from '../../api.ts'
import {call} from '../server.ts'
import {attempt} from '../state/view.ts'

/** The sources and profiles that there are now, and a function that looks again. */
export function useListing(): [AnswerOf<'files'> | undefined, () => Promise<void>] {
  const [listing, setListing] = useState<AnswerOf<'files'>>()
  const refresh = () => attempt(async () => setListing(await call('files', {})))
  useEffect(() => void refresh(), [])
  return [listing, refresh]
}
