import type {ValueSettings} from '../../values/maker.ts'
import type {ResolvePrefix} from '../../xsd/datatypes/simple-type.ts'
import type {Markup} from './markup.ts'
import type {NodePlan} from './node-plan.ts'
import type {Shape} from './shape.ts'

/** What a schema or a sample gives the plan: the shape of a file, and how each of its nodes is spelled. */
export interface Source {
  kind: 'schema' | 'sample'
  document: Shape
  /** A large schema that requires next to nothing, so that its optional parts are the document. */
  permissive?: boolean
  resolvePrefix: ResolvePrefix
  markup(plan: NodePlan): Markup
  values: ValueSettings
  /** Documents have IDs or identity constraints to keep. */
  identity?: boolean
}
