import {standardKeymap} from '@codemirror/commands'
import {jsonLanguage} from '@codemirror/lang-json'
import {xmlLanguage} from '@codemirror/lang-xml'
import {Compartment, EditorState} from '@codemirror/state'
import {Decoration, EditorView, keymap, lineNumbers} from '@codemirror/view'
import {useLayoutEffect, useRef} from 'preact/hooks'
import {highlighting} from '../parts/highlighting.ts'
import {type Span, spanAt} from './spans.ts'

interface Props {
  file: {text: string; format: string; spans: Span[]}
  selected?: string
  faultyLines: number[]
  /** A line to scroll to. A new object scrolls again. */
  target?: {line: number}
  onPick: (path: string) => void
}

const language = new Compartment()
const marks = new Compartment()
const SELECTED = Decoration.mark({class: 'selected-node'})
const FAULTY = Decoration.line({class: 'faulty-line'})

/** The text of a document. A click, or Enter, picks the field at the cursor. */
export function DocumentView(props: Props) {
  const {file, selected, faultyLines, target} = props
  const host = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const latest = useRef(props)
  const shown = useRef<string | undefined>(undefined)
  latest.current = props

  useLayoutEffect(() => {
    const pick = ({state}: EditorView): boolean => {
      const span = state.selection.main.empty && spanAt(latest.current.file.spans, state.selection.main.head)
      if (span) latest.current.onPick((shown.current = span.path))
      return true
    }
    const view = new EditorView({
      parent: host.current!,
      extensions: [
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({'aria-label': 'Preview', inputmode: 'none'}),
        EditorView.domEventHandlers({click: (_event, view) => void pick(view)}),
        EditorView.lineWrapping,
        keymap.of([{key: 'Enter', run: pick}, ...standardKeymap]),
        lineNumbers(),
        highlighting,
        language.of([]),
        marks.of([]),
      ],
    })
    editor.current = view
    return () => view.destroy()
  }, [])

  useLayoutEffect(() => {
    editor.current!.dispatch({effects: language.reconfigure(file.format === 'json' ? jsonLanguage : xmlLanguage)})
  }, [file.format])

  useLayoutEffect(() => {
    const view = editor.current!
    const {scrollTop} = view.scrollDOM
    const changes = difference(view.state.doc.toString(), file.text)
    const doc = view.state.changes(changes).apply(view.state.doc)
    const spans = file.spans.filter(({path, from, markTo}) => path === selected && markTo > from)
    const ranges = [
      ...spans.map(({from, markTo}) => SELECTED.range(from, markTo)),
      ...[...new Set(faultyLines)].flatMap((line) => (line <= doc.lines ? FAULTY.range(doc.line(line).from) : [])),
    ]
    view.dispatch({changes, effects: marks.reconfigure(EditorView.decorations.of(Decoration.set(ranges, true)))})
    view.scrollDOM.scrollTop = scrollTop
    if (spans.length === 0 || shown.current === selected) return
    shown.current = selected
    view.dispatch({effects: EditorView.scrollIntoView(spans[0].from, {y: 'nearest', yMargin: 80})})
  }, [file, selected, faultyLines.join()])

  useLayoutEffect(() => {
    const {doc} = editor.current!.state
    const at = target && doc.line(Math.min(target.line, doc.lines)).from
    if (at !== undefined) editor.current!.dispatch({effects: EditorView.scrollIntoView(at, {y: 'center'})})
  }, [target])

  return <div class="document" ref={host} />
}

/** The one change that makes `text` of `old`, so that the editor keeps what it knows of the rest. */
function difference(old: string, text: string): {from: number; to: number; insert: string} {
  const most = Math.min(old.length, text.length)
  let [head, tail] = [0, 0]
  while (head < most && old[head] === text[head]) head++
  while (head + tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++
  return {from: head, to: old.length - tail, insert: text.slice(head, text.length - tail)}
}
