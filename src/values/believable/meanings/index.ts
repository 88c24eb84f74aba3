import type {Meaning} from '../meaning.ts'
import {BUSINESS} from './business.ts'
import {COMPUTING} from './computing.ts'
import {DATES} from './dates.ts'
import {NUMBERS} from './numbers.ts'
import {PEOPLE} from './people.ts'
import {PLACES} from './places.ts'

const ALL = {...PEOPLE, ...PLACES, ...BUSINESS, ...COMPUTING, ...NUMBERS, ...DATES}

export type Kind = keyof typeof ALL

export const MEANINGS: Readonly<Record<Kind, Meaning>> = ALL
