import {useLayoutEffect, useRef} from 'preact/hooks'
import {counted} from '../../../counted.ts'
import {IconButton} from '../parts/icon.tsx'
import {values} from '../state/preview.ts'
import {collapseAll, expandAll, found, isLoaded, query, rows, setUnfolded, unfolded} from '../state/tree.ts'
import {attempt, copy, selection} from '../state/view.ts'
import {parentOf} from '../words.ts'
import {FieldRow} from './field-row.tsx'

export function FieldTree() {
  const tree = useRef<HTMLDivElement>(null)
  const active = rows.value.findIndex(({field}) => field.path === selection.value.path)
  useLayoutEffect(() => {
    tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({block: 'nearest'})
  }, [selection.value.path, active >= 0, found.value])

  const fromSearch = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return
    event.preventDefault()
    goTo(0)
    tree.current!.focus()
  }
  return (
    <>
      <div class="bar">
        <input
          id="search"
          type="search"
          class="grow"
          placeholder="Search fields"
          aria-label="Search fields"
          autocomplete="off"
          value={query.value}
          onInput={(event) => (query.value = event.currentTarget.value)}
          onKeyDown={fromSearch}
        />
        <IconButton icon="expand" label="Expand all" disabled={!!found.value} onClick={() => attempt(expandAll)} />
        <IconButton icon="collapse" label="Collapse all" disabled={!!found.value} onClick={collapseAll} />
      </div>
      <div
        ref={tree}
        class="tree"
        role="tree"
        aria-label="Fields"
        tabIndex={0}
        aria-activedescendant={active < 0 ? undefined : `field-${active}`}
        onKeyDown={(event) => onKey(event, active)}
      >
        {rows.value.map(({field, depth}, at) => (
          <FieldRow key={field.path} id={`field-${at}`} field={field} depth={depth} selected={at === active} />
        ))}
        {isLoaded.value && rows.value.length === 0 && (
          <p class="empty">{found.value ? 'No field has such a name.' : 'There are no fields.'}</p>
        )}
      </div>
      {found.value?.partial && rows.value.length > 0 && (
        <p class="aside">The nearest {counted(rows.value.length, 'field')}. Add words of the path to narrow them.</p>
      )}
    </>
  )
}

function goTo(at: number): void {
  const row = rows.value.at(Math.max(0, Math.min(at, rows.value.length - 1)))
  if (row) selection.value = {path: row.field.path}
}

/** The keys of the ARIA tree pattern. */
function onKey(event: KeyboardEvent, active: number): void {
  const {path = '', hasChildren = false} = rows.value[active]?.field ?? {}
  const foldable = hasChildren && !found.value
  const open = foldable && unfolded.value.has(path)
  const parent = rows.value.findIndex(({field}) => field.path === parentOf(path))
  const value = values.value.get(path)?.at(0)
  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowDown: () => goTo(active + 1),
    ArrowUp: () => goTo(active - 1),
    PageDown: () => goTo(active + 15),
    PageUp: () => goTo(active - 15),
    Home: () => goTo(0),
    End: () => goTo(Infinity),
    ArrowRight: () => (open ? goTo(active + 1) : foldable && setUnfolded(path, true)),
    ArrowLeft: () => (open ? setUnfolded(path, false) : parent >= 0 && goTo(parent)),
    Enter: () => document.querySelector<HTMLElement>('.rule-editor select')?.focus(),
    c: event.ctrlKey || event.metaKey ? () => value !== undefined && copy(value) : undefined,
  }
  const action = actions[event.key]
  if (!action) return
  event.preventDefault()
  action()
}
