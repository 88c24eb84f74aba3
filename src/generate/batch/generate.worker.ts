import {loadProfile} from '../../profile/load.ts'
import {watchScripts} from '../../sandbox/watch.ts'
import {WATCHDOG_PIPE} from './messages.ts'
import {openProducer} from './producer.ts'
import type {Recipe} from './recipe.ts'
import {serve} from './serve.ts'

watchScripts(WATCHDOG_PIPE)
await serve<Recipe>(async (recipe, remarks) =>
  openProducer(recipe, await loadProfile(recipe.profile, recipe.overrides), remarks),
)
