import type {Selection} from './selection.ts'
import type {FilterOf} from './traversal.ts'

export type Filter = FilterOf<Selection>

/** A value to equal, several of which one must be equal, or a pattern to find. */
type Wanted = string | readonly string[] | RegExp

function fits(value: string | undefined, wanted: Wanted): boolean {
  if (value === undefined) return false
  return wanted instanceof RegExp ? value.search(wanted) >= 0 : [wanted].flat().includes(value)
}

const passes = (filter: Filter, item: Selection, index: number): boolean =>
  typeof filter === 'string' ? item.is(filter) : filter(item, index)

/** Filters for `filter`, `not`, `is`, `children` and the like. They combine with CSS selectors and your own functions. */
export const where = {
  and:
    (...filters: Filter[]): Filter =>
    (item, index) =>
      filters.every((each) => passes(each, item, index)),
  or:
    (...filters: Filter[]): Filter =>
    (item, index) =>
      filters.some((each) => passes(each, item, index)),
  not:
    (filter: Filter): Filter =>
    (item, index) =>
      !passes(filter, item, index),
  /** By the name without its prefix. */
  name:
    (wanted: Wanted): Filter =>
    (item) =>
      fits(item.localName(), wanted),
  /** No namespace is the empty string. */
  namespace:
    (wanted: Wanted): Filter =>
    (item) =>
      fits(item.namespace() ?? '', wanted),
  text:
    (wanted: Wanted): Filter =>
    (item) =>
      fits(item.text(), wanted),
  attr:
    (name: string, wanted: Wanted = /^/): Filter =>
    (item) =>
      fits(item.attr(name), wanted),
}
