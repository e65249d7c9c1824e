import type { BoardParameters } from '../parameters.ts'
import type { PlantObserver } from '../quantities.ts'
import { shortedLegs } from './leg.ts'

/** Changes this close together are one: sums of delays that are equal on paper may differ in their last bits. */
const SAME_INSTANT_SECONDS = 1e-11

/** A switch that is on its way to conducting or blocking. */
interface Change {
  switchIndex: number
  on: boolean
  /** When the driver began it. */
  edgeSeconds: number
  dueSeconds: number
}

export interface GateDriverState {
  inputs: number
  outputs: number
  driven: number
  offSinceSeconds: number[]
  changes: Change[]
}

/** From the six gate inputs to the instants at which switches start and stop conducting. Masks have a bit a switch. */
export class GateDriver {
  observer: PlantObserver | undefined = undefined
  /** The time of the input that `setInput` is given. A field, since V8 would box it as an argument. */
  inputSeconds = 0
  /** The switches that conduct, faults aside. */
  driven = 0
  /** When that next changes. */
  nextChangeSeconds = Infinity

  private inputs = 0
  /** The inputs after the interlock. */
  private outputs = 0
  private readonly offSinceSeconds = new Float64Array(6).fill(-Infinity)
  /** The first `changeCount` are pending, latest first. The rest wait to be reused. */
  private readonly changes: Change[] = []
  private changeCount = 0

  private interlock = false
  private interlockDeadSeconds = 0
  private minimumPulseSeconds = 0
  private turnOnSeconds = 0
  private turnOffSeconds = 0

  configure({ driver, switches }: BoardParameters): void {
    // A filter cannot pass an edge before it knows that the pulse is long enough.
    const driverSeconds = Math.max(driver.delay, driver.minimumPulse)
    this.interlock = driver.interlock
    this.interlockDeadSeconds = driver.interlockDeadTime
    this.minimumPulseSeconds = driver.minimumPulse
    this.turnOnSeconds = driverSeconds + switches.turnOnDelay
    this.turnOffSeconds = driverSeconds + switches.turnOffDelay
  }

  setInput(switchIndex: number, on: boolean): void {
    this.inputs = on ? this.inputs | (1 << switchIndex) : this.inputs & ~(1 << switchIndex)
    this.updateOutputs()
  }

  updateOutputs(): void {
    const outputs = this.interlock ? this.inputs & ~(3 * shortedLegs(this.inputs)) : this.inputs
    let changed = outputs ^ this.outputs
    this.outputs = outputs
    while (changed !== 0) {
      const switchIndex = 31 - Math.clz32(changed)
      changed ^= 1 << switchIndex
      this.beginChange(switchIndex, (outputs & (1 << switchIndex)) !== 0)
    }
  }

  /** Makes the changes that are due at `nextChangeSeconds`. */
  completeChanges(): void {
    const { changes } = this
    const untilSeconds = this.nextChangeSeconds + SAME_INSTANT_SECONDS
    let count = this.changeCount
    while (count > 0 && changes[count - 1].dueSeconds <= untilSeconds) this.driven ^= 1 << changes[--count].switchIndex
    this.setChangeCount(count)
  }

  /** The first pending change after which both switches of a leg conduct, given those that are stuck on. */
  nextOverlap(stuckOn: number): Readonly<Change> | undefined {
    let conducting = this.driven
    // A lone change leads to the outputs as they stand.
    if (this.changeCount <= 1 && shortedLegs(this.outputs | stuckOn) === 0) return undefined
    for (let index = this.changeCount - 1; index >= 0; index--) {
      conducting ^= 1 << this.changes[index].switchIndex
      if (shortedLegs(conducting | stuckOn) !== 0) return this.changes[index]
    }
    return undefined
  }

  private beginChange(switchIndex: number, on: boolean): void {
    if (this.changeCount === this.changes.length) this.changes.push(spareChange())
    const change = this.changes[this.changeCount]
    let edgeSeconds = this.inputSeconds
    if (!on) this.offSinceSeconds[switchIndex] = edgeSeconds
    else if (this.interlock) {
      edgeSeconds = Math.max(edgeSeconds, this.offSinceSeconds[switchIndex ^ 1] + this.interlockDeadSeconds)
    }
    change.switchIndex = switchIndex
    change.on = on
    change.edgeSeconds = edgeSeconds
    change.dueSeconds = edgeSeconds + (on ? this.turnOnSeconds : this.turnOffSeconds)
    if (this.changeCount === 0) this.setChangeCount(1)
    else if (!this.cancels(change)) this.insert(change)
  }

  /** Whether a change ends a pulse or gap that is too short to get through, which is then dropped. */
  private cancels(change: Change): boolean {
    const { changes, changeCount } = this
    let index = 0
    while (index < changeCount && changes[index].switchIndex !== change.switchIndex) index++
    if (index === changeCount) return false

    const earlier = changes[index]
    const widthSeconds = change.edgeSeconds - earlier.edgeSeconds
    const passesDriver = widthSeconds > 0 && widthSeconds > this.minimumPulseSeconds - SAME_INSTANT_SECONDS
    if (passesDriver && change.dueSeconds > earlier.dueSeconds + SAME_INSTANT_SECONDS) return false

    for (; index < changeCount - 1; index++) changes[index] = changes[index + 1]
    changes[index] = earlier
    this.setChangeCount(changeCount - 1)
    if (widthSeconds > 0) this.observer?.pulseSwallowed(change.switchIndex, earlier.on, widthSeconds, this.inputSeconds)
    return true
  }

  private insert(change: Change): void {
    const { changes } = this
    let index = this.changeCount
    for (; index > 0 && changes[index - 1].dueSeconds <= change.dueSeconds; index--) changes[index] = changes[index - 1]
    changes[index] = change
    this.setChangeCount(this.changeCount + 1)
  }

  private setChangeCount(count: number): void {
    this.changeCount = count
    this.nextChangeSeconds = count === 0 ? Infinity : this.changes[count - 1].dueSeconds
  }

  save(): GateDriverState {
    const { inputs, outputs, driven } = this
    const changes = this.changes.slice(0, this.changeCount).map((change) => ({ ...change }))
    return { inputs, outputs, driven, offSinceSeconds: [...this.offSinceSeconds], changes }
  }

  restore({ inputs, outputs, driven, offSinceSeconds, changes }: GateDriverState): void {
    Object.assign(this, { inputs, outputs, driven })
    this.offSinceSeconds.set(offSinceSeconds)
    changes.forEach((change, index) => Object.assign((this.changes[index] ??= spareChange()), change))
    this.setChangeCount(changes.length)
  }
}

function spareChange(): Change {
  return { switchIndex: 0, on: false, edgeSeconds: Infinity, dueSeconds: Infinity }
}
