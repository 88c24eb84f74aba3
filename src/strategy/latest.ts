import {type Context, type DocumentNode, StrategyError} from './contract.ts'

/** Finds the last value that is not empty at a path of local names, among the nodes before the field. */
export function latestAt(path: string): (context: Context) => string | undefined {
  if (!/^(\/[^/@[\]*:]+)+(\/@[^/@[\]*:]+)?$/.test(path)) {
    throw new StrategyError(`"${path}" is not a path of plain names from the root.`, 'Write it like /order/item/@id.')
  }
  const steps = path.split('/').slice(1)

  /** `ancestry` leads to the field, and is given while `node` is on the way there. */
  function search(node: DocumentNode, depth: number, ancestry?: DocumentNode[]): string | undefined {
    if (depth === steps.length) return ancestry ? undefined : node.text() || undefined
    const step = steps[depth]
    const candidates = step.startsWith('@')
      ? [...node.attributeNodes()].filter(({name}) => name.local === step.slice(1))
      : node.elements((name) => name.local === step)
    const bound = ancestry ? (ancestry[depth + 1]?.order ?? 0) : Infinity
    let found: string | undefined
    for (const child of candidates) {
      if (child.order > bound || (child.order === bound && !ancestry?.[depth + 1])) break
      found = search(child, depth + 1, child.order === bound ? ancestry : undefined) ?? found
    }
    return found
  }

  return (context) => {
    const ancestry: DocumentNode[] = []
    for (let node: DocumentNode | undefined = context.node; node; node = node.parent) ancestry.push(node)
    return search(ancestry.reverse()[0], 0, ancestry)
  }
}
