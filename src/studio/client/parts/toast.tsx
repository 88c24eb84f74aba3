import {useLayoutEffect, useRef} from 'preact/hooks'
import {toast} from '../state/view.ts'
import {IconButton} from './icon.tsx'
import {NoteBox} from './note.tsx'

export function Toast() {
  const element = useRef<HTMLDivElement>(null)
  const news = toast.value
  // As a popover that is shown anew, it lies above any dialog.
  useLayoutEffect(() => {
    element.current!.togglePopover(false)
    if (news) element.current!.showPopover()
  }, [news])
  const dismiss = () => (toast.value = undefined)
  return (
    <div ref={element} class="toast" popover="manual" aria-live="polite">
      <div class="stack grow">
        {news?.text}
        {news?.notes?.map((note) => (
          <NoteBox note={note} tone={news.failed ? 'error' : 'warning'} />
        ))}
      </div>
      {news?.undo && <button onClick={() => (news.undo!(), dismiss())}>Undo</button>}
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  )
}
