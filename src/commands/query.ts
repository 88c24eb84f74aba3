import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {deliver, filesArg, forEachFile, namespaceFlag, pairsOf} from '../cli/xml-files.ts'
import {checkQuery, hasFound, query, type QueryOptions} from '../edit/query.ts'
import {FORMS, type Form, queryLines} from '../edit/query-lines.ts'
import {XmlsmithError} from '../errors.ts'
import {expandFiles} from '../io/expand-files.ts'

const formFlag = (form: Form, description: string, char?: 'c' | 'l') =>
  Flags.boolean({char, description, helpGroup: 'OUTPUT', exclusive: FORMS.filter((other) => other !== form)})

export default class Query extends BaseCommand {
  static override summary = 'Find nodes or compute values, by XPath or CSS selector.'
  static override usage = 'query EXPRESSION FILE...'
  static override examples = [
    "<%= config.bin %> query '//_:item[_:price > 10]/@id' catalog.xml",
    "<%= config.bin %> query --css 'item:has(note)' --xml catalog.xml",
    '<%= config.bin %> query --files-with-matches "//header[type=1]" "inbox/**/*.xml"',
  ]

  static override strict = false
  static override args = {
    expression: Args.string({description: 'An XPath or, with --css, a selector.', required: true, ignoreStdin: true}),
    file: filesArg,
  }

  static override flags = {
    xpath: Flags.option({description: 'The version of XPath. Default: 1.0.', options: ['1.0', '3.1'] as const})(),
    css: Flags.boolean({description: 'Read the expression as a CSS selector.', exclusive: ['xpath', 'var']}),
    namespace: namespaceFlag,
    var: Flags.string({
      description: 'The value of $NAME.',
      helpValue: 'NAME=VALUE',
      multiple: true,
      multipleNonGreedy: true,
    }),
    strict: Flags.boolean({description: 'Exit with 1 when nothing matches in any file.'}),
    text: formFlag('text', 'Print the text of each match. This is the default.'),
    xml: formFlag('xml', 'Print the markup of each match.'),
    json: formFlag('json', 'Print an array of {file, path, line, column, text, xml} or {file, value, text}.'),
    count: formFlag('count', 'Print the number of matches in each file.', 'c'),
    'files-with-matches': formFlag('files-with-matches', 'Print the names of the files that match.', 'l'),
    filename: Flags.boolean({
      description: 'Put the file name before each line. Default: when there are several files.',
      helpGroup: 'OUTPUT',
      allowNo: true,
    }),
  }

  async run(): Promise<void> {
    const {args, argv, flags} = await this.parse(Query)
    const form = FORMS.find((each) => flags[each]) ?? 'text'
    const options: QueryOptions = {
      language: flags.css ? 'css' : flags.xpath === '3.1' ? 'xpath3.1' : 'xpath',
      namespaces: pairsOf('--namespace', 'PREFIX=URI', flags.namespace),
      variables: pairsOf('--var', 'NAME=VALUE', flags.var),
      onWarning: this.showWarning,
    }
    checkQuery(args.expression, options)
    const files = await expandFiles(argv.slice(1) as string[])
    const records: object[] = []
    let found = false
    await forEachFile(files, (file) => {
      const matches = query(args.expression, {file}, options)
      found ||= hasFound(matches)
      if (form !== 'json') deliver(queryLines(form, file, matches, flags.filename ?? files.length > 1))
      else
        for (const {path, line, column, value, text, xml} of matches)
          records.push({file, path, line, column, value, text, xml})
    })
    if (form === 'json') deliver(`${JSON.stringify(records, null, 2)}\n`)
    if (flags.strict && !found && !process.exitCode) {
      throw new XmlsmithError('XS_NO_MATCH', `"${args.expression}" matches nothing.`, {exitCode: 1})
    }
  }
}
