// GISharp's script for GLib must give the elements and attributes that lxml gives.
// The time is shown but not judged: bench/girfixup.bench.js measures it.
// Needs the Debian packages python3-lxml and libgirepository1.0-dev.
import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {projectFile, run, scratch, xmlsmith} from '../../bench/measure.js'

const PYTHON = '/usr/bin/python3'
const script = join(process.env.XMLSMITH_SHARED ?? '../shared', 'real/gisharp/GLib-2.0.girfixup')
const gir = '/usr/share/gir-1.0/GLib-2.0.gir'
const reference = projectFile('scripts/checks/girfixup.py')
const [ours, theirs] = [join(scratch, 'ours.gir'), join(scratch, 'theirs.gir')]

const mine = xmlsmith(['edit', 'apply', script, gir, '-o', ours])
const other = run(PYTHON, [reference, script, gir, theirs])
const elements = String(execFileSync(PYTHON, [reference, '--compare', ours, theirs])).trim()
console.log(`girfixup: ${elements} equal elements, in ${(mine.seconds / other.seconds).toFixed(1)} times lxml's time`)
