import {element} from './generate.ts'

export const attribute = (name, type, use = 'required') => `<xs:attribute name="${name}" type="${type}" use="${use}"/>`

export const constraint = (kind, name, selector, fields, refer = '') =>
  `<xs:${kind} name="${name}" ${refer && `refer="${refer}"`}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${kind}>`

export const rows = (name, attributes, min = 1) =>
  element(name, '', {occurs: `minOccurs="${min}" maxOccurs="unbounded"`, attributes})
