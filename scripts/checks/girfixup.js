// GISharp's script for GLib must give the elements and attributes that lxml gives, in at most 4 times its time.
// Needs the Debian packages python3-lxml and libgirepository1.0-dev.
import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {projectFile, report, run, scratch, xmlsmith} from '../../bench/measure.js'

const MOST = 4
const PYTHON = '/usr/bin/python3'
const script = join(process.env.XMLSMITH_SHARED ?? '../shared', 'real/gisharp/GLib-2.0.girfixup')
const gir = '/usr/share/gir-1.0/GLib-2.0.gir'
const reference = projectFile('scripts/checks/girfixup.py')
const [ours, theirs] = [join(scratch, 'ours.gir'), join(scratch, 'theirs.gir')]

// Other work on the machine can only add time, so the best round of each is the truest.
const seconds = {ours: Infinity, theirs: Infinity}
for (let round = 0; round < 7; round++) {
  seconds.ours = Math.min(seconds.ours, xmlsmith(['edit', 'apply', script, gir, '-o', ours]).seconds)
  seconds.theirs = Math.min(seconds.theirs, run(PYTHON, [reference, script, gir, theirs]).seconds)
}
const elements = String(execFileSync(PYTHON, [reference, '--compare', ours, theirs])).trim()
const ratio = seconds.ours / seconds.theirs
const detail = `${elements} equal elements; ${seconds.ours.toFixed(2)} s against ${seconds.theirs.toFixed(2)} s`
report('GLib-2.0.girfixup, times lxml', ratio, detail, {atMost: MOST})
if (ratio > MOST) process.exitCode = 1
