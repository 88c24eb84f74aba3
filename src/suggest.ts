import {distance} from 'fastest-levenshtein'

/** The candidate most like `name`, ignoring case. Undefined only when there are no candidates. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let bestDistance = Infinity
  for (const candidate of candidates) {
    const gap = distance(name.toLowerCase(), candidate.toLowerCase())
    if (gap < bestDistance) [best, bestDistance] = [candidate, gap]
  }
  return best
}

/** `Did you mean "x"?` when a candidate is close enough to be what the user meant. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const best = nearest(name, candidates)
  if (best === undefined) return undefined
  const close = distance(name.toLowerCase(), best.toLowerCase()) <= Math.max(2, name.length / 2)
  return close ? `Did you mean "${best}"?` : undefined
}
