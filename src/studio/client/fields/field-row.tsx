import type {Field} from '../../api.ts'
import {Icon} from '../parts/icon.tsx'
import {rules} from '../state/draft.ts'
import {faultyRules, matches, values} from '../state/preview.ts'
import {found, setUnfolded, unfolded} from '../state/tree.ts'
import {selection} from '../state/view.ts'
import {gistOf, occurrence, parentOf, stepOf} from '../words.ts'

interface Props {
  id: string
  field: Field
  depth: number
  selected: boolean
}

export function FieldRow({id, field, depth, selected}: Props) {
  const {path, occurs, sample} = field
  const foldable = field.hasChildren && !found.value
  const open = unfolded.value.has(path)
  const own = rules.value.findIndex(({xpath, enabled}) => xpath === path && enabled !== false)
  const ruling = matches.value[path]?.[0] ?? own
  const gist = rules.value[ruling] && gistOf(rules.value[ruling])
  const value = field.hasValue ? values.value.get(path)?.at(0) : undefined
  const toggle = () => foldable && setUnfolded(path, !open)
  return (
    <div
      id={id}
      class={values.value.has(path) || values.value.size === 0 ? 'field' : 'field absent'}
      role="treeitem"
      data-path={path}
      aria-level={depth + 1}
      aria-selected={selected}
      aria-expanded={foldable ? open : undefined}
      style={{'--depth': depth}}
      onClick={() => (selection.value = {path})}
      onDblClick={toggle}
    >
      <span class="twisty" onClick={toggle} onDblClick={(event) => event.stopPropagation()}>
        {foldable && <Icon name={open ? 'down' : 'right'} />}
      </span>
      <span class="name" title={field.documentation}>
        {stepOf(field)}
      </span>
      {(occurs[0] !== 1 || occurs[1] !== 1) && (
        <span class="occurs" title={occurrence(occurs)}>
          {occurs[0] === occurs[1] ? `×${occurs[0]}` : occurs[1] === null ? `${occurs[0]}+` : occurs.join('–')}
        </span>
      )}
      {gist && <span class={faultyRules.value.has(ruling) ? 'badge error' : 'badge'}>{gist}</span>}
      <span class="type">{sample === undefined && !gist && field.type}</span>
      {sample !== undefined && sample !== value && <span class="value before">{sample}</span>}
      {value !== undefined && <span class="value">{value}</span>}
      {found.value && (
        <span class="above" title={path}>
          {parentOf(path) || '/'}
        </span>
      )}
    </div>
  )
}
