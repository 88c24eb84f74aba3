import {type CoverageItem, type CoverageReport, percentOf} from './report.ts'

export function headline({root, documents, covered, total, percent}: CoverageReport): string {
  return `${percent}% of ${root}: ${covered} of ${total} items in ${documents} document${documents === 1 ? '' : 's'}`
}

/** A table by kind, then at most `listed` gaps and as many unreachable items. */
export function textReport(report: CoverageReport, listed: number): string {
  const width = String(report.total).length
  const rows = Object.entries(report.kinds).map(([kind, {covered, total}]) => {
    const [part, whole] = [covered, total].map((count) => String(count).padStart(width))
    return `  ${kind.padEnd(12)}${part} of ${whole}  ${percentOf(covered, total).toFixed(1).padStart(5)}%`
  })
  const sections = [
    section('Not covered', report.gaps, listed),
    section('Cannot be reached', report.unreachable, listed),
  ]
  return [headline(report), ...rows, ...sections.flat()].join('\n')
}

function section(title: string, items: CoverageItem[], listed: number): string[] {
  if (items.length === 0) return []
  const lines = items.slice(0, listed).map(({path, what, reason}) => `  ${path} ${what}${reason ? `: ${reason}` : ''}`)
  return ['', `${title}:`, ...lines, ...(items.length > listed ? [`  and ${items.length - listed} more`] : [])]
}
