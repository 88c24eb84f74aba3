import {readFileSync} from 'node:fs'
import {globSync} from 'tinyglobby'

const FENCE = /^```(\w*)\n(.*?)^```$/gms

export const PAGES = globSync(['*.md', 'docs/**/*.md', 'examples/**/*.md'])
  .sort()
  .map((file) => {
    const text = readFileSync(file, 'utf8')
    const blocks = Array.from(text.matchAll(FENCE), ({1: language, 2: code, index}) => ({
      language,
      code,
      line: text.slice(0, index).split('\n').length,
    }))
    return {file, blocks, prose: text.replace(FENCE, '')}
  })
