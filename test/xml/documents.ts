import fc from 'fast-check'

const pick = fc.constantFrom
const text = pick('1', '2', '2.5', 'x', 'x y', ' ', '\n  ', '\r\n', '&amp;', '&#233;', 'é>')
const attribute = fc
  .tuple(
    pick(' ', '  ', '\n    '),
    pick('x', 'y', 'p:x'),
    pick('=', ' = '),
    pick('"', "'"),
    pick('1', '2', 'x', '', '&lt;'),
  )
  .map(([lead, name, equals, quote, value]) => ({name, markup: lead + name + equals + quote + value + quote}))

const {element} = fc.letrec((tie) => ({
  node: fc.oneof(
    {maxDepth: 4},
    pick('<!-- c -->', '<?pi data?>', '<![CDATA[<1>]]>'),
    {arbitrary: text, weight: 2},
    {arbitrary: tie('element'), weight: 5},
  ),
  element: fc
    .tuple(
      pick('a', 'b', 'c', 'p:a'),
      fc.uniqueArray(attribute, {selector: ({name}) => name, maxLength: 3}),
      fc.array(tie('node'), {maxLength: 4}),
      pick('', ' '),
      fc.boolean(),
    )
    .map(([name, attributes, children, space, short]) => {
      const open = `<${name}${attributes.map(({markup}) => markup).join('')}${space}`
      return short && children.length === 0 ? `${open}/>` : `${open}>${children.join('')}</${name}${space}>`
    }),
}))

/** The text of small documents, written in every style that an edit must leave alone. */
export const documents = fc
  .tuple(
    pick('', '<?xml version="1.0"?>\n', '<!-- top -->\r\n<!DOCTYPE r>\n'),
    fc.array(element, {minLength: 1, maxLength: 4}),
  )
  .map(([prolog, children]) => `${prolog}<r xmlns:p="urn:p">${children.join('')}</r>\n`)
