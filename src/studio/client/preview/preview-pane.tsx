import {useState} from 'preact/hooks'
import type {Note} from '../../api.ts'
import {Command} from '../parts/command.tsx'
import {IconButton} from '../parts/icon.tsx'
import {NoteText} from '../parts/note.tsx'
import {commandFor, index, rules} from '../state/draft.ts'
import {busy, errors, failure, files, preview, warnings} from '../state/preview.ts'
import {outline, query} from '../state/tree.ts'
import {copy, selection, selectRule, tab} from '../state/view.ts'
import {counted} from '../words.ts'
import {DocumentView} from './document-view.tsx'
import {Steppers} from './steppers.tsx'

export function PreviewPane() {
  const [wanted, setWanted] = useState<string>()
  const [target, setTarget] = useState<{line: number}>()
  const all = files.value
  const file = all.find(({path}) => path === wanted) ?? all.find(({format}) => format !== 'other') ?? all.at(0)
  const notes = [...errors.value, ...warnings.value]
  const nth = String(index.value + 1)
  const flags = [
    ...(index.value > 0 ? ['-n', nth, '--shard', `${nth}/${nth}`] : []),
    ...(preview.value?.verdict === 'invalid' ? ['--no-fail-fast'] : []),
    ...(file?.path === undefined ? [] : ['-o', 'out']),
  ]
  const show = ({rule, at}: Note): void => {
    if (at) setTarget({line: at.line})
    if (rule !== undefined && rule < rules.value.length) selectRule(rule)
    else if (at) selection.value = {path: at.path.replace(/\[\d+]/g, '')}
  }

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
              selected={selection.value.path}
              faultyLines={errors.value.flatMap(({at}) => at?.line ?? [])}
              target={target}
              onPick={pick}
            />
          )
        )}
      </div>
      {preview.value?.cut && (
        <p class="aside">The preview ends here, as the document is long. A batch writes all of it.</p>
      )}
      {notes.length > 0 && (
        <ul class="notes" aria-label="Problems">
          {notes.map((note, at) => (
            <li>
              <button class={at < errors.value.length ? 'note error' : 'note warning'} onClick={() => show(note)}>
                <NoteText note={note} />
              </button>
            </li>
          ))}
        </ul>
      )}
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
