// GISharp's script for GLib must give the elements and attributes that lxml gives, in at most 4 times its time.
// Needs the Debian packages python3-lxml and libgirepository1.0-dev.
import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {medians, projectFile, report, run, scratch, xmlsmith} from '../../bench/measure.js'

const MOST = 4
const PYTHON = '/usr/bin/python3'
const script = join(process.env.XMLSMITH_SHARED ?? '../shared', 'real/gisharp/GLib-2.0.girfixup')
const gir = '/usr/share/gir-1.0/GLib-2.0.gir'
const reference = projectFile('scripts/checks/girfixup.py')
const [ours, theirs] = [join(scratch, 'ours.gir'), join(scratch, 'theirs.gir')]

const seconds = medians({
  ours: () => xmlsmith(['edit', 'apply', script, gir, '-o', ours]).seconds,
  theirs: () => run(PYTHON, [reference, script, gir, theirs]).seconds,
})
const elements = String(execFileSync(PYTHON, [reference, '--compare', ours, theirs])).trim()
const ratio = seconds.ours / seconds.theirs
const detail = `${elements} equal elements; ${seconds.ours.toFixed(2)} s against ${seconds.theirs.toFixed(2)} s`
report('GLib-2.0.girfixup, times lxml', ratio, detail, {atMost: MOST})
if (ratio > MOST) process.exitCode = 1
