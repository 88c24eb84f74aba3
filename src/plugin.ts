export {defineStrategy, NIL, OMIT, StrategyError} from './strategy/contract.ts'
export type {Context, Counting, Field, Host, Outcome, RandomStream, Strategy, Table} from './strategy/contract.ts'
