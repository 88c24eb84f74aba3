import {readdirSync, readFileSync} from 'node:fs'
import {expect} from 'chai'
import {packageFile} from '../../../src/io/package-file.ts'
import {Random} from '../../../src/random/random.ts'
import {checkLocale, FAKE_KINDS, fakeMaker} from '../../../src/values/believable/fake.ts'
import {failure} from '../../support/failure.ts'

const some = (kind, locale = 'en_US', count = 50) => {
  const make = fakeMaker(kind, locale)
  return Array.from({length: count}, (_, at) => make(Random.of(at)))
}
const sum = (digits, weights) => weights.reduce((total, weight, at) => total + weight * digits[at], 0)
const checks = (digits, weights) => (sum(digits, weights) % 11) % 10 === Number(digits[weights.length])

describe('fakeMaker', () => {
  it('has every kind in every locale, as tidy text', () => {
    const locales = readdirSync(packageFile('dist', 'locales')).flatMap((file) => /^\w+_\w+/.exec(file) ?? [])
    expect(locales.length).to.be.above(60)
    for (const locale of locales) {
      for (const kind of FAKE_KINDS) {
        expect(some(kind, locale, 1)[0], `${kind} in ${locale}`).to.match(/^(?!.*(undefined|NaN|[{}]| {2}))\S(.*\S)?$/)
      }
    }
  })

  for (const [kind, example, isValid] of [
    ['inn_ul', '7701123451', (inn) => inn.length === 10 && checks(inn, [2, 4, 10, 3, 5, 9, 4, 6, 8])],
    [
      'inn_fl',
      '500112345631',
      (inn) => checks(inn, [7, 2, 4, 10, 3, 5, 9, 4, 6, 8]) && checks(inn, [3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8]),
    ],
    [
      'ogrn_fl',
      '1207700000012',
      (ogrn) => /^[15]\d{12}$/.test(ogrn) && (ogrn.slice(0, 12) % 11) % 10 === Number(ogrn[12]),
    ],
    [
      'ogrn_ip',
      '320770000000018',
      (ogrn) => /^3\d{14}$/.test(ogrn) && (ogrn.slice(0, 14) % 13) % 10 === Number(ogrn[14]),
    ],
    ['kpp', '770101001', (kpp) => /^\d{4}(01|4[345])\d{3}$/.test(kpp)],
    [
      'snils_formatted',
      '123-456-789 64',
      (snils) => (sum(snils.replaceAll('-', ''), [9, 8, 7, 6, 5, 4, 3, 2, 1]) % 101) % 100 === Number(snils.slice(12)),
    ],
    ['gtin', '4006381333931', (gtin) => sum(gtin, [1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1]) % 10 === 0],
    ['cpf', '52998224725', (cpf) => ((sum(cpf, [11, 10, 9, 8, 7, 6, 5, 4, 3, 2]) * 10) % 11) % 10 === Number(cpf[10])],
  ]) {
    it(`gives ${kind} its layout and check digits`, () => {
      for (const value of [example, ...some(kind)]) expect(isValid(value), value).to.equal(true)
    })
  }

  for (const [locale, drawnDigits, expected] of [
    ['de_DE', '13669597', 'DE136695976'],
    ['de_AT', '1358562', 'ATU13585627'],
    ['fr_BE', '030192', 'BE0403019261'],
    ['fr_FR', '30326504', 'FR40303265045'],
    ['en_GB', '9807806', 'GB980780684'],
    ['es_ES', '5837843', 'ESB58378431'],
    ['it_IT', '07431115', 'IT00743110157'],
    ['pt_BR', '11222333', '11222333000181'],
  ]) {
    it(`completes the VAT id ${expected}`, () => {
      const digits = [...drawnDigits].map(Number)
      const next = () => digits.shift()
      expect(fakeMaker('vat_id', locale)({bits: () => 0, below: next, between: next})).to.equal(expected)
    })
  }

  it('gives Russian names in forms that go together', () => {
    for (const name of some('middle_name', 'ru_RU')) expect(name).to.match(/ич$/)
  })

  it("draws from faker's own methods, repeatably", () => {
    expect(some('vehicle.vin', 'de', 3)).to.deep.equal(some('vehicle.vin', 'de', 3))
    expect(new Set(some('vehicle.vin', 'de', 3)).size).to.equal(3)
  })

  it('refuses what is not a method that gives text', async () => {
    for (const kind of [
      'helpers.fake',
      'person.constructor',
      'person.faker',
      '__proto__.x',
      'finance.currency',
      'constructor',
    ]) {
      expect((await failure(() => fakeMaker(kind, 'de'))).code, kind).to.equal('XS_FAKE_KIND_UNKNOWN')
    }
  })

  it('has every kind in the manual', () => {
    const page = readFileSync(packageFile('docs', 'values.md'), 'utf8')
    expect(FAKE_KINDS.filter((kind) => !page.includes(`\`${kind}\``))).to.deep.equal([])
  })

  it('suggests a kind', async () => {
    expect((await failure(() => fakeMaker('frist_name', 'en'))).remedy).to.equal('Did you mean "first_name"?')
  })
})

describe('checkLocale', () => {
  it('accepts the usual spellings', () => {
    const spellings = ['de-AT', 'de_at', 'de', 'de_DE.UTF-8', 'ru_RU', 'en']
    expect(spellings.map(checkLocale)).to.deep.equal(['de_AT', 'de_AT', 'de_DE', 'de_DE', 'ru_RU', 'en_US'])
  })

  it('suggests a locale of the same language', async () => {
    const {code, message, remedy} = await failure(() => checkLocale('de_AU'))
    expect([code, message]).to.deep.equal(['XS_LOCALE_UNKNOWN', 'There is no locale "de_AU".'])
    expect(remedy).to.match(/^Did you mean "de_AT"\? The locales are af_ZA, /)
  })
})
