import {Random} from '../random/random.ts'
import {type Context, StrategyError} from './contract.ts'
import {streamOf} from './random-stream.ts'

/** What a value that lasts for a document or a run may depend on. */
export interface Occasion {
  readonly index: number
  readonly now: Date
  /** A context's path, of which only the root element counts. */
  readonly path: string
}

/** The labels that key the streams of a run, and of one of its documents. */
export interface Keys {
  run: string[]
  document: string[]
}

/** The context of a variable, which stands at no field: it is the same for every rule and for the file name. */
export function variableContext(name: string, keys: Keys, occasion: Occasion): Context {
  const {index} = occasion
  const stream = (label: string, scope: string) =>
    streamOf(scope === 'run' ? Random.of(...keys.run, label) : Random.of(...keys.document, index, label))
  const nowhere = (): never => {
    const remedy = 'Give it "scope": "use", or read the field in the rule itself.'
    throw new StrategyError('A variable that outlasts one use cannot read the fields of a document.', remedy)
  }
  return {
    value: '',
    index,
    ordinal: index,
    arrayIdx: 0,
    get path() {
      return occasion.path.split('/', 1)[0]
    },
    get now() {
      return occasion.now
    },
    random: stream(`variable ${name}`, 'document'),
    sharedRandom: stream,
    row: new Proxy({}, {get: nowhere}),
    ref: nowhere,
    get node() {
      return nowhere()
    },
  }
}
