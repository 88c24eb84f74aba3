export {describeStrategy, listStrategies} from './describe.ts'
export type {StrategyDescription, StrategyListOptions} from './describe.ts'
