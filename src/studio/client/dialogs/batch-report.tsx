import {counted} from '../../../counted.ts'
import type {BatchNews, Coverage, Note} from '../../api.ts'
import {NoteBox} from '../parts/note.tsx'
import {outline} from '../state/tree.ts'
import {number, size, titleOf} from '../words.ts'

export interface Run extends Omit<BatchNews, 'warning'> {
  state: 'running' | 'ended' | 'cancelled'
  output: string
  warnings: Note[]
}

const MOST_WARNINGS = 5
/** For the kinds of coverage whose own name says too little. */
const KIND_TITLES: Record<string, string | undefined> = {
  present: 'Fields present',
  absent: 'Fields left out',
  branch: 'Choice branches',
  type: 'Derived types',
  enumeration: 'Listed values',
  least: 'Fewest repeats',
  most: 'Most repeats',
  boundary: 'Boundary values',
}

export function BatchReport({run}: {run: Run}) {
  const {state, progress, written, coverage, error, warnings} = run
  const unmeasured = written && !coverage && !error && outline.value?.kind === 'schema'
  return (
    <div class="report">
      <p role="status">{statusOf(run)}</p>
      {state === 'running' && !written && (
        <progress aria-label="Documents written" max={progress?.total ?? 1} value={progress?.documents ?? 0} />
      )}
      {error && <NoteBox note={error} />}
      {warnings.slice(0, MOST_WARNINGS).map((note) => (
        <NoteBox note={note} tone="warning" />
      ))}
      {warnings.length > MOST_WARNINGS && (
        <p class="hint">The command shows {counted(warnings.length - MOST_WARNINGS, 'more warning')}.</p>
      )}
      {unmeasured && (
        <p class="hint">
          {state === 'running' ? 'Measuring coverage…' : 'For the coverage of this batch, run "xmlsmith coverage".'}
        </p>
      )}
      {coverage && <CoverageChart coverage={coverage} of={written!.documents} />}
    </div>
  )
}

function statusOf({state, output, progress, written, error}: Run): string {
  if (written) {
    const invalid = written.invalid > 0 ? ` Invalid among them: ${number(written.invalid)}.` : ''
    return `Wrote ${counted(written.documents, 'document')} (${size(written.bytes)}) to ${output}${invalid && '.'}${invalid}`
  }
  if (error) return 'The batch failed.'
  if (state !== 'running') return output.endsWith('/') ? `Cancelled. The files in ${output} are whole.` : 'Cancelled.'
  return progress
    ? `${number(progress.documents)} of ${counted(progress.total, 'document')}, ${size(progress.bytes)}`
    : 'Starting…'
}

function CoverageChart({coverage, of}: {coverage: Coverage; of: number}) {
  const {documents, covered, total, percent, kinds, gaps} = coverage
  return (
    <section class="coverage" aria-label="Schema coverage">
      <p>
        <strong>{percent}%</strong> of the schema is covered
        {documents < of && ` by the first ${counted(documents, 'document')}`}
      </p>
      <div class="meters">
        {Object.entries(kinds).map(([kind, counts]) => [
          <span>{KIND_TITLES[kind] ?? titleOf(kind)}</span>,
          <progress aria-label={titleOf(kind)} max={counts.total} value={counts.covered} />,
          <span class="hint">
            {number(counts.covered)} of {number(counts.total)}
          </span>,
        ])}
      </div>
      {gaps.length > 0 && (
        <details>
          <summary>{counted(total - covered, 'case')} that no document shows</summary>
          <ul>
            {gaps.map(({path, what}) => (
              <li>
                <code>{path}</code> {what}
              </li>
            ))}
          </ul>
          <p class="hint">
            "xmlsmith coverage" lists every one, and "xmlsmith suite valid" writes documents that cover them.
          </p>
        </details>
      )}
    </section>
  )
}
