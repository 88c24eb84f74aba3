export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace'
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema'
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance'

/** An expanded name. No namespace is the empty string. */
export interface QName {
  readonly uri: string
  readonly local: string
}

/** `{uri}local`, or `local` alone without a namespace. */
export function clark({uri, local}: QName): string {
  return uri === '' ? local : `{${uri}}${local}`
}
