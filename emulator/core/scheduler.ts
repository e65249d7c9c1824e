/** The due time of an alarm that is not armed. */
export const NEVER = Infinity

/** Cheaper than `Math.min`, which must look out for NaN and −0. */
export function earlier(state: number, other: number): number {
  return state < other ? state : other
}

/** Alarms due in the same state fire in this order. The CPU comes after all of them. */
export const Stage = {
  /** The world beyond the pins: scenario events, sensors, devices. */
  Outside: 0,
  System: 1,
  Timers: 2,
  Capture: 3,
  Waveform: 4,
  Peripheral: 5,
  /** Those who only look. */
  Probe: 6,
} as const
export type Stage = (typeof Stage)[keyof typeof Stage]

const ALARMS_PER_STAGE = 1024

/** A reusable event. Its owner creates it once, then re-arms it. */
export class Alarm {
  /** When it fires, on the scheduler's time line. Only the scheduler writes this. */
  dueState: number = NEVER
  later: Alarm | null = null

  constructor(
    readonly rank: number,
    readonly fire: () => void,
  ) {}
}

/** What a part needs of time. An alarm's due time is part of its owner's saved state. */
export interface Clock {
  /** The present state time. */
  readonly now: number
  createAlarm(stage: Stage, fire: () => void): Alarm
  /** Arms or moves an alarm; `NEVER` disarms it. `state` must not lie in the past. */
  arm(alarm: Alarm, state: number): void
  /** As `arm`, unless the alarm is due sooner. */
  hasten(alarm: Alarm, state: number): void
  dueStateOf(alarm: Alarm): number
}

/**
 * The rig's clock. Ties fire by stage, then in order of creation: the order never depends on when an alarm
 * was armed, so a restored run cannot differ from the original.
 */
export class Scheduler implements Clock {
  now = 0
  /** The due time of the earliest alarm, kept as a field for the CPU's run loop. */
  nextDueState: number = NEVER
  private first: Alarm | null = null
  private alarmCount = 0

  createAlarm(stage: Stage, fire: () => void): Alarm {
    return new Alarm(stage * ALARMS_PER_STAGE + this.alarmCount++, fire)
  }

  arm(alarm: Alarm, state: number): void {
    if (alarm.dueState === state) return
    if (alarm.dueState !== NEVER) this.unlink(alarm)
    alarm.dueState = state
    if (state !== NEVER) this.link(alarm)
  }

  hasten(alarm: Alarm, state: number): void {
    if (state >= alarm.dueState) return
    if (alarm.dueState !== NEVER) this.unlink(alarm)
    alarm.dueState = state
    this.link(alarm)
  }

  dueStateOf(alarm: Alarm): number {
    return alarm.dueState
  }

  /** Fires every alarm due up to and including `state`, each with the clock at its own time. */
  advanceTo(state: number): void {
    while (this.first !== null && this.nextDueState <= state) this.advance()
    this.now = state
  }

  /** Goes to `nextDueState`, and fires every alarm that is due in it. */
  advance(): void {
    const state = (this.now = this.nextDueState)
    do {
      const alarm = this.first
      if (alarm === null) return
      this.setFirst(alarm.later)
      alarm.dueState = NEVER
      alarm.fire()
    } while (this.nextDueState <= state)
  }

  private setFirst(alarm: Alarm | null): void {
    this.first = alarm
    this.nextDueState = alarm === null ? NEVER : alarm.dueState
  }

  private link(alarm: Alarm): void {
    const { dueState, rank } = alarm
    let before: Alarm | null = null
    let later = this.first
    while (later !== null && (later.dueState < dueState || (later.dueState === dueState && later.rank < rank))) {
      before = later
      later = later.later
    }
    alarm.later = later
    if (before === null) this.setFirst(alarm)
    else before.later = alarm
  }

  private unlink(alarm: Alarm): void {
    let before = this.first
    if (before === alarm) this.setFirst(alarm.later)
    else {
      while (before !== null && before.later !== alarm) before = before.later
      if (before !== null) before.later = alarm.later
    }
  }
}
