import {XSD_NAMESPACE, XSI_NAMESPACE} from '../../xml/names.ts'
import {isCalendarKind} from '../../xsd/datatypes/calendar.ts'
import {expressionOfStep, lengthSpan, type Span} from '../../xsd/datatypes/facets.ts'
import {NC_NAME, tokenFormOf} from '../../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import {flatMembers} from '../../xsd/datatypes/union.ts'
import {intersection} from '../../xsd/pattern/automaton.ts'
import {ANY_CHAR, choice, EMPTY, type Expression, literal, repeat, sequence} from '../../xsd/pattern/expression.ts'
import {enumeratedValues} from '../enumeration.ts'
import {isNumber} from '../ladders/ladders.ts'
import type {ValueSettings} from '../maker.ts'
import {itemTypeOf} from '../members.ts'
import {calendarForm} from './calendar.ts'
import {durationForm} from './durations.ts'
import {form, type Latitude} from './form.ts'
import {numberForm} from './numbers.ts'

/** The texts of a type, as an expression and the number of characters that they may have. */
export interface Texts {
  expression: Expression
  span: Span
}

const ANY_LENGTH: Span = {min: 0, max: Infinity}
const NORMALIZED = {preserve: '[\\s\\S]*', replace: '[^\\t\\n\\r]*', collapse: '(\\S+( \\S+)*)?'}

/**
 * The normalised texts of a type under all its facets, in the spellings that both Xerces and libxml2 accept. Near the
 * bounds of floats, dates and durations a few of them may be out of range.
 */
export function textsOf(type: SimpleType, latitude: Latitude, settings: ValueSettings): Texts {
  const enumerated = enumeratedValues(type, settings)
  if (enumerated) return {expression: choice(enumerated.map(literal)), span: ANY_LENGTH}
  const countsCharacters = type.variety === 'atomic' && ['string', 'anyURI', undefined].includes(type.primitive)
  return {
    expression: intersection([lexicalForm(type, latitude, settings), ...type.facets.patterns.map(expressionOfStep)]),
    span: countsCharacters ? lengthSpan(type.facets) : ANY_LENGTH,
  }
}

function wholeForm(type: SimpleType, latitude: Latitude, settings: ValueSettings): Expression {
  const {expression, span} = textsOf(type, latitude, settings)
  if (span.min === 0 && span.max === Infinity) return expression
  return intersection([expression, repeat(ANY_CHAR, span.min, span.max)])
}

function lexicalForm(type: SimpleType, latitude: Latitude, settings: ValueSettings): Expression {
  const span = lengthSpan(type.facets)
  if (type.memberTypes) return choice(flatMembers(type).map((member) => wholeForm(member, latitude, settings)))
  if (type.itemType) return listForm(wholeForm(itemTypeOf(type.itemType), latitude, settings), span)
  if (isNumber(type)) return numberForm(type, latitude)
  if (isCalendarKind(type.primitive)) return calendarForm(type, type.primitive, latitude, settings.anchor)
  switch (type.primitive) {
    case 'duration':
      return durationForm(type, latitude)
    case 'boolean':
      return form('true|false|1|0')
    case 'hexBinary':
      return repeat(form(latitude === 'usual' ? '[0-9A-F]{2}' : '[0-9A-Fa-f]{2}'), span.min, span.max)
    case 'base64Binary':
      return base64Form(span, latitude)
    case 'anyURI':
      return uriForm(latitude)
    case 'QName':
    case 'NOTATION':
      return latitude === 'any' ? sequence([prefixForm(settings), form(NC_NAME)]) : form(NC_NAME)
    default:
      return form(tokenFormOf(type)?.pattern ?? NORMALIZED[type.facets.whiteSpace])
  }
}

function listForm(item: Expression, {min, max}: Span): Expression {
  const items = sequence([item, repeat(sequence([literal(' '), item]), Math.max(min - 1, 0), max - 1)])
  return min === 0 ? choice([EMPTY, items]) : items
}

function base64Form({min, max}: Span, latitude: Latitude): Expression {
  const gap = latitude === 'any' ? ' ?' : ''
  const digit = `([A-Za-z0-9+/]${gap})`
  const endings = ['', `${digit}[AQgw]${gap}=${gap}=`, `${digit}{2}[AEIMQUYcgkosw048]${gap}=`]
  const forms = endings.map((ending, bytes) => {
    const groups = repeat(form(`${digit}{4}`), Math.max(0, Math.ceil((min - bytes) / 3)), Math.floor((max - bytes) / 3))
    return sequence([groups, form(ending)])
  })
  return gap ? intersection([choice(forms), form(NORMALIZED.collapse)]) : choice(forms)
}

function uriForm(latitude: Latitude): Expression {
  const more = {usual: '', unusual: "~!$&'()*+,;=", any: '~!$&\'()*+,;= "<>\\\\^`{|}\u00a1-\ud7ff'}[latitude]
  const character = (signs: string) => `([A-Za-z0-9._\\-${more}${signs}]|%[0-9A-Fa-f]{2})`
  const [plain, inSegment, inPath] = ['', ':@', ':@/'].map(character)
  const path = `(/${inPath}*)?`
  const authority = `//((${plain}+@)?${plain}+(:#{1,4})?${path}|/${inPath}*)`
  const rooted = `/(${inSegment}${inPath}*)?`
  const absolute = `[A-Za-z][A-Za-z0-9+.\\-]*:(${authority}|${rooted}|${inSegment}${inPath}*)`
  const tail = `${character(':@/?=&')}*`
  const uri = form(`(${absolute}|${authority}|${rooted}|${plain}+${path})?(\\?${tail})?(\\#${tail})?`)
  return latitude === 'any' ? intersection([uri, form(NORMALIZED.collapse)]) : uri
}

/** The prefixes that a pattern can count on. */
function prefixForm(settings: ValueSettings): Expression {
  const prefixes = ['xml', settings.prefixFor(XSD_NAMESPACE), settings.prefixFor(XSI_NAMESPACE)]
  return choice([EMPTY, ...prefixes.filter(Boolean).map((prefix) => literal(`${prefix}:`))])
}
