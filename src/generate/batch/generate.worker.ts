import {openProducer} from './producer.ts'
import {serve} from './serve.ts'

await serve(openProducer)
