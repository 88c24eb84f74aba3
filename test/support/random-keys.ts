import fc from 'fast-check'
import {element} from './generate.ts'
import {attribute, constraint} from './identity.ts'
import {xsd} from './xsd.ts'

const SMALL =
  '<xs:simpleType name="Small"><xs:restriction base="xs:int"><xs:minInclusive value="1"/><xs:maxInclusive value="4"/></xs:restriction></xs:simpleType>'

const field = fc.record({
  type: fc.constantFrom('xs:int', 'xs:decimal', 'xs:positiveInteger', 'Small'),
  form: fc.constantFrom('required', 'optional', 'default="2"', 'fixed="3"'),
})
const table = fc.record({x: field, y: field, v: field})
const tableName = fc.constantFrom('a', 'b', 'c')
const columns = fc.shuffledSubarray(['@x', '@y', 'v'], {minLength: 3})
const key = fc.record({
  kind: fc.constantFrom('key', 'unique'),
  rows: fc.uniqueArray(tableName, {minLength: 1, maxLength: 2}),
  columns,
  width: fc.constantFrom(1, 1, 2),
  inGroup: fc.boolean(),
  referrers: fc.array(fc.record({rows: tableName, columns}), {maxLength: 2}),
})

function rowsOf(name, {x, y, v}) {
  const attributeOf = (name, {type, form}) =>
    form.includes('=') ? `<xs:attribute name="${name}" type="${type}" ${form}/>` : attribute(name, type, form)
  const form = {required: '', optional: 'minOccurs="0"'}[v.form] ?? v.form
  return element(name, `<xs:element name="v" type="${v.type}" ${form}/>`, {
    occurs: 'minOccurs="0" maxOccurs="unbounded"',
    attributes: attributeOf('x', x) + attributeOf('y', y),
  })
}

/**
 * Schemas whose keys overlap, nest, span several fields and share fields with their references. Every row is optional,
 * so each has a valid document.
 */
export const randomKeys = fc
  .record({a: table, b: table, c: table, keys: fc.array(key, {minLength: 1, maxLength: 3})})
  .map(({keys, ...tables}) => {
    const constraints = (inGroup) =>
      keys.flatMap(({kind, rows, columns, width, referrers, ...rest}, at) => {
        if (rest.inGroup !== inGroup) return []
        const path = (name) => (inGroup ? name : `group/${name}`)
        const refer = (each, n) =>
          constraint('keyref', `r${at}-${n}`, path(each.rows), each.columns.slice(0, width), `k${at}`)
        return [constraint(kind, `k${at}`, rows.map(path).join('|'), columns.slice(0, width)), ...referrers.map(refer)]
      })
    const particles = Object.entries(tables).map(([name, fields]) => rowsOf(name, fields))
    const group = element('group', particles.join(''), {
      occurs: 'maxOccurs="3"',
      constraints: constraints(true).join(''),
    })
    return xsd(element('root', group, {constraints: constraints(false).join('')}) + SMALL)
  })
