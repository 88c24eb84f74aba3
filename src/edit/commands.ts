import {XmlsmithError} from '../errors.ts'
import {withRegexDeadline} from '../io/guarded-regex.ts'
import {checkSnippet, setText, snippet} from '../xml/change/content.ts'
import {checkName, rename, resolveName, setAttribute} from '../xml/change/naming.ts'
import {asElement, isAttribute} from '../xml/change/refusal.ts'
import {copy, insert, move, remove, unwrap, wrap} from '../xml/change/structure.ts'
import {checkCharacters} from '../xml/mutate.ts'
import type {NodeName} from '../xml/names.ts'
import type {Prefixes} from '../xml/prefixes.ts'
import type {XmlNode} from '../xml/tree.ts'
import {replacerOf} from './dotnet-regex.ts'
import {grow, parseRelativeXGenPath} from './xgenpath.ts'

export interface Setting {
  prefixes: Prefixes
  /** The namespace of a snippet's names without a prefix, if not that of the place where it goes. */
  defaultNamespace?: string
  warn(this: void, message: string, remedy: string): void
}

/** Makes the change. It gets the nodes of each XPath parameter, none of them empty. */
export type Action = (setting: Setting, ...selections: XmlNode[][]) => void

export interface Definition<Values extends string[] = string[]> {
  summary: string
  /** What each parameter means, in order. Those named `xpath`, `from` and `to` are XPaths. */
  parameters: Record<string, string>
  example: string[]
  /** Checks the parameters, before any document is read. */
  prepare(this: void, ...values: Values): Action
}

const define = <Values extends string[]>(definition: Definition<Values>): Definition<Values> => definition

/** So many values share one deadline, which costs too much to set for each. */
const BATCH = 2000

function usage(message: string, remedy: string): never {
  throw new XmlsmithError('XS_EDIT_INVALID', message, {remedy})
}

function checkMarkup(xml: string): void {
  if (checkSnippet(xml).some(({nodeType}) => nodeType !== 3)) return
  usage(`"${xml}" holds no markup.`, 'Write an element, such as <note>text</note>.')
}

/** Every edit command. The lines of a script, the subcommands and the library's methods all come from here. */
export const COMMANDS = {
  chattr: define({
    summary: 'Set an attribute on every match, or replace within its value.',
    parameters: {
      name: 'The attribute. It is created where it is missing.',
      regex: 'What to replace in the old value. Empty: the whole value, and the replacement is literal.',
      replacement: 'The new text, with $1 or ${name} for a group.',
      xpath: 'The elements.',
    },
    example: ['id', '^A-(.*)', 'B-$1', '//_:item'],
    prepare(name: string, regex: string, replacement: string, _xpath: string) {
      const plain = !checkName(name).includes(':')
      const replace = regex === '' ? undefined : replacerOf(regex, replacement)
      checkCharacters(replacement)
      return ({prefixes}, nodes) => {
        let resolved: NodeName | undefined
        for (let at = 0; at < nodes.length; at += BATCH) {
          const elements = nodes.slice(at, at + BATCH).map((node) => asElement(node, 'set an attribute on'))
          const names = elements.map(
            (each) => (resolved = plain && resolved ? resolved : resolveName(name, each, prefixes)),
          )
          const old = elements.map(
            (each, index) => each.getAttributeNS(names[index].namespaceURI, names[index].localName) ?? '',
          )
          const values = replace && withRegexDeadline(regex, undefined, () => old.map(replace))
          elements.forEach((each, index) => setAttribute(each, names[index], values?.[index] ?? replacement))
        }
      }
    },
  }),

  chelement: define({
    summary: 'Rename every match.',
    parameters: {
      name: 'The new name: _:name in the default namespace, and in none without a prefix.',
      xpath: 'The elements, or attributes.',
    },
    example: ['_:product', '//_:item'],
    prepare(name: string, _xpath: string) {
      const plain = !checkName(name).includes(':')
      return ({prefixes, warn}, nodes) => {
        if (plain && nodes.some((node) => node.nodeType === 1 && !node.prefix && node.namespaceURI)) {
          warn(`${name} has no prefix, so it leaves the default namespace.`, `Write _:${name} to stay in it.`)
        }
        for (const node of nodes) {
          const named = isAttribute(node) ? node : asElement(node, 'rename')
          rename(named, resolveName(name, named.nodeType === 1 ? named : named.ownerElement, prefixes))
        }
      }
    },
  }),

  addelement: define({
    summary: 'Append an element to the first match.',
    parameters: {xml: 'The element. Its prefixes need no declaration.', xpath: 'Its parent.'},
    example: ['<note>Fragile</note>', '//_:item'],
    prepare(xml: string, _xpath: string) {
      checkMarkup(xml)
      return ({prefixes, defaultNamespace}, [parent]) =>
        insert(snippet(xml, prefixes, defaultNamespace), 'last', parent)
    },
  }),

  move: define({
    summary: 'Move every match to the end of an element.',
    parameters: {from: 'The nodes to move.', to: 'Their new parent: the first match.'},
    example: ['//_:item[2]', '//_:archive'],
    prepare:
      (_from: string, _to: string) =>
      (_, nodes, [target]) =>
        move(nodes, target),
  }),

  copy: define({
    summary: 'Copy every match to the end of an element.',
    parameters: {from: 'The nodes to copy.', to: 'The parent of the copies: the first match.'},
    example: ['//_:item[2]', '//_:archive'],
    prepare:
      (_from: string, _to: string) =>
      (_, nodes, [target]) =>
        copy(nodes, target),
  }),

  delete: define({
    summary: 'Delete every match.',
    parameters: {xpath: 'The elements, attributes, text or comments.'},
    example: ['//comment()'],
    prepare: (_xpath: string) => (_, nodes) => remove(nodes),
  }),

  settext: define({
    summary: 'Set the text of every match.',
    parameters: {
      text: 'The new text. It is never read as markup.',
      xpath: 'The elements, attributes, text or comments.',
    },
    example: ['0.00', '//_:price'],
    prepare(text: string, _xpath: string) {
      checkCharacters(text)
      return (_, nodes) => nodes.forEach((node) => setText(node, text))
    },
  }),

  insert: define({
    summary: 'Insert markup before or after every match.',
    parameters: {position: '"before" or "after".', xml: 'Elements or comments.', xpath: 'Their neighbours.'},
    example: ['after', '<stock>0</stock>', '//_:price'],
    prepare(position: 'before' | 'after', xml: string, _xpath: string) {
      if (!['before', 'after'].includes(position))
        usage(`"${position}" is no position.`, 'Write "before" or "after" first.')
      checkMarkup(xml)
      return ({prefixes, defaultNamespace}, nodes) => {
        const content = snippet(xml, prefixes, defaultNamespace)
        for (const node of nodes) insert(content, position, node)
      }
    },
  }),

  wrap: define({
    summary: 'Put a new element around every match.',
    parameters: {wrapper: 'A name, or an element such as <box size="2"/>.', xpath: 'The nodes.'},
    example: ['prices', '//_:price'],
    prepare(wrapper: string, _xpath: string) {
      const xml = wrapper.includes('<') ? wrapper : `<${checkName(wrapper).replace(/^_:/, '')}/>`
      checkMarkup(xml)
      return ({prefixes, defaultNamespace}, nodes) => {
        const content = snippet(xml, prefixes, defaultNamespace)
        for (const node of nodes) wrap(node, content)
      }
    },
  }),

  unwrap: define({
    summary: 'Put the content of every match in its place.',
    parameters: {xpath: 'The elements.'},
    example: ['//_:items'],
    prepare: (_xpath: string) => (_, nodes) => nodes.forEach(unwrap),
  }),

  create: define({
    summary: 'Append the elements of an xGenPath to every match.',
    parameters: {xgenpath: 'A relative xGenPath.', xpath: 'The parents.'},
    example: ['tags/tag{kind=new}[2]', '//_:item'],
    prepare(xgenpath: string, _xpath: string) {
      const path = parseRelativeXGenPath(xgenpath)
      return ({prefixes, defaultNamespace}, nodes) => grow(nodes, path, prefixes, defaultNamespace)
    },
  }),
}

export type CommandName = keyof typeof COMMANDS
