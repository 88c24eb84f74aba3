import type {Spend} from '../../output.ts'
import type {Scope} from '../data.ts'

/** All that a template can reach besides its data. */
export interface Surroundings {
  now: Date
  zone: string
  uuid: () => string
  pathExists: (path: string) => boolean
  /** Told each top-level name that the data lacks. */
  missing: (name: string) => void
  spend: Spend
}

export interface Context extends Surroundings {
  scope: Scope
  /** What tags remember from one round of the innermost loop to the next. */
  rounds?: Map<object, unknown>
  /** How often each `cycle` has run in this template. */
  turns?: Map<object, number>
}

export type Template = (context: Context) => string

/** A fault in content. Whoever knows where the content stands turns it into an `XmlsmithError`. */
export class TemplateFault extends Error {
  readonly remedy: string

  constructor(message: string, remedy = 'Correct the template; docs/render-spec.md lists its tags and filters.') {
    super(message)
    this.remedy = remedy
  }
}
