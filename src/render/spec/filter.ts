import {nameRegex} from '../../profile/name-regex.ts'
import type {Context} from './django/context.ts'
import type {Filter} from './specification.ts'

/** The items whose text the filter's regular expression finds something in. */
export function passing<T>(items: T[], textOf: (item: T) => string, {pattern, spot}: Filter, context: Context): T[] {
  const regex = nameRegex(pattern(context), spot.place)
  return items.filter((item) => regex.test(textOf(item)))
}
