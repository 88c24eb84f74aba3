import {serve} from '../../generate/batch/serve.ts'
import {openSegments} from './producer.ts'

await serve(openSegments)
