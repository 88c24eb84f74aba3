import type {Tag} from '../documents/tag.ts'
import type {ComplexType, Type} from '../model.ts'
import type {Symbols} from './symbols.ts'

/** What the builders of one schema's components share. */
export interface Build {
  symbols: Symbols
  anyType: ComplexType
  /** The component that each tag has given. */
  built: Map<Tag, unknown>
  /** The tag that each type came from, for its annotation. */
  origins: Map<Type, Tag>
}

/** Makes a builder give one component for each tag, however often it is asked. */
export function once<Component extends object>(
  make: (tag: Tag, build: Build) => Component,
): (tag: Tag, build: Build) => Component {
  return (tag, build) => {
    let component = build.built.get(tag) as Component | undefined
    if (!component) build.built.set(tag, (component = make(tag, build)))
    return component
  }
}
