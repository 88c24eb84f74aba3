import {chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync} from 'node:fs'
import {expect} from 'chai'
import {pathInside, WholeFile, writeWhole} from '../../src/io/write.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

describe('writing whole files', () => {
  it('keeps the mode of the file that it replaces', () => {
    const file = `${scratch({'a.xml': 'old'})}/a.xml`
    chmodSync(file, 0o766)
    writeWhole(file, 'new')
    expect(readFileSync(file, 'utf8')).to.equal('new')
    expect(statSync(file).mode & 0o777).to.equal(0o766)
  })

  it('writes through a link, even one whose target is not there yet', () => {
    const folder = scratch({'real/a.xml': 'old'})
    for (const name of ['a.xml', 'b.xml']) {
      symlinkSync(`real/${name}`, `${folder}/${name}`)
      writeWhole(`${folder}/${name}`, 'new')
      expect(lstatSync(`${folder}/${name}`).isSymbolicLink()).to.equal(true)
      expect(readFileSync(`${folder}/real/${name}`, 'utf8')).to.equal('new')
    }
  })

  it('leaves the old file and nothing else when the new one is discarded', () => {
    const folder = scratch({'a.xml': 'old'})
    const file = new WholeFile(`${folder}/a.xml`)
    file.write(Buffer.from('half'))
    file.discard()
    expect(readdirSync(folder)).to.deep.equal(['a.xml'])
    expect(readFileSync(`${folder}/a.xml`, 'utf8')).to.equal('old')
  })

  it('says why a path cannot be written', async () => {
    const folder = scratch({a: ''})
    const {message} = await failure(() => writeWhole(`${folder}/a/b.xml`, ''))
    expect(message).to.equal(`Cannot write ${folder}/a/b.xml: a part of its path is a file.`)
  })

  it('refuses a name that leaves its folder', async () => {
    for (const name of ['../a', 'a\\..\\..\\b', '/a', '.']) {
      expect((await failure(() => pathInside('out', name))).code).to.equal('XS_NAME_LEAVES_FOLDER')
    }
  })
})
