import type {RenderedFile} from './output.ts'
import type {RenderSpecOptions} from './spec/options.ts'

export type {RenderedFile, RenderSpecOptions}

/**
 * Builds a document from an ESSArch specification, and writes it if `output` is given.
 * The document comes first in the result, then any external documents.
 */
export async function renderSpec(options: RenderSpecOptions): Promise<RenderedFile[]> {
  return (await import('./spec/render-spec.ts')).renderSpec(options)
}
