import type { Scheduler } from '../core/scheduler.ts'
import type { Stateful } from '../core/stateful.ts'
import { Flag } from '../cpu/alu.ts'
import type { SfrSpace } from '../memory/sfr-space.ts'
import type { InterruptLine } from '../peripherals/peripheral.ts'
import type { Variant } from '../variants/variant.ts'

export const NMI = 15
const NMI_BIT = 1 << NMI
const MASKABLE = NMI_BIT - 1
/** The odd bits of PI_MASK and PI_PEND read 1. */
const PI_UNUSED = 0xaa

/** `choose` returns an interrupt's number, that plus `BY_PTS`, or `NO_REQUEST`. */
export const BY_PTS = 16
export const NO_REQUEST = -1

export interface InterruptControllerState {
  pending: number
  mask: number
  ptsSelect: number
  ptsService: number
  piPending: number
  piMask: number
  pendingSince: number[]
  lastRaised: number[]
  ptsEndedAt: number[]
}

function highestBit(bits: number): number {
  return 31 - Math.clz32(bits)
}

/** Pending bits, masks and priorities. Bit n of each word belongs to interrupt n. */
export class InterruptController implements Stateful<InterruptControllerState> {
  /** INT_MASK1 and INT_MASK. */
  mask = 0
  private pending = 0
  private ptsSelect = 0
  private ptsService = 0
  private piPending = 0
  private piMask = 0
  private readonly pendingSince = new Float64Array(16)
  private readonly lastRaised = new Float64Array(16).fill(-1)
  private readonly ptsEndedAt = new Float64Array(16)

  /** `atomicSince` gives the first state of the AND or OR now executing, whose write loses no event; else NEVER. */
  constructor(
    private readonly variant: Variant,
    private readonly scheduler: Scheduler,
    sfrs: SfrSpace,
    private readonly atomicSince: () => number,
  ) {
    for (const [suffix, shift] of [['', 0] as const, ['1', 8] as const]) {
      sfrs.map(`INT_MASK${suffix}`, {
        peek: () => (this.mask >> shift) & 0xff,
        write: (value) => (this.mask = (this.mask & ~(0xff << shift)) | (value << shift)),
      })
      sfrs.map(`INT_PEND${suffix}`, {
        peek: () => (this.pending >> shift) & 0xff,
        write: (value) => this.writePending(value, shift),
        isSteady: true,
      })
    }
    sfrs.map('PTSSEL', { peek: () => this.ptsSelect, write: (value) => (this.ptsSelect = value) })
    sfrs.map('PTSSRV', { peek: () => this.ptsService, write: (value) => this.writePtsService(value) })
    sfrs.map('PI_MASK', { peek: () => this.piMask | PI_UNUSED, write: (value) => (this.piMask = value) })
    sfrs.map('PI_PEND', { peek: () => this.piPending | PI_UNUSED, read: () => this.takePiPending(), isSteady: true })
  }

  line(source: string): InterruptLine {
    const multiplexed = this.variant.multiplexedSources.find((candidate) => candidate.source === source)
    if (multiplexed !== undefined) {
      const flag = 1 << multiplexed.bit
      return {
        raise: () => {
          this.piPending |= flag
          if (this.piMask & flag) this.raise(multiplexed.interrupt)
        },
      }
    }
    const interrupt = this.variant.interrupts.indexOf(source)
    if (interrupt < 0) throw new Error(`The ${this.variant.name} has no interrupt source ${source}`)
    return { raise: () => this.raise(interrupt) }
  }

  /** Whether there is a request that these flags let through, now or as soon as it is old enough. */
  hasRequest(flags: number): boolean {
    return ((this.pending & NMI_BIT) | ((this.pending | this.ptsService) & this.enabled(flags))) !== 0
  }

  /** The maskable interrupts that would be served, by a handler or by the PTS. */
  enabled(flags: number): number {
    return this.mask & MASKABLE & (flags & Flag.I ? MASKABLE : flags & Flag.PSE ? this.ptsSelect : 0)
  }

  /** The request to serve, of those made before `ripeBeforeState`. */
  choose(flags: number, ripeBeforeState: number): number {
    let ripe = 0
    for (let left = this.pending; left !== 0; left &= left - 1) {
      const bit = left & -left
      if (this.pendingSince[highestBit(bit)] < ripeBeforeState) ripe |= bit
    }
    if (ripe & NMI_BIT) return NMI
    const unmasked = this.mask & MASKABLE
    const forPts = flags & Flag.PSE ? ripe & unmasked & this.ptsSelect : 0
    if (forPts !== 0) return BY_PTS + highestBit(forPts)
    return flags & Flag.I ? highestBit((ripe | this.ptsService) & unmasked) : NO_REQUEST
  }

  /** Clears what `choose` chose, and returns the state in which it was requested. */
  acknowledge(request: number): number {
    const interrupt = request % BY_PTS
    const bit = 1 << interrupt
    if (request < NMI && this.ptsService & bit) {
      this.ptsService &= ~bit
      return this.ptsEndedAt[interrupt]
    }
    this.pending &= ~bit
    return this.pendingSince[interrupt]
  }

  /** PTSCOUNT has reached 0. */
  endPts(interrupt: number): void {
    this.ptsSelect &= ~(1 << interrupt)
    this.writePtsService(this.ptsService | (1 << interrupt))
  }

  reset(): void {
    this.pending = this.mask = this.ptsSelect = this.ptsService = this.piPending = this.piMask = 0
  }

  save(): InterruptControllerState {
    const { pending, mask, ptsSelect, ptsService, piPending, piMask } = this
    const times = {
      pendingSince: [...this.pendingSince],
      lastRaised: [...this.lastRaised],
      ptsEndedAt: [...this.ptsEndedAt],
    }
    return { pending, mask, ptsSelect, ptsService, piPending, piMask, ...times }
  }

  restore({ pendingSince, lastRaised, ptsEndedAt, ...registers }: InterruptControllerState): void {
    Object.assign(this, registers)
    this.pendingSince.set(pendingSince)
    this.lastRaised.set(lastRaised)
    this.ptsEndedAt.set(ptsEndedAt)
  }

  private raise(interrupt: number): void {
    this.lastRaised[interrupt] = this.scheduler.now
    this.setPending(interrupt)
  }

  private setPending(interrupt: number): void {
    if (this.pending & (1 << interrupt)) return
    this.pending |= 1 << interrupt
    this.pendingSince[interrupt] = this.scheduler.now
  }

  private writePending(value: number, firstInterrupt: number): void {
    const keptSince = this.atomicSince()
    for (let bit = 0; bit < 8; bit++) {
      const interrupt = firstInterrupt + bit
      if (value & (1 << bit)) this.setPending(interrupt)
      else if (this.lastRaised[interrupt] < keptSince) this.pending &= ~(1 << interrupt)
    }
  }

  private writePtsService(value: number): void {
    for (let fresh = value & ~this.ptsService; fresh !== 0; fresh &= fresh - 1) {
      this.ptsEndedAt[highestBit(fresh & -fresh)] = this.scheduler.now
    }
    this.ptsService = value
  }

  private takePiPending(): number {
    const value = this.piPending | PI_UNUSED
    this.piPending = 0
    return value
  }
}
