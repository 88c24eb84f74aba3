import {expect} from 'chai'
import {existsSync} from 'node:fs'
import {posix} from 'node:path'
import {PAGES} from './pages.ts'

/** As GitHub makes them from headings. */
const anchorsOf = ({prose}) =>
  Array.from(prose.matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

function leadsSomewhere(from, link) {
  const [path, anchor] = link.split('#')
  const file = path ? posix.join(posix.dirname(from), path) : from
  const page = PAGES.find((each) => each.file === file)
  return page && anchor ? anchorsOf(page).includes(anchor) : existsSync(file)
}

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    const broken = PAGES.flatMap(({file, prose}) =>
      Array.from(prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\((?!\w+:)([^)\s]+)\)/g), ([, link]) => link)
        .filter((link) => !leadsSomewhere(file, link))
        .map((link) => `${file}: ${link}`),
    )
    expect(broken).to.deep.equal([])
  })
})
