export {initSegments} from './folder.ts'
export {renderSegments} from './render.ts'
export type {SegmentsOptions} from './render.ts'
