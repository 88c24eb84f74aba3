import type {RenderModelOptions} from './model/render-model.ts'
import type {RenderedFile} from './output.ts'
import type {RenderSpecOptions} from './spec/options.ts'

export type {RenderedFile, RenderModelOptions, RenderSpecOptions}

/**
 * Builds a document from an ESSArch specification, and writes it if `output` is given.
 * The document comes first in the result, then any external documents.
 */
export async function renderSpec(options: RenderSpecOptions): Promise<RenderedFile[]> {
  return (await import('./spec/render-spec.ts')).renderSpec(options)
}

/** Fills a CrossGenerate template from a model, and writes the files if `output` is given. */
export async function renderModel(options: RenderModelOptions): Promise<RenderedFile[]> {
  return (await import('./model/render-model.ts')).renderModel(options)
}
