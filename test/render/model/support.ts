import {join} from 'node:path'
import {renderModel} from '../../../src/render/index.ts'
import {scratch} from '../../support/scratch.ts'

export const SHOP = `<shop name="Tom &amp; Jo's">
  <shelf id="top"><item name="tea" price="2.5"><note>green</note></item><item name="jam"/></shelf>
  <shelf id="low"><item name="oil" price="10"/></shelf>
</shop>`

export const ITEMS = '<SectionModelBinding section="item" modelXPath="//item"/>'

export const COMMENTS =
  'singleLineCommentPrefix="#" multiLineCommentPrefix="(*" multiLineCommentSuffix="*)" childAccessor="$"'

export function config({
  kind = 'Text',
  format = COMMENTS,
  output = 'single_output',
  steps = '',
  model = '',
  root = 'modelXPath="/shop" placeholderName="shop"',
  bindings = ITEMS,
} = {}) {
  return `<XGenConfig xmlns:xi="http://www.w3.org/2001/XInclude">
  <Model>${model}</Model>
  <${kind}Template><FileFormat ${format}/><Output type="${output}"/>${steps}</${kind}Template>
  <Binding><SectionModelBinding section="_template_" ${root}>${bindings}</SectionModelBinding></Binding>
</XGenConfig>`
}

/** Renders `template` under a config made from `settings`. `files` adds to, or replaces, the model and the config. */
export function run(template, {name = 'out.txt', files = {}, options = {}, ...settings} = {}) {
  const folder = scratch({'model.xml': SHOP, 'config.xml': config(settings), [name]: template, ...files})
  const paths = {model: join(folder, 'model.xml'), config: join(folder, 'config.xml'), template: join(folder, name)}
  return renderModel({...paths, templateFolder: folder, ...options})
}

export const rendered = async (template, settings = {}) => (await run(template, settings))[0].text
