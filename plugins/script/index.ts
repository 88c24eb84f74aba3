import {type Context, defineStrategy, type Host, type Outcome, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

interface Options {
  code?: string
  file?: string
  timeout?: number
}

function compile({code, file, timeout}: Options, host: Host): (context: Context) => Outcome {
  if ((code === undefined) === (file === undefined)) {
    throw new StrategyError('A script needs either "code" or "file".', 'Give exactly one of the two.')
  }
  return host.script({code: code ?? host.readText(file!), file, timeout})
}

export default defineStrategy<Options>({
  name: 'script',
  description: 'Runs a few lines of JavaScript in a sandbox, and takes what they return.',
  options,
  uses: ['script'],
  check: (options, host) => void compile(options, host),
  create: (options, _field, host) => compile(options, host),
})
