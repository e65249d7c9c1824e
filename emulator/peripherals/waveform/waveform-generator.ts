import { Hook } from '../../core/hook.ts'
import { earlier, NEVER, Stage, type Clock } from '../../core/scheduler.ts'
import type { InterruptLine, Peripheral, PeripheralContext } from '../peripheral.ts'
import { DelayedPulse, type DelayedPulseState } from '../support/delayed-pulse.ts'
import { numbered, pinOf, resetValueOf } from '../support/lookups.ts'
import { Wakeup } from '../support/wakeup.ts'
import { Carrier, type CarrierState } from './carrier.ts'
import { Conduction, GatePair } from './gate-pair.ts'
import { modeOf, type ModeBehaviour, type WaveformMode } from './modes.ts'
import { Phase, type PhaseState } from './phase.ts'
import { Protection, type ProtectionState } from './protection.ts'

export const MAX_DEAD_TIME = 0x3ff
export const MAX_RELOAD = 0xffff

const PHASES = 3
const EC = 0x0400
const CS = 0x0800
const M1_0 = 0x3000
const M2 = 0x4000
const SYNC = 0x2000

/** When the compare values were transferred: at the start of a period, or in mode 1 at its middle. */
export type Transfer = 'period' | 'valley'

/** Whoever drives P6.6 and P6.7, which WG_OUTPUT also controls. */
export interface PwmPins {
  route(output: number, weak: boolean): void
}

class Registers {
  control = 0
  /** WG_RELOAD and WG_OUTPUT as last written, and as last transferred. */
  reloadBuffer = 0
  reload = 0
  outputBuffer = 0
  output = 0
  /** Port 6 is only weakly pulled from reset until WG_OUTPUT or WG_PROTECT is written. */
  weak = true
  /** The output stage has yet to follow a change of its settings. */
  outputStale = false
  /** The counter's next period or valley event, or the state in which a register write first counts. */
  eventState = NEVER
}

export interface WaveformState {
  registers: Registers
  deadTimeOverride: number | null
  reloadOverride: number | null
  carrier: CarrierState
  phases: PhaseState[]
  protection: ProtectionState
  epaReload: DelayedPulseState
  dueState: number
}

/**
 * The three-phase waveform generator. Its alarms fire at pin edges and transfers only.
 * Phases count from 0, and no getter has a side effect.
 */
export class WaveformGenerator implements Peripheral<WaveformState> {
  /** The compare values have been transferred, and the WG interrupt requested. */
  readonly transferred = new Hook<Transfer>()
  /** Firmware has written this phase's WG_COMPx. */
  readonly compareWritten = new Hook<number>()
  /** WG_CONTROL has been written, by firmware or from outside. */
  readonly controlWritten = new Hook()
  /** EXTINT has cleared EO. The pins follow within the same state. */
  readonly tripped: Hook
  /** EXTINT has fired with the outputs enabled, and DP has left them so. */
  readonly protectionIgnored: Hook
  readonly outputsEnabledChanged: Hook<boolean>

  private readonly registers = new Registers()
  private heldDeadTime: number | null = null
  private heldReload: number | null = null
  private behaviour: ModeBehaviour = modeOf(0, false)
  private readonly carrier = new Carrier()
  private readonly epaReload = new DelayedPulse()
  private readonly phases: readonly Phase[]
  private readonly protection: Protection
  private readonly clock: Clock
  private readonly wakeup: Wakeup
  private readonly interrupt: InterruptLine
  private readonly hasMode4: boolean
  private readonly controlResetValue: number

  constructor(
    context: PeripheralContext,
    private readonly pwmPins: PwmPins,
  ) {
    const { registers } = this
    this.clock = context.clock
    this.hasMode4 = context.variant.hasExtendedWaveformGenerator
    this.controlResetValue = resetValueOf(context, 'WG_CONTROL')
    this.interrupt = context.interruptLine('WG')
    this.wakeup = new Wakeup(context.clock, Stage.Waveform, () => this.step())
    const gatesOf = (x: number): GatePair =>
      new GatePair(x, pinOf(context, `WG${x + 1}`), pinOf(context, `WG${x + 1}#`))
    this.phases = numbered(PHASES, (x) => new Phase(context.clock, gatesOf(x), (phase) => this.stepPhase(phase)))
    this.protection = new Protection(context, (state, written) => this.changeOutputStage(state, written))
    this.tripped = this.protection.tripped
    this.protectionIgnored = this.protection.ignored
    this.outputsEnabledChanged = this.protection.outputsEnabledChanged

    context.mapSfr('WG_COUNTER', { peek: () => this.counter })
    context.mapSfr('WG_OUTPUT', { peek: () => registers.outputBuffer, write: (value) => this.writeOutput(value) })
    context.mapSfr('WG_RELOAD', { peek: () => registers.reloadBuffer, write: (value) => this.writeReload(value) })
    context.mapSfr('WG_CONTROL', {
      peek: () => registers.control | (this.countingUp ? CS : 0),
      write: (value) => this.writeControl(value),
    })
    this.phases.forEach(({ state }, x) =>
      context.mapSfr(`WG_COMP${x + 1}`, { peek: () => state.buffer, write: (value) => this.writeCompare(x, value) }),
    )
  }

  /** Holds the dead time, in states, from the next edge on. Firmware reads back what it wrote. A reset keeps it. */
  get deadTimeOverride(): number | null {
    return this.heldDeadTime
  }

  set deadTimeOverride(states: number | null) {
    this.heldDeadTime = checked('deadTimeOverride', states, 0, MAX_DEAD_TIME)
  }

  /** Holds the reload value from the next period on, and scales the compares to keep each duty. A reset keeps it. */
  get reloadOverride(): number | null {
    return this.heldReload
  }

  set reloadOverride(reload: number | null) {
    this.heldReload = checked('reloadOverride', reload, 1, MAX_RELOAD)
  }

  get counter(): number {
    return this.carrier.countAt(this.clock.now)
  }

  get countingUp(): boolean {
    return this.carrier.countsUpAt(this.clock.now)
  }

  get running(): boolean {
    return this.carrier.running
  }

  get mode(): WaveformMode {
    return this.behaviour.number
  }

  get centreAligned(): boolean {
    return this.behaviour.centred
  }

  /** The reload value in force, with any override. */
  get reload(): number {
    return this.carrier.reload
  }

  /** What `reload` would be without the override. */
  get firmwareReload(): number {
    return this.registers.reload
  }

  get periodStates(): number {
    return this.behaviour.centred ? 2 * this.reload : this.reload
  }

  /** The dead time in force, in states, with any override. */
  get deadTime(): number {
    return this.heldDeadTime ?? this.firmwareDeadTime
  }

  get firmwareDeadTime(): number {
    return this.registers.control & MAX_DEAD_TIME
  }

  get outputsEnabled(): boolean {
    return this.protection.outputsEnabled
  }

  get protectionEnabled(): boolean {
    return this.protection.enabled
  }

  /** EXTINT is at the level that WG_PROTECT takes for a fault. */
  get faultPresent(): boolean {
    return this.protection.faultPresent
  }

  /** The compare value in force, on the scale of `reload`. */
  compare(phase: number): number {
    const { compare } = this.phases[phase].state
    const { reload, firmwareReload } = this
    return reload === firmwareReload ? compare : Math.round((compare * reload) / firmwareReload)
  }

  /** Whether the phase's dead-time counter is running, whatever WG_OUTPUT makes of that. */
  inDeadTime(phase: number): boolean {
    return this.phases[phase].state.conduction === Conduction.DeadTime
  }

  /** An event on an EPA channel with WGR set. It acts in the next state. */
  reloadFromEpa(): void {
    this.epaReload.send(this.clock.now)
    this.wakeup.noLaterThan(this.epaReload.dueState)
  }

  reset(): void {
    Object.assign(this.registers, new Registers())
    this.setControl(this.controlResetValue)
    for (const part of [this.carrier, ...this.phases, this.epaReload, this.protection]) part.reset()
    this.wakeup.cancel()
    this.updateOutputStage()
  }

  save(): WaveformState {
    return {
      registers: { ...this.registers },
      deadTimeOverride: this.heldDeadTime,
      reloadOverride: this.heldReload,
      carrier: this.carrier.save(),
      phases: this.phases.map((phase) => phase.save()),
      protection: this.protection.save(),
      epaReload: this.epaReload.save(),
      dueState: this.wakeup.dueState,
    }
  }

  restore(saved: WaveformState): void {
    Object.assign(this.registers, saved.registers)
    this.setControl(saved.registers.control)
    this.heldDeadTime = saved.deadTimeOverride
    this.heldReload = saved.reloadOverride
    this.carrier.restore(saved.carrier)
    this.phases.forEach((phase, x) => phase.restore(saved.phases[x]))
    this.protection.restore(saved.protection)
    this.epaReload.restore(saved.epaReload)
    this.wakeup.at(saved.dueState)
    this.configureGates()
  }

  /** All that is not a plain edge: the counter's events, and what follows from a write. */
  private step(): void {
    const { now } = this.clock
    const { registers, phases } = this
    const reloaded = this.epaReload.take(now)
    const replanned = reloaded || now >= registers.eventState
    const transfer = replanned ? this.count(now, reloaded) : null

    for (let x = 0; x < PHASES; x++) if (replanned || now >= phases[x].state.nextState) this.stepPhase(phases[x])
    this.wakeup.noLaterThan(earlier(registers.eventState, this.epaReload.dueState))
    if (registers.outputStale) this.updateOutputStage()
    if (transfer === null) return
    this.interrupt.raise()
    this.transferred.emit(transfer)
  }

  private stepPhase(phase: Phase): void {
    const before = phase.state.conduction
    const conduction = phase.step(this.deadTime)
    if (conduction !== before && !this.registers.outputStale) phase.gates.change(before, conduction)
  }

  /** A write from outside the chip can get ahead of the alarms of its state. */
  private catchUp(): void {
    this.wakeup.catchUp()
    for (let x = 0; x < PHASES; x++) this.phases[x].wakeup.catchUp()
  }

  /** Makes the transfers that are due, and plans the pulses up to the counter's next event. */
  private count(now: number, reloaded: boolean): Transfer | null {
    const { carrier, registers, behaviour, phases } = this
    let transfer: Transfer | null = null
    if (now > carrier.startState) {
      if (now >= carrier.endState || (reloaded && behaviour.epaRestartsPeriod)) transfer = 'period'
      else if (now === carrier.valleyState && behaviour.updatesAtValley) transfer = 'valley'
    }

    if (transfer === 'period') carrier.beginPeriod(now, this.transferReload(), behaviour.centred)
    if ((transfer !== null || reloaded) && registers.output !== registers.outputBuffer) {
      registers.output = registers.outputBuffer
      registers.outputStale = true
    }
    for (let x = 0; x < PHASES; x++) {
      const phase = phases[x]
      if (transfer !== null) phase.state.compare = phase.state.buffer
      if (carrier.running) {
        const compare = this.compare(x)
        phase.aim(carrier.pulseStart(compare), carrier.pulseEnd(compare))
      } else if (transfer !== null) phase.hold(false)
    }
    registers.eventState =
      behaviour.updatesAtValley && now < carrier.valleyState ? carrier.valleyState : carrier.endState
    return transfer
  }

  /** Returns the value that the counter is to take. An override never restarts a counter that firmware stops. */
  private transferReload(): number {
    const { reloadBuffer } = this.registers
    this.registers.reload = reloadBuffer
    return reloadBuffer === 0 ? 0 : (this.heldReload ?? reloadBuffer)
  }

  private writeControl(value: number): void {
    const writable = MAX_DEAD_TIME | EC | M1_0 | (this.hasMode4 ? M2 : 0)
    this.catchUp()
    const wasRunning = this.carrier.startState <= this.clock.now
    this.setControl((value & writable) | (this.controlResetValue & ~writable))
    this.controlCarrier()
    if (wasRunning && !this.carrier.running) this.holdPhases(true)
    this.controlWritten.emit()
  }

  private writeReload(value: number): void {
    this.catchUp()
    this.registers.reloadBuffer = value
    if (this.carrier.running) return
    this.carrier.load(this.transferReload(), this.behaviour.centred)
    this.holdPhases(false)
    this.controlCarrier()
  }

  private writeCompare(phase: number, value: number): void {
    const { state } = this.phases[phase]
    state.buffer = value
    if (!this.carrier.running) state.compare = value
    this.compareWritten.emit(phase)
  }

  private writeOutput(value: number): void {
    const { registers } = this
    this.catchUp()
    registers.outputBuffer = value
    if ((value & SYNC) === 0) registers.output = value
    this.changeOutputStage(this.clock.now + 1, true)
  }

  private setControl(control: number): void {
    this.registers.control = control
    this.behaviour = modeOf(control, this.hasMode4)
  }

  private controlCarrier(): void {
    const { now } = this.clock
    this.carrier.control(now, (this.registers.control & EC) !== 0, this.behaviour.centred)
    this.registers.eventState = now + 1
    this.wakeup.noLaterThan(now + 1)
  }

  /** Open point: a stopped counter freezes the phases, and does not switch the bridge off. */
  private holdPhases(keepLevels: boolean): void {
    for (let x = 0; x < PHASES; x++) this.phases[x].hold(keepLevels)
  }

  private changeOutputStage(state: number, written: boolean): void {
    if (written) this.registers.weak = false
    this.registers.outputStale = true
    this.wakeup.noLaterThan(state)
  }

  private updateOutputStage(): void {
    const { registers } = this
    registers.outputStale = false
    this.configureGates()
    for (let x = 0; x < PHASES; x++) this.phases[x].gates.show(this.phases[x].state.conduction)
    this.pwmPins.route(registers.output, registers.weak)
  }

  private configureGates(): void {
    const gating = this.registers.weak ? 'weak' : this.protection.gating
    for (let x = 0; x < PHASES; x++) this.phases[x].gates.configure(this.registers.output, gating)
  }
}

function checked(name: string, value: number | null, least: number, most: number): number | null {
  if (value === null || (Number.isInteger(value) && value >= least && value <= most)) return value
  throw new RangeError(`${name} must be null or a whole number from ${least} to ${most}, not ${value}`)
}
