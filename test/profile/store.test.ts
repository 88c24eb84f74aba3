import {readdirSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {deleteProfile, exportProfile, importProfile, listProfiles, saveProfile} from '../../src/profile/index.ts'
import {xmlsmith} from '../support/cli.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'
import {bound, valuesOf} from '../support/strategy.ts'

const PROFILE = `
lists: {cities: {file: cities.csv}}
rules:
  - {xpath: //city, strategy: list, config: {list: cities, column: city}}
  - {xpath: //price, strategy: list, config: {values: [10.50], weights: [.5]}}
  - {xpath: //note, strategy: script, config: {file: note.js}}
`
const files = () =>
  scratch({'shop.profile.yaml': PROFILE, 'cities.csv': 'city,zip\nGraz,8010\n', 'note.js': 'return "x"'})

describe('saved profiles', () => {
  beforeEach(() => (process.env.XMLSMITH_CONFIG_DIR = scratch()))
  after(() => delete process.env.XMLSMITH_CONFIG_DIR)

  it('work by name after their files are gone, and from an export', async () => {
    const folder = files()
    expect((await saveProfile(join(folder, 'shop.profile.yaml'))).name).to.equal('shop')
    rmSync(folder, {recursive: true})
    const exported = join(scratch(), 'copy.yaml')
    await exportProfile('shop', exported)
    for (const profile of ['shop', exported]) {
      const [city, price, note] = await bound(profile)
      expect([...valuesOf(city, 1), ...valuesOf(price, 1), note.config]).to.deep.equal([
        'Graz',
        '10.50',
        {code: 'return "x"'},
      ])
    }
  })

  it('lead to the same schema wherever they are written', async () => {
    const folder = scratch({'a/p.json': '{"schemaFile": "x.xsd"}'})
    const imported = await importProfile(join(folder, 'a/p.json'), {output: join(folder, 'q.json')})
    expect(imported.schemaFile).to.equal('a/x.xsd')
  })

  it('take any name as text', async () => {
    const names = ['..', '../up', '100%2f', 'C:\\x', 'Größe 1', 'con']
    for (const name of names) await saveProfile({}, {name})
    expect(listProfiles().map(({name}) => name)).to.deep.equal(names)
    expect(readdirSync(process.env.XMLSMITH_CONFIG_DIR)).to.deep.equal(['profiles'])
    names.forEach(deleteProfile)
    expect(listProfiles()).to.deep.equal([])
  })

  it('are replaced only on request, and never by a broken one', async () => {
    await saveProfile({name: 'a', seed: 'old'})
    expect((await failure(() => saveProfile({name: 'a'}))).code).to.equal('XS_FILE_EXISTS')
    await failure(() => saveProfile({name: 'a', rules: [{xpath: '//a', strategy: 'fixd'}]}, {force: true}))
    const {file} = await saveProfile({name: 'a', seed: 'new'}, {force: true})
    expect(JSON.parse(readFileSync(file, 'utf8'))).to.deep.equal({version: 1, name: 'a', seed: 'new'})
  })

  it('suggest the nearest name', async () => {
    await saveProfile({name: 'orders'})
    expect((await failure(() => bound('order'))).remedy).to.equal('Did you mean "orders"?')
  })

  it('are never imported over their input', async () => {
    const file = join(files(), 'shop.profile.yaml')
    expect((await failure(() => importProfile(file, {output: file, force: true}))).code).to.equal('XS_USAGE')
  })

  it("are saved in the user's config folder, and shown, on the command line", () => {
    delete process.env.XMLSMITH_CONFIG_DIR
    const where = {home: scratch(), cwd: scratch({'a.json': '{"seed": "s"}'})}
    expect(xmlsmith(['profile', 'save', 'a.json', 'mine'], where).stderr).to.equal('Saved the profile "mine".\n')
    expect(JSON.parse(xmlsmith(['profile', 'show', 'mine'], where).stdout).seed).to.equal('s')
    expect(readdirSync(join(where.home, 'config/xmlsmith/profiles'))).to.deep.equal(['mine.json'])
  })
})
