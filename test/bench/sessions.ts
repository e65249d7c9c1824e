import assert from 'node:assert/strict'
import { join } from 'node:path'
import { nodeReader } from '../../cli/io/node-reader.ts'
import { PACKAGE_FOLDER } from '../../cli/launch/folders.ts'
import { memoryReader } from '../../emulator/text/file-reader.ts'
import { BreakpointSet } from '../../lab/debugger/breakpoints.ts'
import { loadProject } from '../../lab/project/load-project.ts'
import type { BreakTarget } from '../../lab/protocol/debugger.ts'
import { STANDARD_SIGNALS } from '../../lab/protocol/signals.ts'
import type { Changes } from '../../lab/scenario/parse-scenario.ts'
import { Session } from '../../lab/session/session.ts'
import { cpuSecondsOf, median, peakMemory, rounded, type Figure } from './figure.ts'

const DRIVE_SECONDS = 20
const DEBUG_TURNS = 60
const SEEK_RUN_SECONDS = 600
const SEEKS = 50
const FLOOD_SECONDS = 20
/** The longest that the window may have to wait for a view. */
const MOST_VIEW_MS = 300

export function examplePath(name: string): string {
  return join(PACKAGE_FOLDER, 'examples', name, 'scenario.yaml')
}

function sessionOf(example: string, set: Changes = {}): Session {
  return new Session(loadProject(examplePath(example), nodeReader, { set }))
}

/** A run in a fresh process, which also pays for the JavaScript compiler, and then the same run again. */
export function drive(work: string, example: string, set: Changes, atLeast?: number): Figure[] {
  return ['first run', 'compiled'].map((state) => {
    const session = sessionOf(example, set)
    const value = DRIVE_SECONDS / cpuSecondsOf(() => session.advance(DRIVE_SECONDS))
    assert.ok(session.pwm.outputsEnabled, 'The drive has stopped, which is no work')
    return { work: `${work}, ${state}`, value, unit: 'x real time', atLeast }
  })
}

/** V/f in slices of 2 ms, as the workbench runs it, under breakpoints whose condition never holds. */
export function debugging(): Figure[] {
  const setups: BreakTarget[][] = [
    [],
    [{ kind: 'address', name: 'main_loop' }],
    [{ kind: 'watch', name: 'speed_ref', on: 'write' }],
  ]
  const runs = setups.map((targets) => {
    const breakpoints = targets.map((target, id) => ({ id, target, enabled: true, condition: '0' }))
    const set = new BreakpointSet(sessionOf('induction-vf'), breakpoints)
    for (const { problem } of set.statuses) assert.equal(problem, undefined)
    const { rig } = set.session
    return (): void => {
      for (let slice = 0; slice < 50; slice++) set.runUntil(rig.states + 0.002 * rig.statesPerSecond)
    }
  })
  // In turns, so that all meet the same load on the machine.
  const turns = Array.from({ length: DEBUG_TURNS }, () => runs.map(cpuSecondsOf))
  return ['a breakpoint on code', 'a watched variable'].map((what, index) => ({
    work: `Cost of V/f with ${what}`,
    value: median(turns.map(([bare, ...debugged]) => debugged[index] / bare)),
    unit: 'times',
  }))
}

export function seek(): Figure[] {
  const session = sessionOf('induction-vf', { 'define.CARRIER_HZ': 16000 })
  session.advance(SEEK_RUN_SECONDS)
  const [first, ...times] = Array.from({ length: SEEKS + 1 }, (_, index) => {
    // Steps of the golden ratio jump both ways, and spread evenly.
    const seconds = SEEK_RUN_SECONDS * (((index + 1) * 0.618034) % 1)
    const cpuSeconds = cpuSecondsOf(() => {
      session.seek(seconds)
      view(session, seconds - 0.05, seconds)
    })
    return 1000 * cpuSeconds
  })
  const note = `median ${rounded(median(times))} ms`
  const work = 'Seek and draw in a 10-minute run'
  return [
    { work: `${work}, first`, value: first, unit: 'ms', atMost: 300 },
    { work: `${work}, worst of ${SEEKS} more`, value: Math.max(...times), unit: 'ms', atMost: 300, note },
  ]
}

export function hour(): Figure[] {
  const session = sessionOf('induction-vf')
  const minutes = Array.from({ length: 60 }, () =>
    cpuSecondsOf(() => {
      session.advance(60)
      view(session, 0, session.seconds)
    }),
  )
  // State times outgrow V8's small integers in the fifth minute.
  const [early, late] = [median(minutes.slice(1, 4)), median(minutes.slice(-10))]
  const note = `${rounded(60 / early)}x, then ${rounded(60 / late)}x real time`
  return [
    peakMemory('An hour'),
    { work: 'An hour, cost of late minutes against early', value: late / early, unit: 'times', atMost: 1.25, note },
  ]
}

export function pinFlood(): Figure[] {
  const toggles = 'stb 20h, 1fd4h\n stb 0, 1fd4h\n'.repeat(20)
  const source = `ldb 20h, #0ffh\n stb 0, 1fd0h\n stb 0, 1fd2h\n again: ${toggles} br again`
  const session = bareSession(source)
  const [pin] = session.waveforms(['P2.0'], { fromSeconds: 0, toSeconds: session.seconds })
  assert.ok(pin.values.length > 500, 'The pin does not toggle')
  return flood('Eight pins toggled flat out', session, ['P2.0', 'P2.1'])
}

export function findingFlood(): Figure[] {
  const session = bareSession(`ld 20h, #31h\n clr 30h\n again: ${'ld 22h, [20h]\n'.repeat(200)} br again`)
  const figures = flood('A finding on every instruction', session, [])
  const count = session.findings.reduce((sum, finding) => sum + finding.count, 0)
  assert.ok(count > 0.99 * session.rig.mcu.instructions, 'The instructions raise no findings')
  const work = 'A finding on every instruction, rows listed'
  return [...figures, { work, value: session.findings.length, unit: 'rows', atMost: 20, note: `of ${count} findings` }]
}

/** Has run for a millisecond. Its CCBs turn the watchdog off. */
function bareSession(code: string): Session {
  const source = `cseg at 2018h\n dcw 20cfh, 20dch\n cseg at 2080h\n ${code}\n end\n`
  const files = memoryReader({ 'flood.a96': source, 'scenario.yaml': 'firmware: flood.a96' })
  const session = new Session(loadProject('scenario.yaml', files), [], () => performance.now())
  session.advance(1e-3)
  return session
}

/** Runs on under a chart that shows the latest second. */
function flood(work: string, session: Session, signals: string[]): Figure[] {
  const viewTimes: number[] = []
  const cpuSeconds = cpuSecondsOf(() => {
    while (session.seconds < FLOOD_SECONDS) {
      session.advance(0.1)
      viewTimes.push(1000 * cpuSecondsOf(() => view(session, session.seconds - 1, session.seconds, signals)))
    }
  })
  return [
    { ...peakMemory(work), note: `${rounded(FLOOD_SECONDS / cpuSeconds)}x real time` },
    { work: `${work}, slowest view`, value: Math.max(...viewTimes), unit: 'ms', atMost: MOST_VIEW_MS },
  ]
}

function view(session: Session, fromSeconds: number, toSeconds: number, more: string[] = []): void {
  session.view({ signals: [...STANDARD_SIGNALS, ...more], fromSeconds, toSeconds, widthPixels: 1000 })
}
