import type {Random} from '../../random/random.ts'
import {fillMask} from './meaning.ts'

const pad = (value: number, width = 2) => String(value).padStart(width, '0')

/** The remainder of a number of any length, in which A counts as 10 and Z as 35. */
function remainder(text: string, modulus: number): number {
  let rest = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const value = code <= 0x39 ? code - 0x30 : (code | 0x20) - 0x57
    rest = (rest * (value > 9 ? 100 : 10) + value) % modulus
  }
  return rest
}

function weightedSum(digits: string, weights: readonly number[]): number {
  return weights.reduce((sum, weight, at) => sum + weight * Number(digits[at]), 0)
}

/** ISO 7064, MOD 97-10. */
const mod97 = (text: string) => pad(98 - remainder(`${text}00`, 97))

function luhnSum(digits: string): number {
  return [...digits].reverse().reduce((sum, digit, at) => sum + Number(at % 2 ? digit : '0246813579'[Number(digit)]), 0)
}

export const withLuhn = (digits: string): string => digits + ((10 - (luhnSum(digits) % 10)) % 10)

export function withGtinCheck(digits: string): string {
  const sum = [...digits].reverse().reduce((total, digit, at) => total + Number(digit) * (at % 2 ? 1 : 3), 0)
  return digits + ((10 - (sum % 10)) % 10)
}

export const iban = (country: string, account: string): string => country + mod97(account + country) + account

export function lei(random: Random): string {
  const body = fillMask('%###00??##??##??##', random)
  return body + mod97(body)
}

export function isin(country: string, random: Random): string {
  const body = country + fillMask('000######', random)
  return body + withLuhn([...body].map((character) => parseInt(character, 36)).join('')).slice(-1)
}

/** Brazil's CPF and CNPJ end in two check digits, whose weights count up from 2 at the right and restart after `top`. */
function withBrazilianChecks(digits: string, top: number): string {
  for (let round = 0; round < 2; round++) {
    const weights = [...digits].map((_, at) => 2 + ((digits.length - 1 - at) % (top - 1)))
    digits += ((weightedSum(digits, weights) * 10) % 11) % 10
  }
  return digits
}

export const cpf = (random: Random): string => withBrazilianChecks(fillMask('%########', random), 11)
export const cnpj = (random: Random): string => withBrazilianChecks(fillMask('%#######0001', random), 9)

const region = (random: Random) => pad(random.between(1, 92))
const taxOffice = (random: Random) => region(random) + pad(random.between(1, 99))
const serial = (random: Random, width: number) => pad(random.between(1, 10 ** width - 1), width)
const yearAndRegion = (random: Random) => pad(random.between(2, 24)) + region(random)

function withInnCheck(digits: string): string {
  return digits + ((weightedSum(digits, [3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8].slice(-digits.length)) % 11) % 10)
}

const withOgrnCheck = (digits: string) => digits + (remainder(digits, digits.length - 1) % 10)

export const companyInn = (random: Random): string => withInnCheck(taxOffice(random) + serial(random, 5))
export const personalInn = (random: Random): string => withInnCheck(withInnCheck(taxOffice(random) + serial(random, 6)))
export const ogrn = (random: Random): string =>
  withOgrnCheck(random.pick(['1', '5']) + yearAndRegion(random) + serial(random, 7))
export const ogrnip = (random: Random): string => withOgrnCheck(`3${yearAndRegion(random)}${serial(random, 9)}`)
export const kpp = (random: Random): string =>
  taxOffice(random) + random.pick(['01', '43', '44', '45']) + serial(random, 3)

export function snils(random: Random): string {
  const digits = fillMask('%########', random)
  const check = (weightedSum(digits, [9, 8, 7, 6, 5, 4, 3, 2, 1]) % 101) % 100
  return `${digits.slice(0, 3)}-${digits.slice(3, 6)}-${digits.slice(6)} ${pad(check)}`
}

/** VAT numbers without their country's prefix. */
export const VAT_NUMBERS: Readonly<Record<string, ((random: Random) => string) | undefined>> = {
  AT(random) {
    const digits = fillMask('%######', random)
    return `U${digits}${(96 - luhnSum(`${digits}0`)) % 10}`
  },
  BE(random) {
    const digits = fillMask('04######', random)
    return digits + pad(97 - remainder(digits, 97))
  },
  BR: cnpj,
  DE(random) {
    const digits = fillMask('%#######', random)
    const product = [...digits].reduce((last, digit) => (((last + Number(digit)) % 10 || 10) * 2) % 11, 10)
    return digits + ((11 - product) % 10)
  },
  ES: (random) => `B${withLuhn(fillMask('%######', random))}`,
  FR(random) {
    const siren = withLuhn(fillMask('%#######', random))
    return pad((12 + 3 * remainder(siren, 97)) % 97) + siren
  },
  GB(random) {
    const digits = fillMask('%######', random)
    return digits + pad((97 - (weightedSum(digits, [8, 7, 6, 5, 4, 3, 2]) % 97)) % 97)
  },
  IT: (random) => withLuhn(fillMask('0%#####0%#', random)),
  RU: companyInn,
}
