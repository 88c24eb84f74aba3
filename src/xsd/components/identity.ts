import type {Tag} from '../documents/tag.ts'
import type {IdentityConstraint, IdentityPath, NameTest} from '../model.ts'
import {type Build, once} from './build.ts'
import {globalName} from './symbols.ts'

export const isIdentityConstraint = ({name}: Tag): boolean => name === 'unique' || name === 'key' || name === 'keyref'

export function identityConstraintOf(tag: Tag, build: Build): IdentityConstraint {
  const ref = tag.get('ref')
  return definitionOf(ref === undefined ? tag : build.symbols.resolve('identity constraint', tag, ref), build)
}

const definitionOf: (tag: Tag, build: Build) => IdentityConstraint = once((tag, build) => {
  const selector = tag.child('selector')
  const fields = tag.children.filter(({name}) => name === 'field')
  if (!selector || fields.length === 0) {
    throw tag.invalid(
      `${tag.label} has no ${selector ? 'field' : 'selector'}.`,
      'Give it a selector and at least one field.',
    )
  }
  return {
    category: tag.name as IdentityConstraint['category'],
    name: globalName(tag),
    selector: pathsOf(selector),
    fields: fields.map(pathsOf),
    refer: tag.name === 'keyref' ? referredKey(tag, fields.length, build) : undefined,
    place: tag.place,
  }
})

function referredKey(keyref: Tag, fields: number, build: Build): IdentityConstraint {
  const refer = keyref.get('refer')
  if (refer === undefined) throw keyref.invalid(`${keyref.label} has no "refer" attribute.`, 'Name the key there.')
  const tag = build.symbols.resolve('identity constraint', keyref, refer)
  if (tag.name === 'keyref') throw keyref.invalid(`"${refer}" is itself a keyref.`, 'Refer to a key or a unique.')
  const key = definitionOf(tag, build)
  if (key.fields.length === fields) return key
  throw keyref.invalid(
    `${keyref.label} and "${refer}" differ in their number of fields: ${fields} and ${key.fields.length}.`,
    'Give it one field for each of the key.',
  )
}

const STEP =
  /^(@|attribute::|child::)?(?:([^\s:@*/[\]()='".][^\s:@*/[\]()='"]*):)?(\*|[^\s:@*/[\]()='".][^\s:@*/[\]()='"]*)$/

/** The XPath subset of Part 1, 3.11.6. */
function pathsOf(tag: Tag): IdentityPath[] {
  const xpath = tag.get('xpath')!
  const unsupported = (): Error =>
    tag.invalid(
      `"${xpath}" is not a path that a ${tag.name} may have.`,
      `Use child steps such as a/b or .//b${tag.name === 'field' ? ', and a last step such as @c' : ''}, without predicates.`,
    )
  return xpath.split('|').map((alternative) => {
    const text = alternative
      .split(/(::?|[/@])/)
      .map((token) => token.trim())
      .join('')
    const path: IdentityPath = {descendant: text.startsWith('.//'), steps: []}
    for (const step of text.slice(path.descendant ? 3 : 0).split('/')) {
      if (step === '.') continue
      const match = STEP.exec(step)
      if (!match || path.attribute) throw unsupported()
      const [, axis, prefix, local] = match as (string | undefined)[]
      const onAttribute = axis !== undefined && axis !== 'child::'
      if (onAttribute && tag.name === 'selector') throw unsupported()
      const test: NameTest = {
        ...(prefix !== undefined && {uri: tag.namespaceOf(prefix, step)}),
        ...(prefix === undefined && local !== '*' && {uri: onAttribute ? '' : defaultNamespace(tag)}),
        ...(local !== '*' && {local}),
      }
      if (onAttribute) path.attribute = test
      else path.steps.push(test)
    }
    return path
  })
}

function defaultNamespace(tag: Tag): string {
  const written = tag.get('xpathDefaultNamespace') ?? tag.source.root.get('xpathDefaultNamespace') ?? '##local'
  if (written === '##defaultNamespace') return tag.namespaceOf('', written)
  if (written === '##targetNamespace') return tag.source.targetNamespace
  return written === '##local' ? '' : written
}
