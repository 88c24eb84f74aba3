import type {DocumentNode} from './contract.ts'

/** The top of the tree. It is another object each time that a document is written. */
export function documentOf(node: DocumentNode): DocumentNode {
  let top = node
  while (top.parent) top = top.parent
  return top
}
