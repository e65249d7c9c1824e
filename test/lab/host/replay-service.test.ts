import { expect, it } from 'vitest'
import { memoryReader } from '../../../emulator/text/file-reader.ts'
import { runScenario } from '../../../index.ts'
import { LabHost } from '../../../lab/host/lab-host.ts'
import { replayService } from '../../../lab/host/replay-service.ts'
import { projectOf } from '../../support/scenarios.ts'
import { DRIVE, record, replay } from '../recording/recordings.ts'
import { FakeClock } from './fake-clock.ts'

const RECORDING = record(projectOf(DRIVE, { duration: '5 ms', events: [{ at: '1 ms', write: { level: 220 } }] }))
const SOURCE = '/work/run.p196/files/test.a96'

function labWith(path: string) {
  const disk: Record<string, string | Uint8Array> = {
    '/work/run.p196': RECORDING,
    '/work/scenario.yaml': 'firmware: drive.a96',
    '/work/drive.a96': DRIVE,
  }
  const clock = new FakeClock()
  const host = new LabHost({
    clock,
    examples: memoryReader({}),
    reader: { read: (name) => memoryReader(disk).read(name), list: () => [] },
    isChosen: (name) => name in disk,
    stream: () => expect.unreachable(),
    disk: { write: (name, bytes) => void (disk[name] = bytes), watch: () => undefined },
  })
  const service = replayService(host)
  expect(host.open(path)).toBe(true)
  const goTo = (seconds: number) => {
    service.goTo.invoke([seconds])
    clock.pass(1)
  }
  return { host, service, clock, disk, goTo, playback: () => service.timeline.invoke([]).playback! }
}

it('runs an opened recording flat out to its very end, and leaves the pace as it was', () => {
  const { host, service, clock, playback } = labWith('/work/run.p196')
  expect(playback().verdict).toBe('replaying')
  clock.pass(1)
  expect(host.status()).toMatchObject({ running: false, pace: 1 })
  expect(service.timeline.invoke([])).toMatchObject({
    digest: replay(RECORDING).digest,
    playback: { verdict: 'matches' },
  })
})

it('marks a branch, which saves as a recording of its own, and undoes it on a reset', () => {
  const { host, service, goTo, playback } = labWith('/work/run.p196')
  goTo(5e-3)
  goTo(2e-3)
  host.session.act({ fault: 'locked-rotor' })
  goTo(4e-3)
  expect(playback()).toMatchObject({ verdict: 'branched', branchSeconds: expect.closeTo(2e-3, 5) })
  expect(replay(service.save.invoke([]))).toMatchObject({ ok: true, time: expect.closeTo(4e-3, 5) })
  host.reset()
  goTo(5e-3)
  expect(playback().verdict).toBe('matches')
})

it('drops the recorded actions that lie ahead when the user acts before the replay has reached them', () => {
  const { host, service, disk, goTo } = labWith('/work/scenario.yaml')
  goTo(2e-3)
  host.session.act({ write: { level: 230 } })
  goTo(3e-3)
  disk['/work/run.p196'] = service.save.invoke([])
  host.open('/work/run.p196')
  goTo(1e-3)
  expect(service.timeline.invoke([])).toMatchObject({ actionsAhead: 1, plannedSeconds: expect.closeTo(3e-3, 5) })
  host.session.act({ pin: { 'P2.0': 1 } })
  host.session.act({ pin: { 'P2.1': 1 } })
  expect(service.timeline.invoke([])).toMatchObject({ actionsAhead: 0, plannedSeconds: 0 })
  expect(host.session.actions.map(({ pin }) => pin)).toEqual([{ 'P2.0': 1 }, { 'P2.1': 1 }])
})

it('stops at a breakpoint in a stored source', () => {
  const { host, clock } = labWith('/work/run.p196')
  const line = DRIVE.split('\n').findIndex((text) => text.startsWith('follow:')) + 1
  const target = { kind: 'line', file: SOURCE, line } as const
  host.debugger.setBreakpoints('/work/run.p196', [{ id: 1, target, enabled: true, condition: '' }])
  clock.pass(1)
  expect(host.session.rig.mcu.pc).toBe(host.project.names.find('follow')!.address)
  expect(host.session.seconds).toBeLessThan(1e-3)
})

it('assembles an edit to a stored source, writes nothing to the disk, and forgets it on opening again', () => {
  const { host, disk, clock, playback } = labWith('/work/run.p196')
  const [before, { segments }] = [{ ...disk }, host.project.firmware]
  host.sources.edit(SOURCE, host.sources.read(SOURCE).text.replace('#200', '#190'))
  host.sources.save(SOURCE)
  expect(host.reload()).toBe(true)
  expect(host.project.firmware.segments).not.toEqual(segments)
  expect(playback().verdict).toBe('changed')
  expect(disk).toEqual(before)

  host.open('/work/run.p196')
  clock.pass(1)
  expect(playback().verdict).toBe('matches')
})

it('exports a file that runs beside the open scenario, and gives a task up when it is cancelled', async () => {
  const { host, service, clock, disk, goTo } = labWith('/work/scenario.yaml')
  goTo(1e-3)
  host.session.act({ write: { level: 230 } })
  goTo(3e-3)
  const reader = memoryReader({ ...disk, '/work/bug.yaml': (await service.exportFile.invoke([]))! })
  expect(runScenario('/work/bug.yaml', { reader })).toMatchObject({ ok: true, digest: host.session.rig.digest.ofRun })

  goTo(0.1)
  clock.nowMs = () => (clock.ms += 10)
  const comparing = service.compare.invoke(['/work/drive.a96'])
  service.cancel.invoke([])
  clock.pass(100)
  expect(await comparing).toBeNull()
})

it('says when the view of a run on new firmware is unfinished, and finishes it on asking again', async () => {
  const { service, clock, goTo } = labWith('/work/scenario.yaml')
  goTo(0.15)
  await service.compare.invoke(['/work/drive.a96'])
  clock.nowMs = () => (clock.ms += 60)
  const view = () =>
    service.viewCompared.invoke([{ signals: ['level'], fromSeconds: 0, toSeconds: 0.15, widthPixels: 100 }])
  expect(view().complete).toBe(false)
  const { complete, traces } = Array.from({ length: 5 }, view).at(-1)!
  expect([complete, traces[0]!.seconds[0], traces[0]!.values.at(-1)]).toEqual([true, 0, 200])
})
