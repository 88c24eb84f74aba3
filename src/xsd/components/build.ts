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
export function once<Component>(make: (tag: Tag, build: Build) => Component): (tag: Tag, build: Build) => Component {
  return (tag, build) => {
    if (!build.built.has(tag)) build.built.set(tag, make(tag, build))
    return build.built.get(tag) as Component
  }
}
