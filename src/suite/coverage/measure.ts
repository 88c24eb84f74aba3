import {assess, type AssessedElement, prefixesAt} from '../../validate/assess.ts'
import type {XmlDocument} from '../../xml/tree.ts'
import type {Schema} from '../../xsd/model.ts'
import {type Goal, goalsAtCount, type Slot} from './goal.ts'
import type {CoverageModel} from './model.ts'

/** The goals that a document meets. Of an invalid document, the parts that fit the schema count. */
export function goalsMet(model: CoverageModel, schema: Schema, document: XmlDocument): Set<Goal> {
  const met = new Set<Goal>()
  const meet = (goals: (Goal | undefined)[]): void => goals.forEach((goal) => goal && !goal.reason && met.add(goal))

  function fill(slot: Slot, elements: AssessedElement[]): void {
    meet(goalsAtCount(slot, elements.length))
    if (slot.leaves.length === 1) return
    const shapes = new Set(elements.map(({declaration, type}) => model.shapeOf(declaration, type)))
    meet(slot.leaves.filter(({shape}) => shapes.has(shape)).map((leaf) => model.alternatives.get(leaf)))
  }

  const elements = assess(schema, document)
  const [rootSlot] = model.slots.get(model.document.plan.shape.content)!
  if (rootSlot.leaves.some(({shape}) => shape.declaration === elements[0].declaration))
    fill(rootSlot, elements.slice(0, 1))
  for (const {node, declaration, type, nil, attributes, children} of elements) {
    const shape = model.shapeOf(declaration, type)
    if (!shape) continue
    const resolvePrefix = prefixesAt(node)
    meet(nil ? [model.nils.get(declaration)] : (model.values.get(shape)?.metBy(node.textContent, resolvePrefix) ?? []))
    const byParticle = new Map<unknown, AssessedElement[]>()
    for (const child of children) {
      if (byParticle.has(child.particle)) byParticle.get(child.particle)!.push(child)
      else byParticle.set(child.particle, [child])
    }
    for (const slot of model.slots.get(shape.content) ?? []) {
      const [{shape: field}] = slot.leaves
      if (field.kind === 'element') {
        if (!nil) fill(slot, byParticle.get(slot.component) ?? [])
        continue
      }
      const attribute = attributes.find(({use}) => use === slot.component)
      meet(goalsAtCount(slot, Number(attribute !== undefined)))
      if (attribute) meet(model.values.get(field)?.metBy(attribute.node.value, resolvePrefix) ?? [])
    }
  }
  return met
}
