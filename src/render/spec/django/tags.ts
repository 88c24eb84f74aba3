import {REPETITION_COST} from '../../output.ts'
import {isTruthy, itemsOf, print, valueIn} from '../data.ts'
import {compileCondition, type Condition} from './condition.ts'
import {type Context, type Template, TemplateFault} from './context.ts'
import {formatDate} from './date-format.ts'
import {compileExpression} from './expression.ts'
import {checkedZone} from './filters.ts'

/** How a tag reads on, up to and including the first tag of one of the names in `ends`. */
export interface Reader {
  block(...ends: string[]): {body: Template; end: string; words: string[]}
  /** The text as it stands. */
  raw(end: string): string
}

type Tag = (words: string[], reader: Reader) => Template

const NOTHING: Template = () => ''

const LIBRARIES = ['tz', 'essxml']

const SYNTAX = new Map(
  Object.entries({
    openblock: '{%', closeblock: '%}', openvariable: '{{', closevariable: '}}',
    openbrace: '{', closebrace: '}', opencomment: '{#', closecomment: '#}',
  }),
) // prettier-ignore

const misuse = (form: string): TemplateFault => new TemplateFault(`This tag is written {% ${form} %}.`)

function within(context: Context, entries: (readonly [string, unknown])[]): Context {
  return {...context, scope: {fields: Object.fromEntries(entries), outer: context.scope}}
}

/** Lets a tag end in `as name`, which keeps its text in a variable instead of writing it. */
const storable =
  (tag: Tag): Tag =>
  (words, reader) => {
    if (words.at(-2) !== 'as') return tag(words, reader)
    const template = tag(words.slice(0, -2), reader)
    return (context) => {
      context.scope.fields = {...context.scope.fields, [words[words.length - 1]]: template(context)}
      return ''
    }
  }

const ifTag: Tag = (words, reader) => {
  const branches: [Condition, Template][] = []
  for (let opener = {end: 'if', words}; opener.end !== 'endif';) {
    const last = opener.end === 'else'
    const condition = last ? () => true : compileCondition(opener.words)
    const block = last ? reader.block('endif') : reader.block('elif', 'else', 'endif')
    branches.push([condition, block.body])
    opener = block
  }
  return (context) => branches.find(([holds]) => holds(context))?.[1](context) ?? ''
}

const forTag: Tag = (words, reader) => {
  const reversed = words.at(-1) === 'reversed' && words.at(-2) !== 'in'
  const keyword = words.length - (reversed ? 3 : 2)
  if (keyword < 1 || words[keyword] !== 'in') throw misuse('for item in list')
  const names = words.slice(0, keyword).join('').split(',')
  const list = compileExpression(words[keyword + 1])
  const {body, end} = reader.block('empty', 'endfor')
  const otherwise = end === 'empty' ? reader.block('endfor').body : NOTHING
  return (context) => {
    const items = itemsOf(list(context))
    if (items.length === 0) return otherwise(context)
    context.spend(items.length * REPETITION_COST)
    const parentloop = valueIn(context.scope, 'forloop')
    const loop = {...context, rounds: new Map()}
    const texts = (reversed ? items.toReversed() : items).map((item, at) => {
      const left = items.length - at
      const counters = {counter: at + 1, counter0: at, revcounter: left, revcounter0: left - 1}
      const forloop = {...counters, first: at === 0, last: left === 1, parentloop}
      const values = names.length === 1 ? [item] : itemsOf(item)
      return body(within(loop, [['forloop', forloop], ...names.map((name, n) => [name, values[n]] as const)]))
    })
    return texts.join('')
  }
}

const withTag: Tag = (words, reader) => {
  const assignments = words.length === 3 && words[1] === 'as' ? [`${words[2]}=${words[0]}`] : words
  const variables = assignments.map((assignment) => {
    const match = /^(\w+)=(.+)$/.exec(assignment)
    if (!match) throw misuse('with name=value')
    return [match[1], compileExpression(match[2])] as const
  })
  const {body} = reader.block('endwith')
  return (context) =>
    body(
      within(
        context,
        variables.map(([name, value]) => [name, value(context)]),
      ),
    )
}

const cycleTag: Tag = (words) => {
  if (words.length < 2 || words.includes('as')) throw misuse('cycle "odd" "even"')
  const values = words.map(compileExpression)
  return (context) => {
    const turn = context.turns?.get(values) ?? 0
    context.turns?.set(values, turn + 1)
    const text = print(values[turn % values.length](context))
    context.spend(text.length)
    return text
  }
}

const ifchangedTag: Tag = (words, reader) => {
  const watched = words.map(compileExpression)
  const {body, end} = reader.block('else', 'endifchanged')
  const otherwise = end === 'else' ? reader.block('endifchanged').body : NOTHING
  return (context) => {
    const state = watched.length > 0 ? print(watched.map((each) => each(context))) : body(context)
    if (context.rounds?.get(watched) === state) return otherwise(context)
    context.rounds?.set(watched, state)
    return watched.length > 0 ? body(context) : state
  }
}

const filterTag: Tag = (words, reader) => {
  const filtered = compileExpression(`filtered.text|${words.join(' ')}`)
  const {body} = reader.block('endfilter')
  return (context) => print(filtered(within(context, [['filtered', {text: body(context)}]])))
}

export const TAGS = new Map<string, Tag>(
  Object.entries<Tag>({
    if: ifTag,
    for: forTag,
    with: withTag,
    cycle: cycleTag,
    filter: filterTag,
    ifchanged: ifchangedTag,
    spaceless(_, reader) {
      const {body} = reader.block('endspaceless')
      return (context) => body(context).trim().replace(/>\s+</g, '><')
    },
    autoescape: (_, reader) => reader.block('endautoescape').body,
    comment(_, reader) {
      reader.raw('endcomment')
      return NOTHING
    },
    verbatim(_, reader) {
      const text = reader.raw('endverbatim')
      return () => text
    },
    firstof: storable((words) => {
      const candidates = words.map(compileExpression)
      return (context) => print(candidates.map((each) => each(context)).find(isTruthy))
    }),
    load(words) {
      const unknown = (words.at(-2) === 'from' ? words.slice(-1) : words).find((name) => !LIBRARIES.includes(name))
      if (unknown === undefined) return NOTHING
      throw new TemplateFault(`The library "${unknown}" is not supported.`, `Load only ${LIBRARIES.join(' and ')}.`)
    },
    now: storable((words) => {
      if (words.length !== 1) throw misuse('now "format"')
      const characters = compileExpression(words[0])
      return (context) => formatDate({date: context.now}, print(characters(context)), context.zone)
    }),
    templatetag([name]) {
      const text = SYNTAX.get(name)
      if (text === undefined) throw misuse(`templatetag ${[...SYNTAX.keys()].join('|')}`)
      return () => text
    },
    timezone(words, reader) {
      if (words.length !== 1) throw misuse('timezone "name"')
      const zone = compileExpression(words[0])
      const {body} = reader.block('endtimezone')
      return (context) => body({...context, zone: checkedZone(print(zone(context) ?? context.zone))})
    },
    uuid4: storable(() => (context) => context.uuid()),
  }),
)
