// Run it with: node examples/edit/tour.mjs
import {$, cursor, edit, view, walk} from 'xmlsmith'

const catalog = new URL('catalog.xml', import.meta.url)

// An edit command. Everything else in the file stays as it is.
console.log(edit(catalog).move("//_:item[@state='old']", '//_:archive').toString())

// A selection, with a new value for each node.
const prices = $(catalog).find('item > price')
console.log(prices.text((price) => (price.read('.', 'number') * 1.1).toFixed(2)).texts())

// Typed reads from a view.
console.log(view(catalog).readMap('//_:item', '@id', '_:price', 'number'))

// A new document, from a file that is read item by item.
const names = cursor('<names/>')
for await (const item of walk(catalog, 'item')) names.addTag('name').addText(item.read('_:name'))
console.log(names.toString({indent: 2}))
