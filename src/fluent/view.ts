import type {ValidateOptions, ValidationResult} from '../validate/validate.ts'
import type {XmlInput} from '../xml/input.ts'
import {asString} from '../xml/xpath/values.ts'
import {$} from './dollar.ts'
import {Reader} from './reader.ts'
import type {Selection} from './selection.ts'
import {type OpenOptions, Session, type Variables} from './session.ts'

/** One node of a document that nothing can change. */
export class View extends Reader {
  /** The text of each node that an XPath selects, or the one value that it computes. */
  xpath(xpath: string, variables?: Variables): string[] {
    const result = this.evaluate(xpath, variables)
    return Array.isArray(result) ? result : [asString(result)]
  }

  nodes(xpath: string, variables?: Variables): View[] {
    return this.session.select(xpath, this.items, variables).map((node) => new View(this.session, [node]))
  }

  /** A new view that knows one more prefix. */
  registerNs(prefix: string, uri: string): View {
    return new View(this.session.with({[prefix]: uri}), this.items)
  }

  /** A copy to change, as a document of its own. */
  deepCopy(): Selection {
    return $(this.toString(), this.session.options)
  }

  /** Checks this node as a document. Without a schema or rules, its own `xsi:schemaLocation` counts. */
  async validate(options?: ValidateOptions): Promise<ValidationResult> {
    const {validate} = await import('../validate/validate.ts')
    return validate({name: this.session.document.file, text: this.toString()}, options)
  }
}

/** Opens a document for reading. XPaths start at the document node. */
export function view(input: XmlInput, options?: OpenOptions): View {
  const session = Session.open(input, options)
  return new View(session, [session.document])
}
