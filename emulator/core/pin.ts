import { Hook } from './hook.ts'
import { NEVER, type Clock } from './scheduler.ts'

export type Level = 0 | 1

/** How one side acts on a pin. Bit 0 is the level; a larger value is a stronger drive. */
export const Drive = { Off: 0, WeakLow: 2, WeakHigh: 3, Low: 4, High: 5 } as const
export type Drive = (typeof Drive)[keyof typeof Drive]

export function strongDrive(level: number): Drive {
  return level === 0 ? Drive.Low : Drive.High
}

export interface PinWatcher {
  edge(level: Level, state: number): void
}

export interface PinState {
  level: Level
  levelBefore: Level
  changedAtState: number
  chipDrive: Drive
  outsideDrive: Drive
  boardDrive: Drive
  overrulingDrive: Drive
}

/**
 * One package pin. Its level is set by, strongest first: the chip's driver, an outside driver, an outside resistor,
 * the chip's weak pull. A floating pin keeps its last level.
 */
export class Pin {
  /** Every change of level, with the rig's state time. */
  readonly changed = new Hook<Level, number>()
  /** The chip and the outside have begun to drive opposite levels. */
  readonly contended = new Hook()
  /** Hears of each change first. It is for whoever watches every pin: unlike a listener, its call can be inlined. */
  watcher: PinWatcher | null = null
  level: Level = 0
  chipDrive: Drive = Drive.Off
  /** A weak drive stands for a pull resistor. */
  outsideDrive: Drive = Drive.Off
  private boardDrive: Drive = Drive.Off
  private overrulingDrive: Drive = Drive.Off
  private levelBefore: Level = 0
  /** Not a small integer at first, or V8 would compile every edge's path anew when a spare rig is restored. */
  private changedAtState: number = -NEVER

  constructor(
    readonly name: string,
    private readonly clock: Clock,
  ) {}

  /** What the chip's input latch holds: a change made in one state is seen in the next. */
  get sampledLevel(): Level {
    return this.changedAtState === this.clock.now ? this.levelBefore : this.level
  }

  get isOverruled(): boolean {
    return this.overrulingDrive !== Drive.Off
  }

  driveFromChip(drive: Drive): void {
    if (drive === this.chipDrive) return
    this.chipDrive = drive
    this.resolve()
  }

  driveFromOutside(drive: Drive): void {
    this.boardDrive = drive
    if (drive === this.outsideDrive || this.overrulingDrive !== Drive.Off) return
    this.outsideDrive = drive
    this.resolve()
  }

  /** Takes the place of whatever drives the pin from outside, until it is set to `Off`. */
  overrule(drive: Drive): void {
    this.overrulingDrive = drive
    this.outsideDrive = drive === Drive.Off ? this.boardDrive : drive
    this.resolve()
  }

  save(): PinState {
    const { level, levelBefore, changedAtState, chipDrive, outsideDrive, boardDrive, overrulingDrive } = this
    return { level, levelBefore, changedAtState, chipDrive, outsideDrive, boardDrive, overrulingDrive }
  }

  /** Tells no listener: each restores its own view of the pin. */
  restore(state: PinState): void {
    Object.assign(this, state)
  }

  private resolve(): void {
    const { chipDrive, outsideDrive } = this
    const chipIsStrong = chipDrive >= Drive.Low
    if (chipIsStrong && outsideDrive >= Drive.Low && chipDrive !== outsideDrive) this.contended.emit()
    const winner = chipIsStrong || outsideDrive === Drive.Off ? chipDrive : outsideDrive
    if (winner === Drive.Off || (winner & 1) === this.level) return

    const state = this.clock.now
    if (this.changedAtState !== state) this.levelBefore = this.level
    this.changedAtState = state
    const level = (this.level = (winner & 1) as Level)
    if (this.watcher !== null) this.watcher.edge(level, state)
    this.changed.emit(level, state)
  }
}
