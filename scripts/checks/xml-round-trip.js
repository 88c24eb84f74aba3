// For every XML file in the shared folder: we accept it exactly when lxml does, we write its very bytes back even when
// every tag is rebuilt, and our canonical XML is lxml's. Needs the Debian package python3-lxml.
import {execFileSync} from 'node:child_process'
import {createHash} from 'node:crypto'
import {readFileSync} from 'node:fs'
import {globSync} from 'tinyglobby'
import {canonicalXml} from '../../src/xml/canonical.ts'
import {elementsOf} from '../../src/xml/order.ts'
import {parseXml} from '../../src/xml/parse.ts'
import {writeBytes} from '../../src/xml/write.ts'

const LXML = `
import hashlib, json, sys
from lxml import etree
def digests(file):
    try:
        tree = etree.parse(file)
    except etree.XMLSyntaxError:
        return None
    try:
        # Defaults from a DTD, which lxml leaves out, and relative namespaces, which it refuses, give no comparison.
        forms = [] if tree.docinfo.doctype else [etree.tostring(tree, method='c14n', exclusive=e) for e in (False, True)]
    except etree.C14NError:
        forms = []
    return [hashlib.sha1(form).hexdigest() for form in forms]
print(json.dumps([digests(file) for file in json.load(sys.stdin)]))`

const cwd = process.env.XMLSMITH_SHARED ?? '../shared'
const files = globSync('**/*.{xml,xsd,sch,wsdl,xsl,xslt}', {cwd, absolute: true, caseSensitiveMatch: false})
const theirs = JSON.parse(
  execFileSync('/usr/bin/python3', ['-c', LXML], {input: JSON.stringify(files), maxBuffer: 1 << 26}),
)

function faultOf(file, digests) {
  const bytes = readFileSync(file)
  let document
  try {
    document = parseXml(bytes, file, {keepUnreadEntities: true})
  } catch (error) {
    return digests ? error.message : undefined
  }
  if (!digests) return 'lxml refuses it'
  for (const node of [document, ...elementsOf(document)]) node.changed = node.markup === undefined
  if (!writeBytes(document).equals(bytes)) return 'it is written differently'
  const digestOf = (exclusive) =>
    createHash('sha1')
      .update(canonicalXml(document, {exclusive, comments: true}))
      .digest('hex')
  return digests.some((digest, at) => digest !== digestOf(at === 1)) ? 'its canonical form differs' : undefined
}

const faults = files.map((file, at) => [file, faultOf(file, theirs[at])]).filter(([, fault]) => fault)
for (const [file, fault] of faults) console.error(`${file}: ${fault}`)
const compared = theirs.filter((digests) => digests?.length).length
console.log(
  `XML round trip: ${files.length - faults.length} of ${files.length} files (${compared} canonical forms compared)`,
)
if (faults.length > 0 || files.length === 0) process.exitCode = 1
