import type { Report } from '../core/diagnostics.ts'
import type { Pin } from '../core/pin.ts'
import type { Clock } from '../core/scheduler.ts'
import type { Stateful } from '../core/stateful.ts'
import type { Variant } from '../variants/variant.ts'

/** How a peripheral answers for one special function register. Values have the register's full width. */
export interface SfrHandlers {
  /** The value, with no side effects. */
  peek(): number
  /** Only for a register that a read changes. */
  read?(): number
  /**
   * Set if the value moves only at an alarm or an access, and a second read that finds it unchanged does nothing.
   * A loop that polls it can then be skipped.
   */
  readonly isSteady?: boolean
  /**
   * Absent if the register is read-only. A byte write to a word register arrives merged with `peek()`;
   * `lanes` is 0x00ff, 0xff00 or 0xffff and says which bytes were really written.
   */
  write?(value: number, lanes: number): void
}

export interface InterruptLine {
  raise(): void
}

/** All that a peripheral sees of the chip. */
export interface PeripheralContext {
  readonly variant: Variant
  /** Stands still in reset and powerdown. During a CPU access, `now` is the instruction's last state. */
  readonly clock: Clock
  readonly report: Report
  /** Answers for the register with this datasheet name. */
  mapSfr(name: string, handlers: SfrHandlers): void
  /** By datasheet name: `EPA0`, `COMP3`, `AD`, `OVRTM1`, `WG`, `EXTINT`, `TI0`, `RI1`, `SP0`. */
  interruptLine(source: string): InterruptLine
  /** By port name (`P2.0`), or `EXTINT`. */
  pin(name: string): Pin
}

export interface Peripheral<State> extends Stateful<State> {
  /** Puts registers and pins in their reset state. The clock stands still until the chip leaves reset. */
  reset(): void
}
