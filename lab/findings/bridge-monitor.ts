import { Drive } from '../../emulator/core/pin.ts'
import { AnalogSensor } from '../../plant-models/index.ts'
import { PHASES } from '../protocol/signals.ts'
import { formatQuantity } from '../protocol/units.ts'
import type { Board } from '../rig/board.ts'
import { PlainState } from '../rig/plain-state.ts'
import type { MonitorContext } from './context.ts'
import { addressOf, WG_COMPARES, WgRegister } from './register-writers.ts'

const SWITCHES = 6
const LEGS = 3
/** In place of an instruction's address. */
const NOBODY = -1
/** A dead time that equals the need but for rounding is enough. */
const ROUNDING_SECONDS = 1e-12

interface BridgeState {
  /** By switch, when its gate last turned off. */
  offStates: Float64Array
  /** The latest hand-over within a leg: its length, and when it ended. */
  gapStates: number
  gapEndState: number
  /** By leg, who had set the dead time when the latest gap began. A later change does not reach that gap. */
  deadTimePcs: Int32Array
  /** By leg, who answers for the latest gate to turn on. Its switch follows only after the driver's delay. */
  blamedPcs: Int32Array
}

/** Watches the gates and switches of the three legs, and what the A/D converter samples of them. */
export class BridgeMonitor extends PlainState<BridgeState> {
  constructor(
    private readonly context: MonitorContext,
    private readonly board: Board,
  ) {
    super({
      offStates: new Float64Array(SWITCHES).fill(-Infinity),
      gapStates: 0,
      gapEndState: -Infinity,
      deadTimePcs: new Int32Array(LEGS).fill(NOBODY),
      blamedPcs: new Int32Array(LEGS).fill(NOBODY),
    })
    const { adc, waveform } = context.mcu.peripherals
    board.gateChanged.listen((index, on) => (on ? this.gateTurnedOn(index) : this.gateTurnedOff(index)))
    board.shootThroughBegan.listen((leg, seconds) => this.shootThrough(leg, seconds))
    board.pulseSwallowed.listen((index, seconds) => this.swallowedByDriver(index, seconds))
    waveform.transferred.listen(() => this.checkPulseWidths())
    adc.sampled.listen((channel) => this.checkSample(channel))
  }

  /** The latest dead time at the gates, in seconds, if it ended within this many states. */
  recentDeadTime(withinStates: number): number | null {
    const { gapStates, gapEndState } = this.state
    return this.context.now - gapEndState <= withinStates ? this.context.secondsOf(gapStates) : null
  }

  private gateTurnedOff(index: number): void {
    const { mcu, writers } = this.context
    const isOverridden = mcu.peripherals.waveform.deadTimeOverride !== null
    this.state.offStates[index] = this.board.gateEdgeState
    this.state.deadTimePcs[index >> 1] = isOverridden ? NOBODY : (writers.pcOf(WgRegister.CONTROL) ?? NOBODY)
  }

  private gateTurnedOn(index: number): void {
    const { context, board, state } = this
    const { now, writers } = context
    const leg = index >> 1
    const partner = index ^ 1
    const isCaptured = (board.overruledGates & (1 << index)) !== 0
    if (!isCaptured && (board.gatePins[index]?.chipDrive ?? Drive.Off) < Drive.Low) return this.onWhileUndriven(index)
    const isPartnerOn = (board.gates & (1 << partner)) !== 0
    const followsWrite = now - writers.stateOf(WgRegister.OUTPUT) <= 1
    if (isCaptured) state.blamedPcs[leg] = NOBODY
    else if (isPartnerOn || followsWrite) state.blamedPcs[leg] = writers.pcOf(WgRegister.OUTPUT) ?? NOBODY
    else state.blamedPcs[leg] = state.deadTimePcs[leg]
    if (isPartnerOn || state.offStates[partner] < state.offStates[index]) return

    const gapStates = board.gateEdgeState - state.offStates[partner]
    if (isCaptured || gapStates <= context.mcu.peripherals.waveform.deadTime) {
      state.gapStates = gapStates
      state.gapEndState = now
    }
    if (context.secondsOf(gapStates) < board.neededDeadSeconds - ROUNDING_SECONDS) this.deadTimeShort(leg, gapStates)
  }

  private onWhileUndriven(index: number): void {
    this.state.blamedPcs[index >> 1] = NOBODY
    this.context.raise(
      'gates-on-in-reset',
      null,
    )?.(`The ${nameOf(index)} is on while the chip does not drive its pin, as in reset.`)
  }

  private deadTimeShort(leg: number, gapStates: number): void {
    const { context } = this
    const needed = this.board.neededDeadSeconds
    context.raise('dead-time-short', this.blamedPc(leg))?.(
      `Leg ${PHASES[leg]} had ${context.duration(gapStates)} of dead time; ` +
        `its switches need ${formatQuantity(needed, 's')}.`,
      { deadTime: context.secondsOf(gapStates), needed },
    )
  }

  private shootThrough(leg: number, seconds: number): void {
    const isStuck = this.board.plant.faults.length > 0 && this.hasStuckSwitch(leg)
    this.context.log.raise(
      'shoot-through',
      seconds,
      isStuck ? null : this.blamedPc(leg),
    )?.(`Both switches of leg ${PHASES[leg]} conducted at once${isStuck ? ', as one is stuck on' : ''}.`, {
      leg: PHASES[leg],
    })
  }

  private blamedPc(leg: number): number | null {
    const pc = this.state.blamedPcs[leg]
    return pc === NOBODY ? null : pc
  }

  private hasStuckSwitch(leg: number): boolean {
    return this.board.plant.faults.some((fault) => fault.kind === 'switch-stuck-on' && fault.switch[0] === PHASES[leg])
  }

  private swallowedByDriver(index: number, seconds: number): void {
    this.context.log.raise(
      'swallowed-pulse',
      seconds,
      this.context.writers.pcOf(WG_COMPARES[index >> 1]),
      0,
    )?.(`A pulse or gap was too short to reach the ${nameOf(index)}.`)
  }

  /** Dead time eats a pulse that is no wider than itself before it reaches the pins. */
  private checkPulseWidths(): void {
    const { context } = this
    const { waveform } = context.mcu.peripherals
    const { reload, deadTime, centreAligned, outputsEnabled } = waveform
    for (let phase = 0; outputsEnabled && phase < LEGS; phase++) {
      const compare = waveform.compare(phase)
      const width = Math.min(compare, reload - compare) * (centreAligned ? 2 : 1)
      if (width <= 0 || width > deadTime || !this.isComplementary(phase)) continue
      context.raise(
        'swallowed-pulse',
        context.writers.pcOf(WG_COMPARES[phase]),
        1,
      )?.(
        `WG_COMP${phase + 1} asks for a pulse of ${context.duration(width)}, ` +
          `which the dead time of ${context.duration(deadTime)} swallows.`,
      )
    }
  }

  private isComplementary(phase: number): boolean {
    const selection = (0x100 << phase) | (3 << (2 * phase))
    return (this.context.mcu.peekWord(addressOf(WgRegister.OUTPUT)) & selection) === selection
  }

  private checkSample(channel: number): void {
    const { context, board } = this
    const { waveform } = context.mcu.peripherals
    const sensor = board.sensorOnChannel[channel]
    if (sensor === undefined || sensor === AnalogSensor.vdc || !waveform.outputsEnabled) return
    for (let leg = 0; leg < LEGS; leg++) {
      if (sensor !== AnalogSensor.idc && sensor % LEGS !== leg) continue
      const phase = PHASES[leg]
      if (this.isInDeadTime(leg)) {
        context.raise(
          'sampled-in-dead-time',
          context.writers.conversionPc,
        )?.(`ACH${channel} was sampled in the dead time of leg ${phase}.`)
      } else if (sensor === leg && !board.plant.isCurrentSensorValid(leg, board.seconds)) {
        context.raise(
          'sampled-outside-window',
          context.writers.conversionPc,
        )?.(`ACH${channel} was sampled while the low-side shunt of leg ${phase} was off or still settling.`)
      }
    }
  }

  private isInDeadTime(leg: number): boolean {
    const { offStates } = this.state
    const sinceOff = this.context.now - Math.max(offStates[2 * leg], offStates[2 * leg + 1])
    return ((this.board.gates >> (2 * leg)) & 3) === 0 && sinceOff < this.context.mcu.peripherals.waveform.deadTime
  }
}

function nameOf(switchIndex: number): string {
  return `${switchIndex & 1 ? 'low' : 'high'}-side switch of leg ${PHASES[switchIndex >> 1]}`
}
