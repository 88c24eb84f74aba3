import {translator} from './vocabulary.ts'
import {wordsOf} from './words.ts'

const LABELS = `ACC: account; BKG: booking reservation; BAT: batch lot; CLM: claim; CTR: contract agreement; CUS: customer client buyer;
DOC: document; EMP: employee; EVT: event; INV: invoice; ITM: item; LOC: location address; MND: mandate; MSG: message; ORD: order;
ORG: organisation company; PAT: patient; PMT: payment instruction; POL: policy; PRJ: project; PTY: party person; REQ: request;
SHP: shipment delivery; SUP: supplier seller vendor; TKT: ticket; TXN: transaction; USR: user`

const labelFor = translator(LABELS)

/** What begins an identifier: `ORD` for `order/@id`, from the field's name or the nearest around it. */
export function labelOf(path: readonly string[], step: number): string {
  for (let at = step; at >= 0 && at >= step - 2; at--) {
    const label = wordsOf(path[at]).map(labelFor).findLast(Boolean)
    if (label) return label
  }
  return 'REF'
}
