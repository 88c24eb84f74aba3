import {useEffect, useRef, useState} from 'preact/hooks'
import type {BatchNews, Note} from '../../api.ts'
import {download} from '../files.ts'
import {Labelled} from '../forms/labelled.tsx'
import {TextInput} from '../forms/text-input.tsx'
import {Command} from '../parts/command.tsx'
import {Modal} from '../parts/modal.tsx'
import {Segments} from '../parts/segments.tsx'
import {downloadAddress, noteFrom, runBatch} from '../server.ts'
import {change, commandFor, draft, profile, source} from '../state/draft.ts'
import {preview} from '../state/preview.ts'
import {stemOf} from '../words.ts'
import {BatchReport, type Run} from './batch-report.tsx'

/** Closing it cancels a batch that is running. */
export function BatchDialog() {
  const [count, setCount] = useState(String(profile.value.batchCount ?? 10))
  const [kind, setKind] = useState<'folder' | 'zip'>('folder')
  const [folder, setFolder] = useState('out')
  const [run, setRun] = useState<Run>()
  const controller = useRef<AbortController>(null)
  useEffect(() => () => controller.current?.abort(), [])
  const zip = `${stemOf(source.value!)}.zip`
  const output = kind === 'zip' ? zip : `${folder.replace(/\/+$/, '')}/`
  const invalid = preview.value?.verdict === 'invalid' || Boolean(run?.written?.invalid)

  async function generate(event: Event): Promise<void> {
    event.preventDefault()
    const {signal} = (controller.current = new AbortController())
    const warnings: Note[] = []
    const hear = ({warning, ...news}: BatchNews & Partial<Run>): void => {
      if (warning) warnings.push(warning)
      if (news.download) download(downloadAddress(news.download), zip)
      setRun((before) => ({...before!, ...news}))
    }
    setRun({state: 'running', output, warnings})
    const order = {...draft.value!, count: Number(count), folder: kind === 'folder' ? folder : undefined}
    await runBatch(order, signal, hear).catch((error) => signal.aborted || hear({error: noteFrom(error)}))
    hear({state: signal.aborted ? 'cancelled' : 'ended'})
  }

  return (
    <Modal title="Generate a batch">
      <form onSubmit={(event) => void generate(event)}>
        <fieldset disabled={run?.state === 'running'}>
          <Segments
            label="Output"
            value={kind}
            options={{folder: 'To a folder', zip: 'As a ZIP download'}}
            onChange={setKind}
          />
          <div class="columns">
            <Labelled label="Documents">
              {(labelling) => (
                <input
                  {...labelling}
                  type="number"
                  min={1}
                  autofocus
                  required
                  value={count}
                  onInput={(event) => setCount(event.currentTarget.value)}
                />
              )}
            </Labelled>
            <Labelled label="File names">
              {(labelling) => (
                <TextInput
                  {...labelling}
                  class="code"
                  placeholder="{root}_{seq:3}.xml"
                  text={profile.value.fileNamePattern ?? ''}
                  onText={(text) => change({fileNamePattern: text || undefined})}
                />
              )}
            </Labelled>
            {kind === 'folder' && (
              <Labelled label="Folder">
                {(labelling) => (
                  <input
                    {...labelling}
                    class="code"
                    required
                    value={folder}
                    onInput={(event) => setFolder(event.currentTarget.value)}
                  />
                )}
              </Labelled>
            )}
          </div>
        </fieldset>
        <Command text={commandFor('-n', count || '1', '-o', output, ...(invalid ? ['--no-fail-fast'] : []))} />
        {run && <BatchReport run={run} />}
        <footer>
          {kind === 'folder' && <span class="hint grow">Files of the same names in the folder are replaced.</span>}
          {run?.state === 'running' && (
            <button type="button" onClick={() => controller.current!.abort()}>
              Cancel
            </button>
          )}
          <button class="primary" disabled={run?.state === 'running'}>
            Generate
          </button>
        </footer>
      </form>
    </Modal>
  )
}
