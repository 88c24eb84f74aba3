import type {Rule} from '../profile/profile.ts'
import type {Context, Counting, Field, Outcome} from './contract.ts'

/** What a strategy's `create` returns. */
export interface Giver {
  (context: Context): Outcome
  /**
   * Hears of an occurrence that is about to be asked for, so that it can work many out at once. This changes no
   * outcome, and never throws. It returns whether it wants to hear of more.
   */
  foresee?: (context: Context) => boolean
}

/** A rule whose strategy has been found and whose options have been checked. */
export interface BoundRule extends Rule {
  /** Absent on a rule that only shapes the structure. */
  binding?: {
    containers: boolean
    counting: Counting
    /** What it creates may have `foresee`. */
    foresees?: boolean
    /** The strategy's `create`. What that throws comes out as an XmlsmithError with the rule's place. */
    create(field: Field): Giver
  }
}
