import { faultsOf, SWITCH_NAMES, type Fault } from '../faults.ts'
import type { BoardParameters } from '../parameters.ts'
import type { PlantObserver } from '../quantities.ts'
import type { Step } from '../step.ts'
import { Bridge, type BridgeState } from './bridge.ts'
import { GateDriver, type GateDriverState } from './gate-driver.ts'
import { BOTH_SWITCHES, LOW_SWITCH, shortedLegs } from './leg.ts'

/** Masks of switches. */
const LEG_A = 0b000011
const LEG_B = 0b001100
const LEG_C = 0b110000
const LOW_SWITCHES = 0b101010

export interface PowerStageState {
  driver: GateDriverState
  bridge: BridgeState
  changedSeconds: number[]
}

/** The gate driver and the bridge that it switches, with the faults that come between them. */
export class PowerStage {
  readonly driver = new GateDriver()
  readonly bridge = new Bridge()
  observer: PlantObserver | undefined = undefined
  /** When each leg last switched. */
  private readonly changedSeconds = new Float64Array(3)
  private stuckOn = 0
  private stuckOff = 0
  /** In joules per volt and ampere switched. */
  private turnOnSeconds = 0
  private turnOffSeconds = 0

  configure(board: BoardParameters, faults: readonly Fault[]): void {
    const stuck = (kind: 'switch-stuck-on' | 'switch-stuck-off'): number =>
      faultsOf(faults, kind).reduce((mask, fault) => mask | (1 << SWITCH_NAMES.indexOf(fault.switch)), 0)
    this.driver.configure(board)
    this.stuckOn = stuck('switch-stuck-on')
    this.stuckOff = stuck('switch-stuck-off')
    this.turnOnSeconds = board.switches.turnOnEnergy / board.switches.testVoltage
    this.turnOffSeconds = board.switches.turnOffEnergy / board.switches.testVoltage
  }

  /** Passes the driver's outputs on to the bridge. Returns the mask of the switches that changed. */
  updateBridge(): number {
    const conducting = (this.driver.driven & ~this.stuckOff) | this.stuckOn
    const changed = conducting ^ this.bridge.conducting
    this.bridge.conducting = conducting
    return changed
  }

  /** At the step's start, which is where they changed. Only a switch that takes or gives up current loses energy. */
  addSwitchingLoss(changed: number, { start, losses }: Step): void {
    for (let left = changed; left !== 0; left &= left - 1) {
      const bit = left & -left
      const current = bit & LEG_A ? start.ia : bit & LEG_B ? start.ib : start.ic
      if ((bit & (current < 0 ? LOW_SWITCHES : ~LOW_SWITCHES)) === 0) continue
      const seconds = (this.bridge.conducting & bit) !== 0 ? this.turnOnSeconds : this.turnOffSeconds
      losses.switching += seconds * start.vdc * Math.abs(current)
    }
  }

  /** Tells of the switches that changed at the step's `lookSeconds`. */
  report(changed: number, { lookSeconds }: Step): void {
    if (changed === 0) return
    const { conducting } = this.bridge
    if (changed & LEG_A) this.changedSeconds[0] = lookSeconds
    if (changed & LEG_B) this.changedSeconds[1] = lookSeconds
    if (changed & LEG_C) this.changedSeconds[2] = lookSeconds
    this.observer?.switchesChanged(conducting, lookSeconds)
    if (shortedLegs(conducting | changed) !== 0) this.reportShootThrough(changed, lookSeconds)
  }

  private reportShootThrough(changed: number, seconds: number): void {
    const { conducting } = this.bridge
    const shorted = shortedLegs(conducting)
    const toggled = shorted ^ shortedLegs(conducting ^ changed)
    for (let leg = 0; leg < 3; leg++) {
      const bit = 1 << (2 * leg)
      if (toggled & bit) this.observer?.shootThroughChanged(leg, (shorted & bit) !== 0, seconds)
    }
  }

  /** The pending change that will short a leg, if any. */
  nextOverlap(): { dueSeconds: number } | undefined {
    return this.driver.nextOverlap(this.stuckOn)
  }

  /** Since when a leg's low switch has conducted alone; `Infinity` if it does not. */
  lowSideSinceSeconds(leg: number): number {
    return ((this.bridge.conducting >> (2 * leg)) & BOTH_SWITCHES) === LOW_SWITCH ? this.changedSeconds[leg] : Infinity
  }

  save(): PowerStageState {
    return { driver: this.driver.save(), bridge: this.bridge.save(), changedSeconds: [...this.changedSeconds] }
  }

  restore({ driver, bridge, changedSeconds }: PowerStageState): void {
    this.driver.restore(driver)
    this.bridge.restore(bridge)
    this.changedSeconds.set(changedSeconds)
  }
}
