import type { Scheduler } from './scheduler.ts'

/**
 * The processor's place in time. It runs ahead of the scheduler by the instruction under way, and lets the rest of
 * the world catch up only where that can matter: before it touches an SFR or a latch, and when the instruction ends.
 */
export class CpuTime {
  /** The first state of the instruction under way. */
  startState = 0
  /** The state after its last, as far as its length is known yet. */
  endState = 0
  /** A reset or an endless wait has cut it short: it must change nothing more. */
  abandoned = false

  constructor(private readonly scheduler: Scheduler) {}

  begin(): void {
    this.startState = this.endState = this.scheduler.now
  }

  spend(states: number): void {
    this.endState += states
  }

  /** Brings the world to the instruction's last state, in which the CPU acts last. False if it was abandoned. */
  reachLastState(): boolean {
    return this.reach(this.endState - 1)
  }

  /** Brings the world to the instruction's end. False if it was abandoned. */
  reachEnd(): boolean {
    return this.reach(this.endState)
  }

  private reach(state: number): boolean {
    const scheduler = this.scheduler
    while (!this.abandoned && scheduler.nextDueState <= state) scheduler.advance()
    if (this.abandoned) return false
    if (state > scheduler.now) scheduler.now = state
    return true
  }
}
