import type { Clock } from '../core/scheduler.ts'
import type { Stateful } from '../core/stateful.ts'
import { ROM_START, type Variant } from '../variants/variant.ts'
import type { Cells } from './cells.ts'
import { QUEUE_BYTES } from './prefetch-queue.ts'

/** The unerasable bits of USFR: external code, or external data, resets the chip. */
export const Uprom = { DEI: 0x08, DED: 0x04 } as const

export const SECURITY_KEY = { start: 0x2020, end: 0x2030 } as const
const VECTORS_END = 0x205e

export const PROGRAMMING_VOLTS = 12
/** Nine tenths of the 500 us that Intel asks for. */
const SECONDS_TO_PROGRAM = 450e-6

interface Pulse {
  address: number
  /** All ones in a byte that is to be left alone. */
  data: number
  startState: number
  /** The code from here is in the prefetch queue already, so running it does not end the pulse. */
  queuedFrom: number
}

export interface OtpromState {
  pccb0: number
  pccb1: number
  uprom: number
  vppVolts: number
  pulse: Pulse | null
  /** Address, data, and the states of pulse that this data has had. */
  charges: [number, [number, number]][]
}

/** The on-chip one-time programmable memory. Programming can only clear bits. */
export class Otprom implements Stateful<OtpromState> {
  readonly end: number
  pccb0 = 0xff
  pccb1 = 0xde
  uprom = 0
  vppVolts = 5
  /** The programming pulse under way. */
  pulse: Pulse | null = null
  private charges = new Map<number, [number, number]>()

  constructor(
    variant: Variant,
    private readonly statesPerSecond: number,
    private readonly cells: Cells,
    private readonly clock: Clock,
  ) {
    this.end = ROM_START + variant.romSize
    cells.bytes.fill(0xff, ROM_START, this.end)
  }

  contains(address: number): boolean {
    return address >= ROM_START && address < this.end
  }

  /** Vectors and CCBs stay readable under read protection. */
  isSecret(address: number): boolean {
    return address >= VECTORS_END || (address >= SECURITY_KEY.start && address < SECURITY_KEY.end)
  }

  wordAt(address: number): number {
    return this.cells.read(address, 2)
  }

  /** The effect of a full set of pulses. */
  program(address: number, data: number): void {
    if (this.vppVolts >= PROGRAMMING_VOLTS) this.cells.write(address, 2, this.wordAt(address) & data)
  }

  /** `address` is even. */
  startPulse(address: number, data: number, queuedFrom: number): void {
    this.endPulse()
    this.pulse = { address, data, startState: this.clock.now, queuedFrom }
  }

  noteFetch(address: number, length: number): void {
    if (this.pulse === null) return
    const offset = address - this.pulse.queuedFrom
    if (offset < 0 || offset + length > QUEUE_BYTES) this.endPulse()
  }

  endPulse(): void {
    if (this.pulse === null) return
    const { address, data, startState } = this.pulse
    this.pulse = null
    const [earlierData, earlierStates] = this.charges.get(address) ?? [data, 0]
    const states = (earlierData === data ? earlierStates : 0) + this.clock.now - startState
    if (states < SECONDS_TO_PROGRAM * this.statesPerSecond) this.charges.set(address, [data, states])
    else {
      this.charges.delete(address)
      this.program(address, data)
    }
  }

  save(): OtpromState {
    const { pccb0, pccb1, uprom, vppVolts, pulse } = this
    return { pccb0, pccb1, uprom, vppVolts, pulse, charges: [...this.charges] }
  }

  restore({ charges, ...rest }: OtpromState): void {
    Object.assign(this, rest)
    this.charges = new Map(charges)
  }
}
