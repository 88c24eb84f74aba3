import {render} from 'preact'
import {App} from './app.tsx'
import {listenForDrops} from './state/drop.ts'
import {followDraft} from './state/preview.ts'
import {begin, listenForLeaving} from './state/session.ts'
import {followSource} from './state/tree.ts'

render(<App />, document.getElementById('app')!)
followDraft()
followSource()
listenForDrops()
listenForLeaving()
void begin()
