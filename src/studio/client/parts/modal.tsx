import type {ComponentChildren} from 'preact'
import {useLayoutEffect, useRef} from 'preact/hooks'
import {dialog, toast} from '../state/view.ts'
import {IconButton} from './icon.tsx'

interface Props {
  title: string
  narrow?: boolean
  onClose?: () => void
  children: ComponentChildren
}

/** The browser's own dialog keeps the focus inside, closes on Escape, and gives the focus back. */
export function Modal({title, narrow, onClose = close, children}: Props) {
  const element = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const shown = element.current!
    shown.showModal()
    return () => shown.close()
  }, [])
  return (
    <dialog ref={element} class={narrow ? 'narrow' : ''} aria-label={title} onCancel={onClose}>
      <h2>{title}</h2>
      {children}
      <span class="corner">
        <IconButton icon="close" label="Close" onClick={onClose} />
      </span>
    </dialog>
  )
}

/** What went wrong in a dialog goes with it. */
function close(): void {
  dialog.value = undefined
  if (toast.value?.failed) toast.value = undefined
}
