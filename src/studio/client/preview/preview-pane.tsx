import {useLayoutEffect, useState} from 'preact/hooks'
import {counted} from '../../../counted.ts'
import {Command} from '../parts/command.tsx'
import {IconButton} from '../parts/icon.tsx'
import {commandFor, index} from '../state/draft.ts'
import {busy, errors, failure, files, preview} from '../state/preview.ts'
import {outline, query} from '../state/tree.ts'
import {copy, selection, tab} from '../state/view.ts'
import {DocumentView} from './document-view.tsx'
import {Problems} from './problems.tsx'
import {Steppers} from './steppers.tsx'

export function PreviewPane() {
  const [wanted, setWanted] = useState<string>()
  const [target, setTarget] = useState<{line: number}>()
  const all = files.value
  const file = all.find(({path}) => path === wanted) ?? all.find(({format}) => format !== 'other') ?? all.at(0)
  const nth = String(index.value + 1)
  const flags = [
    ...(index.value > 0 ? ['-n', nth, '--shard', `${nth}/${nth}`] : []),
    ...(preview.value?.verdict === 'invalid' ? ['--no-fail-fast'] : []),
    ...(file?.path === undefined ? [] : ['-o', 'out']),
  ]
  const selected = selection.value.path
  useLayoutEffect(() => {
    const holder = [file ?? [], all].flat().find(({spans}) => spans.some(({path}) => path === selected))
    if (holder) setWanted(holder.path)
  }, [selected])

  return (
    <section class="pane preview" aria-label="Preview of the document" aria-busy={busy.value}>
      <div class="bar">
        <Verdict />
        <Steppers />
        <IconButton
          icon="copy"
          label="Copy the document"
          disabled={!file}
          onClick={() => copy(preview.value!.files[all.indexOf(file!)].text)}
        />
      </div>
      {file?.path !== undefined && (
        <div class="bar">
          <select
            class="grow"
            aria-label="File"
            value={file.path}
            onChange={(event) => setWanted(event.currentTarget.value)}
          >
            {all.map(({path}) => (
              <option>{path}</option>
            ))}
          </select>
        </div>
      )}
      <div class={failure.value ? 'sheet stale' : 'sheet'}>
        {file?.format === 'other' ? (
          <p class="empty">This file is copied as it is.</p>
        ) : (
          file && (
            <DocumentView
              file={file}
              selected={selected}
              faultyLines={errors.value.flatMap(({at}) => at?.line ?? [])}
              target={target}
              onPick={pick}
            />
          )
        )}
      </div>
      {preview.value?.cut && <p class="aside">This is only the start of a long document. A batch writes all of it.</p>}
      <Problems onLine={(line) => setTarget({line})} />
      <Command text={commandFor(...flags)} />
    </section>
  )
}

function pick(path: string): void {
  selection.value = {path}
  tab.value = 'Fields'
  query.value = ''
}

function Verdict() {
  const [tone, text] = verdictOf()
  return (
    <span class="grow">
      <span class={`verdict ${tone}`} role="status">
        {text}
      </span>
    </span>
  )
}

function verdictOf(): [tone: string, text: string] {
  if (failure.value) return ['error', 'Cannot generate']
  if (!preview.value) return ['', 'Generating…']
  const {verdict, problemCount} = preview.value
  if (verdict === 'valid') return ['good', 'Valid']
  if (verdict === 'invalid') return ['error', `Invalid: ${counted(problemCount, 'problem')}`]
  return ['', outline.value?.kind === 'sample' ? 'From a sample' : 'Not validated']
}
