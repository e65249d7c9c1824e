import { Drive } from '../../emulator/core/pin.ts'
import { Quantity, SWITCH_NAMES } from '../../plant-models/index.ts'
import { shaftOf } from '../../plant-models/parameters.ts'
import type { RigSnapshot } from '../protocol/rig.ts'
import type { Rig } from '../rig/rig.ts'
import { pinsOf } from './describe-rig.ts'

/** Takes snapshots of a rig, and counts between them how often each switch turns on. */
export class RigWatch {
  private readonly turnOns = new Uint32Array(SWITCH_NAMES.length)
  private conducting = 0
  private states = 0
  private chopping = 0

  constructor(readonly rig: Rig) {
    rig.board?.switched.listen((conducting) => this.countTurnOns(conducting))
  }

  snapshot(isRunning: boolean): RigSnapshot {
    const { board, mcu, settings } = this.rig
    const read = (quantity: Quantity): number => board?.plant.read(quantity, board.seconds) ?? 0
    if (this.rig.states !== this.states) this.findChopping()
    return {
      seconds: this.rig.seconds,
      gates: board?.gates ?? 0,
      conducting: board?.plant.conductingAt(board.seconds) ?? 0,
      chopping: isRunning ? this.chopping : 0,
      currentsAmps: [Quantity.ia, Quantity.ib, Quantity.ic].map(read),
      rotorRadians: read(Quantity.angle) / (shaftOf(settings.motor)?.polePairs ?? 1),
      litLeds: Object.entries(settings.panel).flatMap(([name, { kind, pin, activeLevel }]) => {
        // A weak pull-up or a floating pin cannot light one.
        const lit = activeLevel === 0 ? Drive.Low : Drive.High
        return kind === 'led' && mcu.pin(pin).chipDrive === lit ? [name] : []
      }),
      ...forcedInputsOf(this.rig),
    }
  }

  private countTurnOns(conducting: number): void {
    const turnedOn = conducting & ~this.conducting
    this.conducting = conducting
    for (let index = 0; turnedOn >> index !== 0; index++) this.turnOns[index] += (turnedOn >> index) & 1
  }

  private findChopping(): void {
    // It takes two turn-ons to start chopping and one to go on, so the picture does not waver at the boundary.
    const isChopping = (count: number, index: number): boolean => count + ((this.chopping >> index) & 1) > 1
    this.chopping = this.turnOns.reduce(
      (bits, count, index) => (isChopping(count, index) ? bits | (1 << index) : bits),
      0,
    )
    this.turnOns.fill(0)
    this.states = this.rig.states
  }
}

/** What a capture drives does not count. */
export function forcedInputsOf({ mcu, project }: Rig): Pick<RigSnapshot, 'forcedPins' | 'forcedVolts'> {
  const isCaptured = (use: string, target: string | number): boolean =>
    project.captures.some((capture) => capture.use === use && capture.target === target)
  const pins = pinsOf(project).flatMap(({ name }) => {
    const { overrulingDrive } = mcu.pin(name).save()
    return overrulingDrive === Drive.Off || isCaptured('pin', name) ? [] : [[name, overrulingDrive & 1]]
  })
  const channels = mcu.peripherals.adc
    .save()
    .heldVolts.flatMap((volts, channel) =>
      volts === null || isCaptured('analog', channel) ? [] : [[`ACH${channel}`, volts]],
    )
  return { forcedPins: Object.fromEntries(pins), forcedVolts: Object.fromEntries(channels) }
}
