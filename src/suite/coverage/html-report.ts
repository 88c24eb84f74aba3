import {basename} from 'node:path'
import {escapeAttribute as escape} from '../../xml/escape.ts'
import type {Goal, Site} from './goal.ts'
import {REPORT_STYLE} from './html-style.ts'
import {type Measurement, percentOf, reportOf} from './report.ts'

/** Branches start open until about this many rows show. */
const OPEN_ROWS = 60

interface Count {
  covered: number
  total: number
  items: number
}

/** One page with no scripts and no other files. */
export function htmlReport(measurement: Measurement): string {
  const {model, met, excuses} = measurement
  const {root, documents, covered, total, percent, kinds, unreachable} = reportOf(measurement)
  const counts = countsOf(measurement)
  const shown = (site: Site): Site[] => site.children.filter((child) => counts.get(child)!.items > 0)

  const open = new Set<Site>()
  let rows = 0
  for (const site of model.sites) {
    const {covered, total} = counts.get(site)!
    const visible = site.parent === model.document || (open.has(site.parent!) && covered < total)
    if (visible && (rows === 0 || rows + shown(site).length <= OPEN_ROWS)) rows += open.add(site) && shown(site).length
  }

  function chip(goal: Goal): string {
    const reason = goal.reason ?? excuses?.get(goal)
    const [state, mark] = goal.reason ? ['never', '–'] : met.has(goal) ? ['met', '✓'] : ['gap', '✗']
    const line = goal.place?.line && `${basename(goal.place.file ?? '')}:${goal.place.line}`
    const title = [goal.kind, line, reason].filter(Boolean).join(', ')
    return `<span class="chip ${state}" title="${escape(title)}">${mark} ${escape(goal.text.replace(/^(is|has|occurs) /, ''))}</span>`
  }

  function row(site: Site): string {
    const {step, path, shape} = site.plan
    const type = shape.type?.name?.local ?? ''
    const count = counts.get(site)!
    const name = `<span class="name" title="${escape(path)}"><b>${escape(step)}</b> <i>${escape(type)}</i></span>`
    return `${name}<span class="chips">${site.goals.map(chip).join('')}</span>${meter(count.covered, count.total)}`
  }

  const tree: string[] = []
  for (const stack: (Site | string)[] = shown(model.document).reverse(); stack.length > 0;) {
    const site = stack.pop()!
    if (typeof site === 'string') {
      tree.push(site)
      continue
    }
    const done = counts.get(site)!.covered === counts.get(site)!.total ? 'done' : ''
    const children = shown(site)
    if (children.length === 0) tree.push(`<div class="row ${done}">${row(site)}</div>`)
    else
      tree.push(`<details class="${done}"${open.has(site) ? ' open' : ''}><summary class="row">${row(site)}</summary>`)
    if (children.length > 0) stack.push('</details>', ...children.reverse())
  }

  const cards = Object.entries(kinds).map(([kind, count]) => `<li>${kind}${meter(count.covered, count.total)}</li>`)
  const reasons = unreachable.map(
    ({path, what, reason}) => `<li><b>${escape(path)}</b> ${escape(`${what}: ${reason}`)}</li>`,
  )
  return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Coverage of ${escape(root)}</title>
<style>${REPORT_STYLE}</style>
<h1>${percent}% <span>of ${escape(root)} is covered</span></h1>
<p>${covered} of ${total} items, in ${documents} document${documents === 1 ? '' : 's'}. A type is listed once, at its shortest path, and counts wherever it is used.</p>
<ul class="kinds">${cards.join('')}</ul>
<input type="checkbox" id="gaps"><label for="gaps">Show only the gaps</label>
<main>
${tree.join('\n')}
</main>
${reasons.length > 0 ? `<h2>Cannot be reached</h2><ul>${reasons.join('\n')}</ul>` : ''}
</html>
`
}

/** The goals at and below each site. */
function countsOf({model, met}: Measurement): Map<Site, Count> {
  const counts = new Map<Site, Count>()
  for (const site of model.sites.toReversed()) {
    const reachable = site.goals.filter(({reason}) => !reason)
    const count = {
      covered: reachable.filter((goal) => met.has(goal)).length,
      total: reachable.length,
      items: site.goals.length,
    }
    for (const child of site.children) {
      for (const key of ['covered', 'total', 'items'] as const) count[key] += counts.get(child)![key]
    }
    counts.set(site, count)
  }
  return counts
}

function meter(covered: number, total: number): string {
  const bar = `<span class="bar"><span style="width:${percentOf(covered, total)}%"></span></span>`
  return `<span class="meter">${covered}/${total}${bar}</span>`
}
