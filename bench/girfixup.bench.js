// Needs the Debian packages python3-lxml and libgirepository1.0-dev, and GISharp's script from the shared folder.
import {join} from 'node:path'
import {medians, projectFile, report, run, scratch, xmlsmith} from './measure.js'

export default async function girfixup() {
  const script = join(process.env.XMLSMITH_SHARED ?? '../shared', 'real/gisharp/GLib-2.0.girfixup')
  const [gir, output] = ['/usr/share/gir-1.0/GLib-2.0.gir', join(scratch, 'fixed.gir')]
  const {ours, theirs} = medians({
    ours: () => xmlsmith(['edit', 'apply', script, gir, '-o', output]).seconds,
    theirs: () => run('/usr/bin/python3', [projectFile('scripts/checks/girfixup.py'), script, gir, output]).seconds,
  })
  report('GLib-2.0.girfixup, times lxml', ours / theirs, `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s`, {
    atMost: 4,
  })
}
