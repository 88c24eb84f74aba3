export type {Problem, Severity} from './problem.ts'
export {createValidator, validate} from './validate.ts'
export type {DocumentValidator, ValidateOptions, ValidationInput, ValidationResult} from './validate.ts'
