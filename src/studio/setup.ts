/** What the command line gave the studio. The files named here may lie outside the working folder. */
export interface Setup {
  source?: string
  profile?: string
  root?: string
  catalog?: string
  allowNetwork?: boolean
  plugins?: string[]
}
