import {loadProfile} from '../../profile/load.ts'
import {openProducer} from './producer.ts'
import type {Recipe} from './recipe.ts'
import {serve} from './serve.ts'

await serve<Recipe>(async (recipe, remarks) =>
  openProducer(recipe, await loadProfile(recipe.profile, recipe.overrides), remarks),
)
