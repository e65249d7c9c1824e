import { describe, expect, it } from 'vitest'
import { memoryReader } from '../../../emulator/text/file-reader.ts'
import { bundledExamples } from '../../../lab/host/bundled-examples.ts'
import { serveLab } from '../../../lab/host/serve.ts'
import { createLabClient } from '../../../lab/protocol/services.ts'
import type { Work } from '../../../lab/protocol/status.ts'
import { FakeClock } from './fake-clock.ts'

const SCENARIO = '/drive/scenario.yaml'
const SOURCE = '/drive/spin.a96'
const GOOD = ' CSEG AT 2080H\n SJMP $\n'
const BROKEN = ' CSEG AT 2080H\n SJMP nowhere\n'

/** A lab with a disk in memory, on which the user has chosen the scenarios. */
function startLab() {
  const disk: Record<string, string> = {
    [SCENARIO]: 'title: Mine\nfirmware: spin.a96',
    [SOURCE]: GOOD.replaceAll('\n', '\r\n'),
    '/drive/later.yaml': 'title: Later\nfirmware: later.a96',
    '/drive/notes.txt': 'not part of the project',
  }
  const clock = new FakeClock()
  const listeners: ((message: unknown) => void)[] = []
  const port = (own: number) => ({
    listen: (listener) => void (listeners[own] = listener),
    post: (message) => listeners[1 - own](structuredClone(message)),
  })
  let watched = { paths: [] as readonly string[], onChange: () => undefined as unknown }
  const host = serveLab(port(0), {
    clock,
    examples: bundledExamples,
    reader: { read: (path) => memoryReader(disk).read(path), list: (folder) => memoryReader(disk).list(folder) },
    isChosen: (path) => path.endsWith('.yaml'),
    stream: () => expect.unreachable(),
    disk: {
      write: (path, bytes) => writeOutside(path, new TextDecoder().decode(bytes), false),
      watch: (paths, onChange) => (watched = { paths, onChange }),
    },
  })
  function writeOutside(path: string, text: string, notice = true) {
    disk[path] = text
    if (notice && watched.paths.includes(path)) watched.onChange()
  }
  const reported: Work[] = []
  const { lab } = createLabClient(port(1), { workChanged: (work) => reported.push(work) })
  return { host, lab, clock, disk, reported, writeOutside }
}

describe('a run', () => {
  it('goes at real time, pauses, seeks and resets', async () => {
    const { lab, clock } = startLab()
    await lab.project.open(SCENARIO)
    clock.pass(200)
    await lab.run.seek(0.05)
    clock.pass(200)
    const status = await lab.run.status()
    expect(status).toMatchObject({ running: false, project: { title: 'Mine', files: [SCENARIO, SOURCE] } })
    expect(status.seconds).toBeCloseTo(0.05, 4)
    expect(status.endSeconds).toBeCloseTo(0.2, 1)

    await lab.run.reset()
    const afresh = await lab.run.status()
    expect(afresh.endSeconds).toBeLessThan(1e-4)
    expect(afresh.runId).not.toBe(status.runId)
  })

  it('of an example that was prepared starts only when it is opened, and is the same run', async () => {
    const [prepared, plain] = [startLab(), startLab()]
    prepared.host.prepareExample('waveform-probe')
    prepared.clock.pass(100)
    expect(await prepared.lab.run.status()).toEqual(await plain.lab.run.status())

    for (const { lab, clock } of [prepared, plain]) {
      await lab.project.openExample('waveform-probe')
      clock.pass(20)
      await lab.run.seek(0.01)
    }
    const { project } = await prepared.lab.run.status()
    expect(project).toEqual((await plain.lab.run.status()).project)
    expect(await prepared.lab.project.read(project!.path)).toEqual(await plain.lab.project.read(project!.path))
    expect(prepared.host.session.rig.digest.ofRun).toBe(plain.host.session.rig.digest.ofRun)

    await prepared.lab.project.openExample('waveform-probe')
    expect(await prepared.lab.run.status()).toMatchObject({ running: true, endSeconds: 0 })
  })

  it('of a prepared example keeps its files though another was opened first', async () => {
    const { host, lab } = startLab()
    host.prepareExample('waveform-probe')
    await lab.project.open(SCENARIO)
    expect((await lab.run.status()).project?.title).toBe('Mine')
    await lab.project.openExample('waveform-probe')
    expect((await lab.run.status()).project?.files).toContain('examples/waveform-probe/scenario.yaml')
  })

  it('refuses bad arguments, and says which', async () => {
    const { lab } = startLab()
    await expect(lab.run.act({ fault: 'locked-rotor' })).rejects.toThrow('Nothing is open')
    await lab.project.open(SCENARIO)
    await expect(lab.run.setPace(-1)).rejects.toMatchObject({ problems: [expect.anything()] })
    await expect(lab.run.act({ pin: { EXTINT: 2 } })).rejects.toThrow('pin.EXTINT: expected 0, 1 or release')
  })
})

describe('files', () => {
  it('opens every example', async () => {
    const { lab } = startLab()
    const examples = await lab.project.examples()
    expect(examples.map(({ name }) => name)).toContain('induction-vf')
    for (const { name, title } of examples) {
      await lab.project.openExample(name)
      expect(await lab.run.status()).toMatchObject({ loadError: null, project: { title, example: name } })
    }
  })

  it('reaches none that the user did not choose or the project name', async () => {
    const { lab } = startLab()
    await lab.project.open(SCENARIO)
    await expect(lab.project.open('/drive/notes.txt')).rejects.toThrow('choose this file')
    await expect(lab.project.open('examples/../../drive/notes.txt')).rejects.toThrow('choose this file')
    await expect(lab.project.read('/drive/notes.txt')).rejects.toThrow('not a file of the open project')
    await expect(lab.project.edit('/drive/notes.txt', '')).rejects.toThrow('not a file of the open project')
  })

  it('keeps the run and the drafts when a load fails', async () => {
    const { lab } = startLab()
    await lab.project.open(SCENARIO)
    const { runId } = await lab.run.status()
    await lab.project.edit(SOURCE, BROKEN)
    expect(await lab.project.reload()).toBe(false)
    expect((await lab.run.status()).loadError?.problems).toMatchObject([{ file: SOURCE, line: 2 }])
    expect(await lab.project.open('/drive/later.yaml')).toBe(false)
    expect(await lab.run.status()).toMatchObject({ runId, running: true, unsavedFiles: [SOURCE] })
  })

  it("saves with the file's line ends, and does not take that for an outside change", async () => {
    const { lab, disk, writeOutside } = startLab()
    await lab.project.open(SCENARIO)
    const { runId } = await lab.run.status()
    await lab.project.edit(SOURCE, `${GOOD}; more\n`)
    await lab.project.save(SOURCE)
    expect(disk[SOURCE]).toBe(' CSEG AT 2080H\r\n SJMP $\r\n; more\r\n')
    writeOutside(SOURCE, disk[SOURCE])
    expect(await lab.run.status()).toMatchObject({ runId, unsavedFiles: [] })
  })

  it('loads as soon as an outside tool builds the missing firmware', async () => {
    const { lab, writeOutside } = startLab()
    await lab.project.open('/drive/later.yaml')
    writeOutside('/drive/later.a96', GOOD)
    expect(await lab.run.status()).toMatchObject({ running: true, loadError: null, project: { title: 'Later' } })
  })
})

describe('work', () => {
  async function lostWork(draft: string) {
    const { lab, clock, reported } = startLab()
    await lab.project.open(SCENARIO)
    await lab.project.edit(SOURCE, draft)
    clock.pass(100)
    await lab.run.act({ fault: 'locked-rotor' })
    clock.pass(400)
    await lab.run.status()
    return reported.at(-1)!
  }

  it('comes back in another lab, with each action at its own time', async () => {
    const work = await lostWork(`${GOOD}; more\n`)
    const { lab, clock, reported } = startLab()
    await lab.project.restore(work)
    clock.pass(500)
    const { rig, unsavedFiles } = await lab.run.status()
    expect(JSON.stringify(rig?.faults)).toContain('locked-rotor')
    expect(unsavedFiles).toEqual([SOURCE])
    expect(reported.at(-1)).toEqual(work)
  })

  it('comes back even if its source does not assemble', async () => {
    const work = await lostWork(BROKEN)
    const { lab, reported } = startLab()
    await lab.project.restore(work)
    expect((await lab.project.read(SOURCE)).text).toBe(BROKEN)
    await lab.project.edit(SOURCE, `${GOOD}; mended\n`)
    expect(await lab.project.reload()).toBe(true)
    await lab.run.status()
    expect(reported.at(-1)?.actions).toEqual(work.actions)
  })
})
