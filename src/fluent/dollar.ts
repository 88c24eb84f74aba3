import {plant, type XGenPathOptions} from '../edit/xgenpath.ts'
import type {XmlInput} from '../xml/input.ts'
import {Selection} from './selection.ts'
import {type OpenOptions, Session} from './session.ts'

/** Opens a document, and selects its root element. */
export function $(input: XmlInput, options?: OpenOptions): Selection {
  const session = Session.open(input, options)
  return new Selection(session, [session.document.documentElement])
}

/** Starts a document from an xGenPath such as `/menu/dish[2]`, and selects the elements of its last step. */
$.create = (path: string, options: OpenOptions & XGenPathOptions = {}): Selection => {
  const elements = plant(path, options)
  return new Selection(new Session(elements[0].ownerDocument, options), elements)
}
