import {autocompletion, closeBrackets, closeBracketsKeymap, completeFromList} from '@codemirror/autocomplete'
import {defaultKeymap, history, historyKeymap} from '@codemirror/commands'
import {javascriptLanguage} from '@codemirror/lang-javascript'
import {bracketMatching, indentOnInput} from '@codemirror/language'
import {EditorView, keymap, lineNumbers} from '@codemirror/view'
import {useLayoutEffect, useRef} from 'preact/hooks'
import {highlighting} from '../parts/highlighting.ts'

const GLOBALS = completeFromList([
  {label: 'value', detail: 'without this rule'},
  {label: 'index', detail: 'the document, from 0'},
  {label: 'arrayIdx', detail: 'the repetition, from 0'},
  {label: 'path', detail: 'of this field'},
  {label: 'row', detail: 'the siblings by name'},
  {label: 'ref', detail: 'the value at a path'},
])

/** Tab is left to the page, so that the keyboard can get out again. */
export function CodeEditor({id, code, onCode}: {id: string; code: string; onCode: (code: string) => void}) {
  const host = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const latest = useRef(onCode)
  latest.current = onCode

  useLayoutEffect(() => {
    const view = new EditorView({
      parent: host.current!,
      doc: code,
      extensions: [
        [
          javascriptLanguage,
          highlighting,
          lineNumbers(),
          history(),
          bracketMatching(),
          closeBrackets(),
          indentOnInput(),
        ],
        autocompletion({override: [GLOBALS], icons: false, activateOnTyping: false}),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({id, 'aria-label': 'Code'}),
        EditorView.updateListener.of((update) => {
          if (update.docChanged && update.view.hasFocus) latest.current(update.state.doc.toString())
        }),
      ],
    })
    editor.current = view
    return () => view.destroy()
  }, [])

  useLayoutEffect(() => {
    const view = editor.current!
    if (view.hasFocus || view.state.doc.toString() === code) return
    view.dispatch({changes: {from: 0, to: view.state.doc.length, insert: code}})
  }, [code])

  return <div class="editor" ref={host} />
}
