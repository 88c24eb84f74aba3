import {renderSpec} from '../../../src/render/index.ts'

/** The document on one line, less its declaration. */
export async function rendered(spec, options = {}) {
  const [{text}] = await renderSpec({spec, now: '2024-05-17T09:30:05Z', ...options})
  return text.replace(/^<\?xml.*\n/, '').replace(/\n */g, '')
}

export const element = (name, content, more = {}) => ({'-name': name, '#content': content, ...more})

export const parent = (...children) => ({'-name': 'r', '-allowEmpty': true, '-children': children})
