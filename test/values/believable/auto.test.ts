import {expect} from 'chai'
import fc from 'fast-check'
import {interest} from '../../../src/values/believable/auto.ts'
import {hintsFor} from '../../../src/values/believable/hint-index.ts'
import {HINTS} from '../../../src/values/believable/hints.ts'
import {loadLocale} from '../../../src/values/believable/locale.ts'
import {wordsOf} from '../../../src/values/believable/words.ts'
import {whyEmpty} from '../../../src/values/typed.ts'
import {checkValue} from '../../../src/xsd/datatypes/check.ts'
import {drawn, mod97, namesOf, SETTINGS, typeOf} from './fields.ts'

const text = typeOf('string')
const date = typeOf('date')
const decimal = typeOf('decimal')
const pattern = (value) => typeOf('string', {pattern: value})
const oneOf = (values) => new RegExp(`^(${values.join('|')})$`)
const TOWN = oneOf(loadLocale('en_US').towns.map(([town]) => town))

describe('auto', () => {
  describe('reads names', () => {
    for (const [name, words] of Object.entries({
      TwnNm: 'city name',
      first_name: 'first name',
      NbOfTxs: 'transaction count',
      DataFinePeriodo: 'period end date',
      Rechnungsdatum: 'invoice date',
      Straße: 'street',
      zipcode: 'zip code',
      capacity: 'capacity',
      AddressLine2: 'address line two',
      ИННЮЛ: 'innyul',
      constructor: 'constructor',
    })) {
      it(`${name} as "${words}"`, () => expect(wordsOf(name).join(' ')).to.equal(words))
    }

    it('by every phrase in the table', () => {
      for (const hint of HINTS) {
        for (const phrase of hint.names.split(/,\s+/)) {
          const {anywhere, inContext, interests} = hintsFor(phrase)
          expect([...anywhere, ...inContext.values(), ...interests], phrase).to.include(hint)
        }
      }
    })
  })

  for (const [path, type, expected, options] of [
    ['a/PstlAdr/TwnNm', text, TOWN],
    ['a/address/city/@value', text, TOWN],
    ['a/Comune', text, TOWN],
    ['a/customer/name', text, /^[A-Z][a-z]+ [A-Z]/],
    ['a/supplier/name', text, / (Inc\.|LLC|Corp\.)$/],
    ['a/FinInstnId/Nm', text, /Bank/],
    ['a/country/name', text, /^United States$/],
    ['a/country', typeOf('string', {length: 2}), /^US$/],
    ['a/country', pattern('[A-Z]{3}'), /^AUT$/, {locale: 'de-AT'}],
    ['a/country', typeOf('string', {enumeration: ['de', 'fr', 'it']}), /^fr$/, {locale: 'fr'}],
    ['a/code', pattern('[A-Z]{3}'), /^CHF$/, {locale: 'de_CH', typeNames: ['ActiveCurrencyCode']}],
    ['a/currency', typeOf('string', {enumeration: ['JPY', 'EUR']}), /^EUR$/],
    ['a/e_mail', text, /^[a-z]+\.[a-z]+@example\.(com|org|net)$/, {locale: 'ru_RU'}],
    ['a/emailAddress2', text, /@example/],
    ['a/anything', typeOf('anyURI'), /^https:\/\/www\.example\.com\//],
    ['a/PhneNb', pattern('\\+[0-9]{1,3}-[0-9()+\\-]{1,30}'), /^\+1-\d{3}55501\d\d$/],
    ['a/phone', pattern('\\d{3}-\\d{3}-\\d{4}'), /-555-01/],
    ['a/city', pattern('[A-Za-z ]+'), /^(?!.*[äöü])[A-Z]/, {locale: 'de'}],
    ['a/order/@id', text, /^ORD-\d{6}$/],
    ['a/amount', typeOf('decimal', {fractionDigits: 5}), /^\d{2,4}\.\d\d$/],
    ['a/amount', typeOf('decimal', {totalDigits: 3}), /^\d{2,3}$/],
    ['a/vFrete', pattern('0|[1-9]\\d{0,12}\\.\\d{4}'), /^\d{1,2}\.\d\d00$/],
    ['a/VatRate', decimal, /^19\.00$/, {locale: 'de'}],
    ['a/anything', date, /^202(5-12|6-0[12])-/],
    ['a/dhEmi', pattern('\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d[+-]\\d\\d:00'), /^2026-0[12]-.*\+00:00$/],
    ['a/dateOfBirth', date, /^(19[5-9]|200)/],
    ['a/price', decimal, /^(10\d\.\d\d|110\.00)$/, {minValue: '100', maxValue: '110'}],
    ['a/note', text, /^.{1,12}$/, {maxLength: 12}],
    ['a/country', pattern('[A-Z]{2}'), /^US$/, {minLength: 5}],
  ]) {
    it(`writes ${path} like ${String(expected).slice(0, 40)}`, () => {
      for (const value of drawn(path, type, options)) expect(value).to.match(expected)
    })
  }

  it('gives IBANs and LEIs their check digits', () => {
    for (const locale of ['en', 'de', 'it', 'nl', 'pt_BR']) {
      for (const iban of drawn('a/IBAN', text, {locale}))
        expect(mod97(iban.slice(4) + iban.slice(0, 4)), iban).to.equal(1n)
    }
    for (const lei of drawn('a/LEI')) expect(mod97(lei), lei).to.equal(1n)
  })

  it('makes the fields of an address agree, and two addresses differ', () => {
    const [cities, states, zips] = ['billingCity', 'billingState', 'billingZip'].map((name) => drawn(`a/${name}`))
    cities.forEach((city, at) => {
      const [, state, , mask] = loadLocale('en_US').towns.find(([town]) => town === city)
      expect([states[at], zips[at].slice(0, 4)]).to.deep.equal([state, mask.slice(0, 4)])
    })
    expect(drawn('a/shippingCity')).not.to.deep.equal(cities)
  })

  it("makes a person's name and email agree", () => {
    const spelled = (names) =>
      names.map((name) =>
        name
          .toLowerCase()
          .replaceAll(/[^a-z ]/g, '')
          .replace(' ', '.'),
      )
    const users = drawn('a/Dbtr/CtctDtls/EmailAdr').map((email) => email.split('@')[0])
    expect(users).to.deep.equal(spelled(drawn('a/Dbtr/Nm')))
  })

  it('has a journey arrive on the day it departs, and later', () => {
    const [departures, arrivals] = ['departure', 'arrival'].map((name) => drawn(`a/${name}/time`, typeOf('dateTime')))
    for (const [at, departure] of departures.entries()) {
      expect(Date.parse(arrivals[at]) - Date.parse(departure)).to.be.within(3_600_000, 86_400_000)
    }
  })

  it('gives each of several contacts a person of their own', () => {
    expect(drawn('a/customer/contact+/name')).not.to.deep.equal(drawn('a/customer/name'))
  })

  it('makes the figures of a line add up, and numbers the lines', () => {
    const [quantities, prices, totals] = ['quantity', 'unitPrice', 'lineTotal'].map((name) =>
      drawn(`a/line+/${name}`, decimal),
    )
    expect(totals).to.deep.equal(prices.map((price, at) => (price * quantities[at]).toFixed(2)))
    expect(drawn('a/line+/lineNumber', typeOf('int'), {count: 3})).to.deep.equal(['1', '2', '3'])
  })

  for (const [first, second, type] of [
    ['startDate', 'endDate', date],
    ['FrDt', 'ToDt', date],
    ['IssueDate', 'DueDate', date],
    ['DataInizio', 'DataFine', date],
    ['dateDebut', 'dateFin', date],
    ['gueltigAb', 'gueltigBis', date],
    ['fechaDesde', 'fechaHasta', date],
    ['StartPeriod/Date', 'EndPeriod/Date', date],
    ['validFrom', 'validTo', typeOf('dateTime')],
    ['start_time', 'end_time', typeOf('time')],
    ['Beginn', 'Ende', typeOf('date', {minInclusive: '2001-01-01', maxInclusive: '2001-01-31'})],
    ['minPrice', 'maxPrice', decimal],
  ]) {
    it(`puts ${first} before ${second}`, () => {
      const [earlier, later] = [first, second].map((name) =>
        drawn(`a/${name}`, type).map((value) => Number(value) || value),
      )
      expect(earlier.every((one) => later.every((other) => one < other))).to.equal(true)
    })
  }

  it('is valid for any name, type and locale', () => {
    const names = HINTS.filter(({is}) => is).flatMap(
      ({names, of}) => `${of?.split(',')[0] ?? ''} ${names.split(',')[0]}`,
    )
    const optional = (model) => fc.record(model, {requiredKeys: []})
    const lengths = {minLength: fc.nat(12), maxLength: fc.integer({min: 12, max: 40})}
    const patterns = fc.constantFrom(
      '[A-Z]{2,9}',
      '\\d+',
      '[a-z ]*',
      '\\p{IsBasicLatin}{1,20}',
      '[^aeiou]+',
      '\\d\\.\\d',
    )
    const bound = (min, max) => fc.integer({min, max}).map((value) => value / 8)
    const types = fc.oneof(
      fc.tuple(
        fc.constantFrom('string', 'token', 'NCName', 'anyURI', 'language'),
        optional({...lengths, pattern: patterns}),
      ),
      fc.tuple(fc.constantFrom('string'), optional({length: fc.nat(12)})),
      fc.tuple(
        fc.constantFrom('decimal'),
        optional({totalDigits: fc.integer({min: 3, max: 6}), fractionDigits: fc.nat(3)}),
      ),
      fc.tuple(
        fc.constantFrom('decimal', 'float'),
        optional({minExclusive: bound(-99, 99), maxExclusive: bound(100, 999)}),
      ),
      fc.tuple(
        fc.constantFrom('byte', 'negativeInteger', 'unsignedLong', 'gYear', 'time', 'dateTimeStamp'),
        fc.constant({}),
      ),
      fc.tuple(
        fc.constant('date'),
        optional({minExclusive: fc.constant('2026-02-20'), maxExclusive: fc.constant('2026-02-23')}),
      ),
    )
    const locales = fc.constantFrom('en_US', 'de_AT', 'ru', 'ja', 'ar')
    const property = fc.property(fc.constantFrom(...names), types, locales, (name, [builtin, facets], locale) => {
      const type = typeOf(builtin, facets)
      fc.pre(whyEmpty(type, SETTINGS) === undefined)
      for (const value of drawn(`a/${name.replaceAll(' ', '_')}`, type, {locale, count: 8})) {
        expect(checkValue(type, value), value).to.equal(undefined)
      }
    })
    fc.assert(property, {seed: 1, numRuns: 600})
  })
})

describe('interest', () => {
  const of = (path) => interest(namesOf(path))

  it('is even for ordinary and unknown names', () => {
    expect(['order/note', 'a/b', 'a/@status'].map(of)).to.deep.equal([0.5, 0.5, 0.5])
  })

  it('is high for what a document is about', () => {
    for (const path of ['a/Nm', 'a/PstlAdr', 'a/LineExtensionAmount', 'a/@currencyID'])
      expect(of(path), path).to.be.above(0.9)
  })

  it('is low for signatures, extensions and metadata', () => {
    for (const path of ['a/Signature', 'a/UBLExtensions', 'a/@schemeAgencyID', 'a/@base', 'TypeCode/@name']) {
      expect(of(path), path).to.be.below(0.1)
    }
  })
})
