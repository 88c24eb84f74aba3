import fc from 'fast-check'
import {xsd} from './xsd.ts'

// Few names, so that rules and references often hit, and siblings often share one.
const name = fc.constantFrom(...'abcde')
const occurs = fc.constantFrom([1, 1], [1, 1], [1, 1], [0, 1], [0, 3], [1, 3], [2, 2], [0, 0])
const type = fc.constantFrom('xs:string', 'xs:decimal', 'xs:date', 'Blank', 'Code')
const attributes = fc.uniqueArray(fc.tuple(name, fc.constantFrom('required', 'optional')), {
  selector: ([local]) => local,
  maxLength: 2,
})

const counted = ([min, max]) => `minOccurs="${min}" maxOccurs="${max}"`
const declared = (list) =>
  list.map(([local, use]) => `<xs:attribute name="${local}" type="xs:string" use="${use}"/>`).join('')
const complex = (local, count, body) =>
  `<xs:element name="${local}" ${counted(count)} nillable="true"><xs:complexType>${body}</xs:complexType></xs:element>`

const field = fc.tuple(name, occurs, type, attributes).map(([local, count, base, list]) => {
  const extension = `<xs:extension base="${base}">${declared(list)}</xs:extension>`
  return list.length === 0
    ? `<xs:element name="${local}" type="${base}" ${counted(count)} nillable="true"/>`
    : complex(local, count, `<xs:simpleContent>${extension}</xs:simpleContent>`)
})

function content(depth) {
  const group = fc
    .tuple(fc.constantFrom('choice', 'sequence'), occurs, fc.array(field, {minLength: 1, maxLength: 2}))
    .map(([kind, count, fields]) => `<xs:${kind} ${counted(count)}>${fields.join('')}</xs:${kind}>`)
  const nested = depth > 0 ? [fc.tuple(name, occurs, content(depth - 1)).map((parts) => complex(...parts))] : []
  const particles = fc.array(fc.oneof(field, field, field, group, ...nested, ...nested), {maxLength: 4})
  return fc
    .tuple(particles, attributes)
    .map(([all, list]) => `<xs:sequence>${all.join('')}</xs:sequence>${declared(list)}`)
}

/** A `list` of any number of `record`s, each of bounded size. The content models may be ambiguous. */
export const recordSchema = content(2).map((body) =>
  xsd(`
    <xs:element name="list"><xs:complexType><xs:sequence>
      ${complex('record', [1, 'unbounded'], body)}
    </xs:sequence></xs:complexType></xs:element>
    <xs:simpleType name="Code">
      <xs:restriction base="xs:string"><xs:pattern value="[A-Z]{2}-[0-9]"/></xs:restriction>
    </xs:simpleType>
    <xs:simpleType name="Blank">
      <xs:restriction base="xs:string"><xs:enumeration value=""/><xs:enumeration value="a &amp; b"/></xs:restriction>
    </xs:simpleType>`),
)

const step = fc.oneof(
  name,
  name,
  name.map((local) => `@${local}`),
)
const xpath = fc.oneof(
  step.map((last) => `//${last}`),
  step.map((last) => `//${last}`),
  step.map((last) => `/list/record/${last}`),
  fc.tuple(name, step).map(([first, last]) => `//${first}[2]/${last}`),
)
const path = fc.tuple(fc.constantFrom('../', '../', '../../', '/list/record/', ''), step).map((parts) => parts.join(''))

const effect = fc.oneof(
  fc.constantFrom('rule', 'path', 'document', 'parent').map((scope) => ({strategy: 'sequence', config: {scope}})),
  fc.constantFrom('x', 'y').map((column) => ({strategy: 'list', config: {list: 'pairs', column, mode: 'sequential'}})),
  path.map((to) => ({strategy: 'template', config: {pattern: `{seq}:{ref:${to}}`}})),
  name.map((sibling) => ({strategy: 'probe', config: {sibling}})),
  fc.constant({strategy: 'probe'}),
  fc.constantFrom('omit', 'auto').map((strategy) => ({strategy})),
  fc.constantFrom({occurs: [0, 3]}, {occurs: 2}, {present: true}),
)

/** Profiles for `recordSchema`. They may use the strategy `probe`, which the test must supply. */
export const recordProfile = fc
  .tuple(
    fc.array(fc.tuple(xpath, effect), {maxLength: 4}),
    fc.constantFrom({}, {}, {mandatoryOnly: true}, {optionalProbability: 0.8}, {maxOccurrences: 6}),
  )
  .map(([rules, settings]) => ({
    ...settings,
    lists: {pairs: [1, 2, 3].map((n) => ({x: `x${n}`, y: `y${n}`}))},
    rules: rules.map(([where, what]) => ({xpath: where, ...what})),
  }))
