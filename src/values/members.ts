import {derivesFromBuiltin} from '../xsd/datatypes/derive.ts'
import {withPatterns} from '../xsd/datatypes/facets.ts'
import {memo} from '../xsd/datatypes/memo.ts'
import {tokenFormOf} from '../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {flatMembers} from '../xsd/datatypes/union.ts'

const ONE_WORD = [{value: '\\S+'}]
const MAY_HOLD_SPACES = ['string', 'anyURI', 'hexBinary', 'base64Binary', undefined]

/** The values of a type that can stand in a list: those that are not empty and hold no white space. */
export const itemTypeOf = memo((type: SimpleType): SimpleType => {
  return MAY_HOLD_SPACES.includes(type.primitive) && !tokenFormOf(type) ? withPatterns(type, [ONE_WORD]) : type
})

/** The members of a union, each with the union's patterns, and with unions among them opened up. */
export const membersOf = memo((union: SimpleType): SimpleType[] => {
  return flatMembers(union).flatMap((written) => {
    const member = withPatterns(written, union.facets.patterns)
    return member.memberTypes && !member.facets.enumeration ? membersOf(member) : [member]
  })
})

/** The higher, the more a value of this type needs from the rest of its document. */
export function neediness(type: SimpleType): number {
  if (type.itemType) return neediness(type.itemType)
  if (type.memberTypes) return Math.min(...flatMembers(type).map(neediness))
  return ['QName', 'ID', 'NOTATION', 'IDREF', 'ENTITY'].findIndex((builtin) => derivesFromBuiltin(type, builtin)) + 1
}
