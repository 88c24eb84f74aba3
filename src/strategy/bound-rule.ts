import type {Rule} from '../profile/profile.ts'
import type {Context, Counting, Field, Outcome} from './contract.ts'

/** A rule whose strategy has been found and whose options have been checked. */
export interface BoundRule extends Rule {
  /** Absent on a rule that only shapes the structure. */
  binding?: {
    containers: boolean
    counting: Counting
    /** The strategy's `create`. What that throws comes out as an XmlsmithError with the rule's place. */
    create(field: Field): (context: Context) => Outcome
  }
}
