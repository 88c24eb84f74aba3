import {useRef, useState} from 'preact/hooks'
import {counted} from '../../../counted.ts'
import type {ListDefinition} from '../../../profile/profile.ts'
import type {Note} from '../../api.ts'
import {TextInput} from '../forms/text-input.tsx'
import {IconButton} from '../parts/icon.tsx'
import {NoteBox} from '../parts/note.tsx'
import {call, noteFrom} from '../server.ts'
import {change, patched, profile, rules} from '../state/draft.ts'
import {announce} from '../state/view.ts'

type Items = Extract<ListDefinition, unknown[]>
type Row = Record<string, string | number | boolean>

const lists = () => profile.value.lists ?? {}

function setList(name: string, list: ListDefinition | undefined): void {
  const next = patched(lists(), {[name]: list})
  change({lists: Object.keys(next).length > 0 ? next : undefined})
}

/** The profile's named lists. They come from the server with their files taken in, so each is an array. */
export function Lists() {
  const add = (stem: string, list: Items): void => {
    let name = stem
    for (let number = 2; name in lists(); number++) name = `${stem}${number}`
    setList(name, list)
  }
  const all = Object.entries(lists())
  return (
    <>
      <div class="bar">
        <span class="hint grow">For the strategy "list".</span>
        <button onClick={() => add('values', [])}>Add list</button>
        <button onClick={() => add('table', [{city: 'Vienna', country: 'AT'}])}>Add table</button>
      </div>
      <div class="scroll">
        {all.length === 0 && (
          <p class="empty">
            <strong>No lists yet</strong>A list holds values of your own. A table keeps those of one row together, such
            as a city and its country.
          </p>
        )}
        {all.map(([name, list]) => (
          <List key={name} name={name} items={list as Items} />
        ))}
      </div>
    </>
  )
}

function List({name, items}: {name: string; items: Items}) {
  const [isTable] = useState(typeof items[0] === 'object')
  const [fault, setFault] = useState<Note>()
  const typed = useRef('')

  async function read(text: string): Promise<void> {
    if (!isTable)
      return setList(
        name,
        text.split('\n').filter((line) => line.trim()),
      )
    typed.current = text
    const outcome = await call('table', {text}).catch(noteFrom)
    if (typed.current !== text) return
    setFault(Array.isArray(outcome) ? undefined : outcome)
    if (Array.isArray(outcome)) setList(name, outcome)
  }
  function remove(): void {
    setList(name, undefined)
    announce({text: 'The list is deleted.', undo: () => setList(name, items)})
  }

  return (
    <div class="stack list">
      <header>
        <input
          class="grow code"
          aria-label="Name of the list"
          defaultValue={name}
          onChange={(event) => rename(name, event.currentTarget)}
        />
        <span class="hint">{counted(items.length, isTable ? 'row' : 'value')}</span>
        <IconButton icon="trash" label={`Delete the list ${name}`} onClick={remove} />
      </header>
      <TextInput
        class="code"
        rows={6}
        aria-label={`Values of ${name}`}
        placeholder={isTable ? 'A header, then a row on each line' : 'One value on each line'}
        text={isTable ? csvOf(items as Row[]) : (items as string[]).join('\n')}
        onText={read}
      />
      {isTable && <p class="hint">CSV with a header, or cells pasted from a spreadsheet.</p>}
      {fault && <NoteBox note={fault} />}
    </div>
  )
}

/** The rules that use the list follow it. */
function rename(old: string, input: HTMLInputElement): void {
  const name = input.value.trim()
  if (!name || name in lists()) {
    if (name && name !== old) announce({text: `There is a list "${name}" already.`})
    input.value = old
    return
  }
  const renamed = rules.value.map((rule) =>
    rule.config?.list === old ? {...rule, config: {...rule.config, list: name}} : rule,
  )
  change({
    lists: Object.fromEntries(Object.entries(lists()).map(([key, list]) => [key === old ? name : key, list])),
    rules: profile.value.rules && renamed,
  })
}

function csvOf(rows: Row[]): string {
  const columns = [...new Set(rows.flatMap(Object.keys))]
  const cell = (text: string) => (/[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
  const lines = [columns, ...rows.map((row) => columns.map((column) => String(row[column] ?? '')))]
  return lines.map((cells) => cells.map(cell).join(',')).join('\n')
}
