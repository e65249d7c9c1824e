import { Hook } from '../../emulator/core/hook.ts'
import { Drive, strongDrive } from '../../emulator/core/pin.ts'
import type { Stateful } from '../../emulator/core/stateful.ts'
import type { Mcu, McuState, Stop } from '../../emulator/index.ts'
import { InputError } from '../../emulator/text/input-error.ts'
import { PlantError } from '../../plant-models/index.ts'
import { DeviceBoard, Eeprom24C02, Eeprom93C46, SerialTerminal } from '../devices/index.ts'
import type { FindingLogState } from '../findings/finding-log.ts'
import { Monitors } from '../findings/monitors.ts'
import { createMcu, statesPerSecondOf } from '../project/checks.ts'
import type { Project } from '../project/load-project.ts'
import { writeLocation } from '../project/memory-location.ts'
import { withSettings } from '../project/resolve-action.ts'
import { requireChannel, terminalPinsOf } from '../project/wiring.ts'
import { formatQuantity } from '../protocol/units.ts'
import type { ParsedAction } from '../scenario/event-schema.ts'
import { parseKeyPath, valueAtPath } from '../scenario/key-path.ts'
import type { Scenario } from '../scenario/scenario-schema.ts'
import { Board } from './board.ts'
import { CapturePlayer } from './capture-player.ts'
import { applyButtons, applyOverrides, connectPotentiometers } from './controls.ts'
import { Digest } from './digest.ts'
import { InterruptMeter } from './interrupt-meter.ts'
import { LoadMeter } from './load-meter.ts'
import { PinProbe } from './pin-probe.ts'
import type { Script } from './script.ts'
import { Timeline } from './timeline.ts'

export interface RigState {
  mcu: McuState
  settings: Scenario
  findings: FindingLogState
  parts: readonly unknown[]
}

/** A chip on its board, doing what a script says. Its course depends on the project and the script alone. */
export class Rig implements Stateful<RigState> {
  readonly statesPerSecond: number
  readonly mcu: Mcu
  readonly board: Board | undefined
  readonly terminal: SerialTerminal | undefined
  readonly interrupts: InterruptMeter
  readonly loads: LoadMeter
  readonly monitors: Monitors
  readonly digest: Digest
  /** An action of the script has been carried out. */
  readonly performed = new Hook()
  /** The scenario as its events and the user have left it. */
  settings: Scenario

  private readonly pinProbes: readonly PinProbe[]
  private readonly player: CapturePlayer
  private readonly timeline: Timeline
  private readonly parts: readonly Stateful<unknown>[]

  constructor(
    readonly project: Project,
    script: Script,
  ) {
    const { scenario, firmware, wiring } = project
    const { board, motor, load } = (this.settings = scenario)
    const mcu = (this.mcu = createMcu(scenario, firmware))
    this.statesPerSecond = statesPerSecondOf(scenario)
    if (scenario.firmware.length === 0) mcu.setPin('RESET_N', 0)
    this.player = new CapturePlayer(mcu, project.captures)
    this.board = board === null ? undefined : new Board(mcu, { board, motor, load }, wiring)
    const devices = new DeviceBoard(mcu)
    this.terminal = attachDevices(devices, project)
    connectPotentiometers(mcu, wiring, () => this.settings)
    this.player.connect(this.board)
    applyButtons(mcu, scenario)
    applyOverrides(mcu, scenario.override)
    mcu.peripherals.waveform.controlWritten.listen(() => applyOverrides(mcu, this.settings.override))

    this.interrupts = new InterruptMeter(mcu)
    this.loads = new LoadMeter(mcu, this.interrupts, this.board)
    this.monitors = new Monitors(mcu, firmware, this.interrupts, this.board)
    this.digest = new Digest(mcu, this.board)
    this.pinProbes = mcu.pins.map(
      (pin) => (pin.watcher = new PinProbe(pin.name, this.digest.edgeLanes, this.statesPerSecond)),
    )
    this.timeline = new Timeline(script, mcu.scheduler, this.statesPerSecond, {
      perform: (action) => this.perform(action),
      settingAt: (key) => valueAtPath(this.settings, parseKeyPath(key)),
    })
    const always = [
      devices,
      this.player,
      this.interrupts,
      this.loads,
      this.digest,
      this.timeline,
      ...this.monitors.parts,
    ]
    this.parts = this.board === undefined ? always : [this.board, ...always]
  }

  get states(): number {
    return this.mcu.states
  }

  get seconds(): number {
    return this.mcu.states / this.statesPerSecond
  }

  probeOn(pinName: string): PinProbe {
    return this.pinProbes[this.mcu.pins.indexOf(this.mcu.pin(pinName))]
  }

  /** Runs to the first instruction boundary from `state` on, unless the debugger stops it. */
  runUntil(state: number, stopWhen?: () => boolean): Stop {
    const { mcu, board, timeline } = this
    try {
      this.player.play()
      if (mcu.states === 0) board?.followPins()
      timeline.catchUp()
      let stop: Stop = { reason: 'time' }
      while (mcu.states < state && stop.reason === 'time') {
        stop = mcu.runUntil(Math.min(state, timeline.nextPauseState), stopWhen)
        timeline.catchUp()
      }
      board?.plant.runTo(this.seconds)
      return stop
    } catch (error) {
      if (!(error instanceof PlantError)) throw error
      throw new InputError({
        file: this.project.path,
        message: `at ${formatQuantity(this.seconds, 's', 6)}: ${error.message}`,
      })
    }
  }

  /** As `runUntil`, past any breakpoint. */
  runThrough(state: number): void {
    do this.runUntil(state)
    while (this.states < state)
  }

  save(): RigState {
    const { mcu, settings, monitors, parts } = this
    return { mcu: mcu.save(), settings, findings: monitors.log.save(), parts: parts.map((part) => part.save()) }
  }

  restore({ mcu, settings, findings, parts }: RigState): void {
    this.mcu.restore(mcu)
    this.settings = settings
    this.monitors.log.restore(findings)
    this.parts.forEach((part, index) => part.restore(parts[index]))
  }

  private perform({ set = {}, write = {}, clear = [], fault = [], pin = {}, analog = {}, serial }: ParsedAction): void {
    const { mcu, board } = this
    this.change(withSettings(this.settings, set))
    for (const kind of clear) board?.clearFaults(kind)
    for (const begun of fault) board?.beginFault(begun)
    for (const [name, value] of Object.entries(write)) {
      const location = this.project.names.find(name)
      if (location !== undefined) writeLocation(mcu, location, value)
    }
    for (const [name, level] of Object.entries(pin)) {
      mcu.pin(name).overrule(level === 'release' ? Drive.Off : strongDrive(level))
    }
    for (const [name, volts] of Object.entries(analog)) {
      mcu.peripherals.adc.setVoltage(requireChannel(mcu.variant.name, name), volts === 'release' ? null : volts)
    }
    if (serial !== undefined) this.terminal?.send(Array.from(serial, (letter) => letter.charCodeAt(0)))
    this.performed.emit()
  }

  /** Settings are never changed in place, so a section that is the same object has not changed. */
  private change(settings: Scenario): void {
    const before = this.settings
    const { board, motor, load, controls, override } = (this.settings = settings)
    const isPlantChanged = board !== before.board || motor !== before.motor || load !== before.load
    if (isPlantChanged && board !== null) this.board?.reconfigure({ board, motor, load })
    if (controls !== before.controls) applyButtons(this.mcu, settings)
    if (override !== before.override) applyOverrides(this.mcu, override)
  }
}

function attachDevices(board: DeviceBoard, { scenario, deviceContents }: Project): SerialTerminal | undefined {
  scenario.devices.forEach((device, index) => {
    const memory = { contents: deviceContents[index], writeCycleSeconds: device.writeCycle }
    if (device.kind === '93C46') board.attach((socket) => new Eeprom93C46(socket, { ...device, ...memory }))
    else board.attach((socket) => new Eeprom24C02(socket, { ...device, ...memory }))
  })
  const { terminal } = scenario
  return terminal && board.attach((socket) => new SerialTerminal(socket, { ...terminal, ...terminalPinsOf(scenario) }))
}
