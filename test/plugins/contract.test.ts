import {readdirSync} from 'node:fs'
import {expect} from 'chai'
import {NIL, OMIT} from '../../src/plugin.ts'
import {listStrategies} from '../../src/strategy/describe.ts'
import {examplesOf} from '../../src/strategy/help.ts'
import {loadPlugin} from '../../src/strategy/plugin-module.ts'
import {packageFile} from '../../src/io/package-file.ts'
import {failure} from '../support/failure.ts'
import {bound, contextAt, FIELD} from '../support/strategy.ts'

const strategies = (await listStrategies()).filter(({origin}) => origin === 'built-in')
const field = {...FIELD, enumeration: ['A', 'B'], examples: ['x', 'y']}

describe('every built-in strategy', () => {
  it('comes from a folder of its name', () => {
    expect(strategies.map(({name}) => name)).to.deep.equal(readdirSync(packageFile('plugins')).sort())
  })

  for (const {name, description, options} of strategies) {
    describe(name, () => {
      const rule = async (config) => (await bound({rules: [{xpath: '//id', strategy: name, config}]}))[0]

      it("passes the checks of a stranger's plugin", async () => {
        const [{strategy}] = await loadPlugin(packageFile('dist', 'plugins', `${name}.js`), name)
        expect(strategy.name).to.equal(name)
      })

      it('describes itself and each option in sentences', () => {
        const texts = [description, ...Object.values(options.properties ?? {}).map((option) => option.description)]
        for (const text of texts) expect(text).to.match(/^\S.*\.$/)
      })

      it('refuses an unknown option', async () => {
        expect((await failure(() => rule({unheardOf: 1}))).message).to.include('There is no option "unheardOf".')
      })

      for (const config of examplesOf(options).length > 0 ? examplesOf(options) : [{}]) {
        it(`keeps no state with ${JSON.stringify(config)}`, async () => {
          const ordinals = [0, 1, 2, 3, 4, 5]
          const run = async (order) => {
            const make = (await rule(config)).binding.create(field)
            return order.map((ordinal) => make(contextAt(ordinal, {index: ordinal})))
          }
          const forwards = await run(ordinals)
          expect(await run([3, ...ordinals.toReversed()])).to.deep.equal([forwards[3], ...forwards.toReversed()])
          for (const value of forwards)
            expect(typeof value === 'string' || value === OMIT || value === NIL).to.equal(true)
        })
      }
    })
  }
})
