import {useEffect} from 'preact/hooks'
import {FieldTree} from './fields/field-tree.tsx'
import {Inspector} from './fields/inspector.tsx'
import {PreviewPane} from './preview/preview-pane.tsx'
import {Lists} from './rules/lists.tsx'
import {RulesTable} from './rules/rules-table.tsx'
import {Settings} from './rules/settings.tsx'
import {profile, rules} from './state/draft.ts'
import {type Tab, tab} from './state/view.ts'

const PANELS = {Fields: FieldTree, Rules: RulesTable, Lists, Settings}
const TABS = Object.keys(PANELS) as Tab[]

export function Workbench() {
  useEffect(() => {
    addEventListener('keydown', slashSearches)
    return () => removeEventListener('keydown', slashSearches)
  }, [])
  const Panel = PANELS[tab.value]
  const counts: Partial<Record<Tab, number>> = {
    Rules: rules.value.length,
    Lists: Object.keys(profile.value.lists ?? {}).length,
  }
  return (
    <main class="workbench">
      <section class="pane" aria-label="Fields and rules">
        <div class="bar tabs" role="tablist" onKeyDown={stepTabs}>
          {TABS.map((name) => (
            <button
              id={`tab-${name}`}
              role="tab"
              aria-selected={name === tab.value}
              tabIndex={name === tab.value ? 0 : -1}
              onClick={() => (tab.value = name)}
            >
              {name}
              {Boolean(counts[name]) && <span class="count">{counts[name]}</span>}
            </button>
          ))}
        </div>
        <div class="panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
          <Panel />
        </div>
      </section>
      <Inspector />
      <PreviewPane />
    </main>
  )
}

function stepTabs({key}: KeyboardEvent): void {
  const by = {ArrowRight: 1, ArrowLeft: -1}[key]
  if (!by) return
  tab.value = TABS.at((TABS.indexOf(tab.value) + by) % TABS.length)!
  document.getElementById(`tab-${tab.value}`)!.focus()
}

function slashSearches(event: KeyboardEvent): void {
  if (event.key !== '/' || (event.target as Element).closest('input, textarea, .editor, dialog')) return
  event.preventDefault()
  tab.value = 'Fields'
  requestAnimationFrame(() => document.getElementById('search')?.focus())
}
