import {isAbsolute, join} from 'node:path'
import {XmlsmithError} from '../../errors.ts'
import {readXml} from '../../xml/parse.ts'
import type {RenderModelOptions} from './render-model.ts'

/** The runs that `MODEL::TEMPLATE::CONFIG` triples stand for, under the folders of an `XGenAppConfig`. */
export function runsOf(appConfig: string, triples: string[], output?: string): RenderModelOptions[] {
  const root = readXml(appConfig).documentElement
  const app = root.children.find(({localName}) => localName === 'App')

  function folder(name: string): string {
    const text = app?.children.find(({localName}) => localName === name)?.textContent.trim()
    if (text !== undefined) return text.replaceAll('\\', '/')
    throw new XmlsmithError('XS_CONFIG_INVALID', `This application config has no App/${name}.`, {
      place: (app ?? root).place,
      remedy:
        'With --mtc, -c names an XGenAppConfig with a ModelFolder, TemplateFolder, ConfigFolder and OutputFolder.',
    })
  }

  const within = (name: string, path: string): string => (isAbsolute(path) ? path : join(folder(name), path))

  return triples.map((triple) => {
    const paths = triple.replaceAll('\\', '/').split('::')
    if (paths.length !== 3 || paths.includes('')) {
      throw new XmlsmithError('XS_USAGE', `"${triple}" does not name three files.`, {
        remedy: 'Write it as MODEL::TEMPLATE::CONFIG.',
      })
    }
    return {
      model: within('ModelFolder', paths[0]),
      template: within('TemplateFolder', paths[1]),
      config: within('ConfigFolder', paths[2]),
      templateFolder: folder('TemplateFolder'),
      output: output ?? folder('OutputFolder'),
    }
  })
}
