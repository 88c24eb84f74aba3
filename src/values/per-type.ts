import {memo} from '../xsd/datatypes/memo.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import type {ValueSettings} from './maker.ts'

/** Works a function out once for each type in each run. */
export function perType<V>(
  compute: (type: SimpleType, settings: ValueSettings) => V,
): (type: SimpleType, settings: ValueSettings) => V {
  const inRun = memo((settings: ValueSettings) => memo((type: SimpleType) => compute(type, settings)))
  return (type, settings) => inRun(settings)(type)
}
