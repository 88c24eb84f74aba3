export {checkProfile} from './check-profile.ts'
export type {CheckProfileOptions, ProfileReport} from './check-profile.ts'
export {initProfile} from './init-profile.ts'
export type {InitProfileOptions} from './init-profile.ts'
