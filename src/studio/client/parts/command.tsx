import {unsaved} from '../state/draft.ts'
import {copy} from '../state/view.ts'
import {IconButton} from './icon.tsx'

/** The command line that gives the same bytes. */
export function Command({text}: {text: string}) {
  return (
    <div class="command">
      <code>{text.split(/( )/).map((word) => (word === ' ' ? word : <span>{word}</span>))}</code>
      {unsaved.value && <span class="hint">once saved</span>}
      <IconButton icon="copy" label="Copy the command" onClick={() => copy(text)} />
    </div>
  )
}
