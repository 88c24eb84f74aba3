import type {LoadedProfile} from '../../profile/profile.ts'
import type {Part} from '../engine.ts'
import type {Recipe} from './recipe.ts'
import {isSchemaName} from './sources.ts'
import type {Producer, Remarks} from './work.ts'

/** The engine, with each of its documents checked before it is given out. */
export async function openProducer(recipe: Recipe, profile: LoadedProfile, remarks: Remarks): Promise<Producer> {
  const checking = recipe.validation === 'none' ? undefined : await import('./inspector.ts')
  if (isSchemaName(recipe.schema ?? recipe.source)) checking?.preloadSchemaValidator()
  const {openEngine} = await import('../open-engine.ts')
  const engine = await openEngine({...recipe, profile}, (warning) => {
    remarks.notices.push(warning)
  })
  const inspector = await checking?.openInspector(engine, recipe, remarks)
  const schemas = [engine.schema, inspector?.schema].flatMap((schema) => schema?.documents ?? [])
  const stored = (part: Part): Part =>
    recipe.encoding === undefined || part.format === 'other' ? part : {...part, encoding: recipe.encoding, bom: false}
  return {
    about: {stem: engine.stem, extension: engine.extension, inputs: schemas.map(({location}) => location)},
    *parts(index) {
      const parts = engine.parts(index)
      for (const part of inspector ? inspector.inspect(parts, index) : parts) yield stored(part)
    },
    close: () => inspector?.close(),
  }
}
