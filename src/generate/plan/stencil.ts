import {Piece} from '../../io/byte-writer.ts'
import type {NodePlan} from './node-plan.ts'

/**
 * The text of an element whose fields are all required and have no rule, with the markup between two values merged
 * into one piece. Such an element is written without making its children, unless something looks at them.
 */
export interface Stencil {
  holes: {before: Piece; field: NodePlan}[]
  end: Piece
}

export function stencilOf(plan: NodePlan): Stencil | undefined {
  const {source} = plan.plan
  if (source.kind !== 'schema' || source.identity || plan.hasOutcome || plan.depth < 2) return undefined
  const fields = plan.steps!.map(({single}) => single)
  const isPlain = (field: NodePlan | undefined): field is NodePlan =>
    field !== undefined && field.shape.value !== undefined && !field.shape.content && !field.rule && !field.nilled
  if (!fields.every(isPlain) || fields.every(({attribute}) => attribute)) return undefined

  let [text, start] = [plan.markup.open.text, plan.markup.start.text]
  const holes = fields.map((field) => {
    const {head, end} = field.markup
    const before = new Piece(text + (field.attribute ? '' : start) + head.text)
    text = end.text
    if (!field.attribute) start = ''
    return {before, field}
  })
  return {holes, end: new Piece(text + plan.markup.close.text)}
}
