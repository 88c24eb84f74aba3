import type {Warning} from '../../errors.ts'

export const CHECKSUMS = ['MD5', 'SHA-1', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512'] as const

export type Checksum = (typeof CHECKSUMS)[number]

export interface RenderSpecOptions {
  /** A root element, or an ESSArch profile that holds one: the path of a JSON or YAML file, or the object itself. */
  spec: string | object
  /** The values of variables: the path of a JSON or YAML file, or the object itself. */
  data?: string | object
  /** Values laid over `data`. A dotted name such as `mets.LABEL` reaches into an object. */
  variables?: Record<string, unknown>
  /** The folder whose files the document describes. */
  files?: string
  /** The file to write. External documents go below its folder. Default: nothing is written. */
  output?: string
  /** Default: `SHA-256`. */
  checksum?: Checksum
  /** The IANA time zone of `__LOCALTIME`, the `date` filter and the `now` tag. Default: `UTC`. */
  timezone?: string
  /** Makes UUIDs repeatable. Default: random ones. */
  seed?: string
  /** The time of rendering. Default: the clock's. */
  now?: Date | string
  onWarning?: (warning: Warning) => void
}
