import { NEVER, Stage, type Clock } from '../../core/scheduler.ts'
import type { Stateful } from '../../core/stateful.ts'
import { Wakeup } from '../support/wakeup.ts'
import { Conduction, type GatePair } from './gate-pair.ts'

/** A class, as V8 would allocate for each time stored in a record that was made by spreading. */
export class PhaseState {
  /** WG_COMPx as last written, and as last transferred. */
  buffer = 0
  compare = 0
  /** The compare's output, before dead time, is high from `pulseStartState` until `pulseEndState`. */
  pulseStartState = NEVER
  pulseEndState = NEVER
  high = false
  /** The first state after the present dead time. */
  deadTimeEndState = -NEVER
  conduction: Conduction = Conduction.Even
  /** When `step` next has something to do. */
  nextState = NEVER
}

/** One phase's compare unit and dead-time generator. */
export class Phase implements Stateful<PhaseState> {
  readonly state = new PhaseState()
  readonly wakeup: Wakeup

  /** `onDue` is to call `step`. */
  constructor(
    private readonly clock: Clock,
    readonly gates: GatePair,
    onDue: (phase: Phase) => void,
  ) {
    this.wakeup = new Wakeup(clock, Stage.Waveform, () => onDue(this))
  }

  /** Sets the pulse; `step` must follow in the state from which it applies. */
  aim(startState: number, endState: number): void {
    this.state.pulseStartState = startState < endState ? startState : NEVER
    this.state.pulseEndState = endState
  }

  /** Keeps the compare's output where it is, or low. */
  hold(keepLevel: boolean): void {
    this.aim(keepLevel && this.state.high ? -NEVER : NEVER, NEVER)
  }

  /** Turn-off is immediate and turn-on waits for the dead time, which every edge starts afresh. */
  step(deadTime: number): Conduction {
    const { now } = this.clock
    const { state } = this
    const waiting = now < state.pulseStartState
    const high = !waiting && now < state.pulseEndState
    if (high !== state.high) {
      state.high = high
      state.deadTimeEndState = now + deadTime
    }

    const edgeState = waiting ? state.pulseStartState : high ? state.pulseEndState : NEVER
    if (now < state.deadTimeEndState) {
      state.nextState = edgeState < state.deadTimeEndState ? edgeState : state.deadTimeEndState
      state.conduction = Conduction.DeadTime
    } else {
      state.nextState = edgeState
      state.conduction = high ? Conduction.Odd : Conduction.Even
    }
    this.wakeup.at(state.nextState)
    return state.conduction
  }

  reset(): void {
    this.restore(new PhaseState())
  }

  save(): PhaseState {
    return { ...this.state }
  }

  restore(saved: PhaseState): void {
    Object.assign(this.state, saved)
    this.wakeup.at(saved.nextState)
  }
}
