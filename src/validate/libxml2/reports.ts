import * as lib from 'libxml2-wasm/lib/libxml2.mjs'

export interface Report {
  message: string
  url: string | null
  line: number
  /** The address of the node in libxml2's tree, or 0. */
  node: number
}

const {XmlErrorStruct} = lib
// The module exports this without declaring it.
const {addFunction} = lib as unknown as {
  addFunction: (callback: (...values: number[]) => void, signature: string) => number
}

const ERROR_LEVEL = 2

let reports: Report[] = []

// The package's own collector works out a path for every report, which is quadratic among many siblings.
export const collector = addFunction((_context: number, error: number) => {
  if (XmlErrorStruct.level(error) < ERROR_LEVEL) return
  reports.push({
    message: XmlErrorStruct.message(error).trim(),
    url: XmlErrorStruct.file(error),
    line: XmlErrorStruct.line(error),
    node: XmlErrorStruct.node(error),
  })
}, 'vii')

/** The errors that `collector` has received since the last call. */
export function takeReports(): Report[] {
  const taken = reports
  reports = []
  return taken
}
