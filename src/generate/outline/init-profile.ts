import {basename, extname, relative, resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {XmlsmithError} from '../../errors.ts'
import {packageFile} from '../../io/package-file.ts'
import {isInside, realPathOf} from '../../io/write.ts'
import {loadProfile} from '../../profile/load.ts'
import type {Profile} from '../../profile/profile.ts'
import {didYouMean} from '../../suggest.ts'
import type {GeneratorOptions} from '../batch/options.ts'
import {openEngine} from '../open-engine.ts'
import {type OutlineNode, outlineOf} from './outline.ts'
import {summaryOf} from './summary.ts'

/** Even without recursion, a schema such as UBL has millions of paths. Past this many, no type is listed twice. */
const MOST_PATHS = 5000

export interface InitProfileOptions extends Pick<GeneratorOptions, 'root' | 'catalog' | 'allowNetwork' | 'onWarning'> {
  /** A schema or a sample. */
  source: string
  /** List only this path, such as `/Invoice/InvoiceLine`, and what is below it. */
  path?: string
  /** How many levels to list. Default: all, but past 5,000 paths each type only once. */
  depth?: number
  /** Where the profile will be kept, which its relative paths start from. Default: the working directory. */
  folder?: string
}

/** A profile that lists every path of a source, each as a rule that does nothing until it is given a strategy. */
export async function initProfile(options: InitProfileOptions): Promise<Profile> {
  const {source, root, catalog, allowNetwork, onWarning = () => {}, folder = '.'} = options
  const profile = await loadProfile(undefined, {settings: {root}})
  const engine = await openEngine({source, profile, seed: '', catalog, allowNetwork}, onWarning)
  const document = outlineOf(engine.plans)
  const tops = options.path === undefined ? document.children() : [descend(document, options.path)]

  const {below, wholeLevels} = unfold(tops, options.depth)
  if (wholeLevels !== undefined) {
    const message = `There are over ${MOST_PATHS.toLocaleString('en-US')} paths, so below level ${wholeLevels} each type's fields are listed only once.`
    const remedy = 'List one part with --path, or more levels with --depth.'
    onWarning({code: 'XS_PATHS_LEFT_OUT', message, place: {file: source}, remedy})
  }

  const rules = []
  for (const stack = tops.toReversed(); stack.length > 0;) {
    const node = stack.pop()!
    rules.push({xpath: node.path, description: summaryOf(node)})
    for (const child of below.get(node)?.toReversed() ?? []) stack.push(child)
  }
  const fromFolder = (file: string): string => relative(resolve(folder), resolve(file)).replaceAll('\\', '/')
  const schema = packageFile('schemas', 'profile.schema.json')
  return {
    $schema: isInside(resolve('.'), schema) ? fromFolder(schema) : pathToFileURL(schema).href,
    version: 1,
    name: basename(source, extname(source)),
    // A profile may only name files in its own folder or the working directory.
    schemaFile: [folder, '.'].some((each) => isInside(realPathOf(each), realPathOf(source)))
      ? fromFolder(source)
      : undefined,
    root: engine.schema && (root ?? engine.stem),
    rules,
  }
}

/** The children of each listed node and, if some are left out for their number, how many levels are complete. */
function unfold(tops: OutlineNode[], deepest?: number): {below: Map<OutlineNode, OutlineNode[]>; wholeLevels?: number} {
  const below = new Map<OutlineNode, OutlineNode[]>()
  const shown = new Set<unknown>()
  let wholeLevels: number | undefined
  let listed = tops.length
  for (let level = tops, depth = 1; level.length > 0 && depth < (deepest ?? Infinity); depth++) {
    const childrenOf = (node: OutlineNode): OutlineNode[] => (node.recurs && depth > 1 ? [] : node.children())
    if (wholeLevels === undefined && deepest === undefined) {
      listed += level.reduce((sum, node) => sum + childrenOf(node).length, 0)
      if (listed > MOST_PATHS) wholeLevels = depth
    }
    for (const node of level) {
      if (wholeLevels === undefined || !shown.has(node.content)) below.set(node, childrenOf(node))
      shown.add(node.content)
    }
    level = level.flatMap((node) => below.get(node) ?? [])
  }
  return {below, wholeLevels}
}

/** The node at a path of plain names. */
export function descend(top: OutlineNode, path: string): OutlineNode {
  let node = top
  for (const step of path.split('/').filter(Boolean)) {
    const children = new Map(node.children().map((child) => [child.path.slice(node.path.length + 1), child]))
    const child = children.get(step)
    if (!child) {
      throw new XmlsmithError('XS_USAGE', `There is no "${step}" in ${node.path || 'the document'}.`, {
        remedy: didYouMean(step, children.keys()) ?? 'Give a path of plain names from the root.',
      })
    }
    node = child
  }
  return node
}
