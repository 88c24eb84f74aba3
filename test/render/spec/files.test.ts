import {expect} from 'chai'
import {createHash} from 'node:crypto'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {xmlsmith} from '../../support/cli.ts'
import {failure} from '../../support/failure.ts'
import {scratch} from '../../support/scratch.ts'
import {element, parent, rendered} from './support.ts'

const perFile = (content, filters = {}) => element('f', content, {'-containsFiles': true, '-filters': filters})

describe('render spec: files', () => {
  it('describes each file that passes the filters', async () => {
    const files = scratch({'d/a.b.txt': 'abc', 'd/skip.txt': '', 'other.txt': ''})
    const content =
      '{{href}} {{FName}} {{FExtension}} {{FParentDir}} {{FSize}} {{FMimetype}} {{FChecksumType}} {{FChecksum}}'
    const spec = parent(perFile(content, {href: '(?<={{folder}}/)(?!skip)'}))
    expect(await rendered(spec, {files, checksum: 'MD5', variables: {folder: 'd'}})).to.equal(
      '<r><f>d/a.b.txt a.b.txt txt d 3 text/plain MD5 900150983cd24fb0d6963f7d28e17f72</f></r>',
    )
  })

  it('gives a file one ID, which is an XML name', async () => {
    const files = scratch(Object.fromEntries([...'abcdefgh'].map((name) => [name, ''])))
    const ids = (await rendered(parent(perFile('{{FID}}'), perFile('{{FID}}')), {files})).match(/(?<=>)[a-f][\w-]{35}/g)
    expect([ids.length, new Set(ids).size]).to.deep.equal([16, 8])
  })

  it('refuses an unknown file type unless the data allows it', async () => {
    const [files, spec] = [scratch({'a.qqq': ''}), parent(perFile('{{FMimetype}}'))]
    expect((await failure(() => rendered(spec, {files}))).message).to.equal('No media type is known for a.qqq.')
    expect(await rendered(spec, {files, data: {allow_unknown_file_types: true}})).to.contain('application/octet-stream')
  })

  it('repeats for subfolders in natural order, with submission first', async () => {
    const files = scratch({'reps/r10/a': '', 'reps/r2/deep/a': '', 'reps/submission/a': ''})
    const spec = parent(element('d', '{{_DIR}}', {'-foreachdir': 'reps/'}))
    expect(await rendered(spec, {files})).to.equal('<r><d>submission</d><d>r2</d><d>r10</d></r>')
  })

  const external = (more = {}) => ({
    '-name': 'never',
    '-external': {
      '-dir': 'reps',
      '-file': 'part.xml',
      '-specification': {...parent(perFile('{{_EXT}} {{href}} {{_XML_FILENAME}}')), '-namespace': 'm'},
      '-pointer': element('see', '{{_EXT_HREF}}'),
      ...more,
    },
  })

  it('writes external documents, points to them, and gives the same again', async () => {
    const files = scratch({'reps/one/a.txt': ''})
    const spec = {...parent(perFile('{{href}} {{FDir}} {{FChecksum}}'), external()), '-nsmap': {m: 'urn:m'}}
    const options = {files, output: join(files, 'all.xml')}
    const text = await rendered(spec, options)
    const part = readFileSync(join(files, 'reps/one/part.xml'), 'utf8')
    const checksum = createHash('sha256').update(part).digest('hex')
    expect(part).to.contain('<m:r xmlns:m="urn:m">\n  <f>one a.txt part.xml</f>\n</m:r>')
    expect(text).to.equal(`<r xmlns:m="urn:m"><f>reps/one/part.xml one ${checksum}</f><see>reps/one/part.xml</see></r>`)
    expect(await rendered(spec, options)).to.equal(text)
  })

  it('keeps external documents and path tests inside the folder', async () => {
    const files = scratch({'a.txt': ''})
    const leaving = {...parent(external({'-file': '../../x.xml'})), '-nsmap': {m: 'urn:m'}}
    expect((await failure(() => rendered(leaving, {files}))).code).to.equal('XS_NAME_LEAVES_FOLDER')
    expect(await rendered(element('r', '{{"a.txt"|path_exists}}{{"b"|path_exists}}'), {files})).to.equal('<r>a.txt</r>')
    expect((await failure(() => rendered(element('r', '{{".."|path_exists}}'), {files}))).code).to.equal(
      'XS_TEMPLATE_INVALID',
    )
  })

  it('runs from the command line, with variables over data', () => {
    const cwd = scratch({'s.json': JSON.stringify(element('r', '{{a.b}} {{a.c}}')), 'd.yaml': 'a: {b: 1, c: 2}'})
    const {stdout} = xmlsmith(['render', 'spec', '--var', 'a.c=x=y', 's.json', '--data', 'd.yaml'], {cwd})
    expect(stdout).to.equal("<?xml version='1.0' encoding='UTF-8'?>\n<r>1 x=y</r>\n")
  })
})
