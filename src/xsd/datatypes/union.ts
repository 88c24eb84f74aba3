import {memo} from './memo.ts'
import type {SimpleType} from './simple-type.ts'

/** The members of a union in order, each once. A member that is a union without facets gives way to its own members. */
export const flatMembers = memo((union: SimpleType): SimpleType[] => {
  const members: SimpleType[] = []
  const seen = new Set<SimpleType>()
  const pending = union.memberTypes?.toReversed() ?? []
  for (let member = pending.pop(); member; member = pending.pop()) {
    if (seen.has(member)) continue
    seen.add(member)
    const {memberTypes, facets} = member
    if (memberTypes && !facets.enumeration && facets.patterns.length === 0) pending.push(...memberTypes.toReversed())
    else members.push(member)
  }
  return members
})

/** Whether the meaning of a type's texts can depend on the namespaces in scope. */
export const usesPrefixes: (type: SimpleType) => boolean = memo((type) => {
  if (type.itemType) return usesPrefixes(type.itemType)
  return type.primitive === 'QName' || type.primitive === 'NOTATION' || flatMembers(type).some(usesPrefixes)
})
