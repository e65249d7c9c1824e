export const CYCLE_STATES = 2
export const QUEUE_BYTES = 4

/** In place of a jump's target. */
export const NO_JUMP = -1

/**
 * Instruction times assume a 16-bit bus without waits. A slower one stalls the CPU whenever this queue cannot keep
 * ahead of it.
 */
export class PrefetchQueue {
  /** Fetch work done ahead of the CPU, in half-states. */
  credit = 0
  /** States of this instruction in which the queue could not fetch. */
  busyStates = 0
  /** Half-states. */
  private byteCost = 0
  private waitStates = 0
  private isWide = true

  /** Says what bus cycles the next instruction comes by. */
  select(width: 8 | 16, waitStates: number): void {
    this.isWide = width === 16
    this.waitStates = waitStates
    this.byteCost = (CYCLE_STATES + waitStates) * (this.isWide ? 1 : 2)
    this.busyStates = 0
  }

  /** The states that an instruction of this length would have to wait for its bytes. */
  stallFor(length: number): number {
    return Math.max(0, (length * this.byteCost - this.credit - 2 * length + 1) >> 1)
  }

  /** Returns the stall. */
  take(length: number): number {
    const stallStates = this.stallFor(length)
    this.credit -= length * this.byteCost
    return stallStates
  }

  /** An instruction has taken so many states, and the queue has used the spare ones to fetch ahead. */
  refill(states: number): void {
    const credit = this.credit + 2 * (states - this.busyStates)
    this.credit = Math.min(Math.max(credit, 0), QUEUE_BYTES * this.byteCost)
  }

  /** A jump leaves only what its own last bus cycle brought. */
  restartAt(address: number): void {
    this.credit = this.byteCost * (this.isWide && (address & 1) === 0 ? 2 : 1)
  }

  /** All of that for an instruction that is listed at `states`. Returns the states that it really takes. */
  pass(length: number, states: number, target: number): number {
    const totalStates = states + this.take(length)
    if (target === NO_JUMP) this.refill(totalStates)
    else this.restartAt(target)
    this.busyStates = 0
    return target === NO_JUMP ? totalStates : totalStates + this.waitStates
  }
}
