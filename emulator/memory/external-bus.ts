import type { CpuTime } from '../core/cpu-time.ts'
import type { Report } from '../core/diagnostics.ts'
import { Hook } from '../core/hook.ts'
import { Drive, type Pin } from '../core/pin.ts'
import type { Stateful } from '../core/stateful.ts'
import { signalsOf, type BusCycle } from './bus-cycle.ts'
import { EXTERNAL, type Cells } from './cells.ts'
import { decodeConfiguration, type Configuration } from './configuration.ts'
import { ADDRESS_SPACE } from './map.ts'
import { CYCLE_STATES, PrefetchQueue } from './prefetch-queue.ts'
import { Decoder, isLatch, type MemoryRegion } from './regions.ts'

/** What the bus controller sees of the rest of the chip. */
export interface BusContext {
  readonly cells: Cells
  readonly time: CpuTime
  readonly report: Report
  readonly readyPin: Pin
  readonly busWidthPin: Pin
  p5Mode(): number
  /** The access cannot end while `isHeld`. */
  hang(address: number): void
}

export interface ExternalBusState {
  ccb0: number
  ccb1: number
  credit: number
}

const P5 = { ALE: 0x01, WR: 0x04, RD: 0x08, READY: 0x40 } as const
const CCB_WAIT_STATES = 3
const RAM_EVERYWHERE: readonly MemoryRegion[] = [{ kind: 'ram', address: 0, size: ADDRESS_SPACE }]

/** From `quietAccess`: the access would hang, or be reported. */
export const NOT_QUIET = -1

/** The time that external accesses take, and their trace. */
export class ExternalBus implements Stateful<ExternalBusState> {
  readonly cycle = new Hook<BusCycle>()
  readonly queue = new PrefetchQueue()
  readonly decoder: Decoder
  /** No memory was described, so RAM answers everywhere at full speed, whatever the chip's settings. */
  readonly forgiving: boolean
  configuration: Configuration = decodeConfiguration(0xff, 0xff)
  /** The work in hand came through the queue, and has not jumped. */
  private awaitsRefill = false
  private freeAtState = 0
  private lastFetchCycle = -1

  constructor(
    regions: readonly MemoryRegion[] | undefined,
    private readonly context: BusContext,
  ) {
    this.forgiving = regions === undefined || regions.length === 0
    this.decoder = new Decoder(this.forgiving ? RAM_EVERYWHERE : (regions ?? []))
  }

  /** Whether READY is low with no limit to the wait states, so that no external access can end. */
  get isHeld(): boolean {
    return !this.forgiving && this.configuration.waitLimit === Infinity && this.isReadyLow
  }

  /** Changes whenever the timing or the outcome of an access may, short of a reset. */
  get conditions(): number {
    const { context } = this
    return (context.p5Mode() << 2) | (isTiedLow(context.readyPin) ? 2 : 0) | (isTiedLow(context.busWidthPin) ? 1 : 0)
  }

  /** Fetches `length` bytes of code; a PTS cycle has none. False if no device was strobed. */
  fetch(address: number, length: number): boolean {
    const region = this.decoder.readerAt(address)
    const width = this.widthOf(region)
    const waits = this.waitsOf(region, address)
    if (this.cycle.active) this.traceFetch(address, length, width, waits)
    if (this.forgiving) return true

    this.queue.select(width, waits)
    this.awaitsRefill = true
    this.context.time.spend(this.queue.take(length))
    return length === 0 || this.reaches(region, address, width, P5.RD)
  }

  /** Sets the queue up for the fast loop, unless a fetch from there would hang or be reported. */
  beginQuietFetches(address: number): boolean {
    const region = this.decoder.readerAt(address)
    const width = this.widthOf(region)
    if (!this.isQuiet(region, width, P5.RD)) return false
    this.queue.select(width, this.waitsOf(region, address))
    return true
  }

  /** The instruction or PTS cycle is over. */
  refill(): void {
    if (!this.awaitsRefill) return
    const { startState, endState } = this.context.time
    this.queue.refill((endState - startState) | 0)
    this.awaitsRefill = false
  }

  /** A jump has emptied the queue, and leads to external memory. */
  restartAt(address: number): void {
    const region = this.decoder.readerAt(address)
    const width = this.widthOf(region)
    const waits = this.waitsOf(region, address)
    const time = this.context.time
    time.spend(waits)
    if (!this.forgiving) {
      this.queue.select(width, waits)
      this.queue.restartAt(address)
    }
    this.awaitsRefill = false
    this.lastFetchCycle = -1
    this.freeAtState = Math.max(this.freeAtState, time.endState - CYCLE_STATES - waits)
    if (this.cycle.active) this.traceFetch(address, 1, width, waits)
  }

  /** The OTPROM and the memory-mapped SFRs keep the bus controller busy too. */
  accessOnChip(): void {
    this.queue.busyStates += CYCLE_STATES
  }

  /** Spends the time of a data access. False if no device was strobed. */
  access(kind: 'read' | 'write', address: number, size: number): boolean {
    if (this.forgiving) return true
    const region = this.regionFor(kind, address)
    const width = this.widthOf(region)
    this.context.time.spend(this.occupy(region, address, width, size))
    return this.reaches(region, address, width, strobeOf(kind))
  }

  /** As `access`, for the fast loop: returns the states to spend, or `NOT_QUIET` having done nothing. */
  quietAccess(kind: 'read' | 'write', address: number, size: number): number {
    const region = this.regionFor(kind, address)
    const width = this.widthOf(region)
    return this.isQuiet(region, width, strobeOf(kind)) ? this.occupy(region, address, width, size) : NOT_QUIET
  }

  traceAccess(kind: 'read' | 'write', address: number, size: number, data: number): void {
    if (!this.cycle.active || this.context.time.abandoned) return
    const region = this.regionFor(kind, address)
    const width = this.widthOf(region)
    const waits = this.waitsOf(region, address)
    if (width === 16 && size === 2) return this.trace(kind, address, data & 0xffff, 2, width, waits)
    for (let lane = 0; lane < size; lane++)
      this.trace(kind, address + lane, (data >> (8 * lane)) & 0xff, 1, width, waits)
  }

  /** Reset reads a configuration byte in a slow 8-bit cycle. */
  traceConfigurationRead(address: number, data: number, state: number): void {
    const signals = ['ALE', 'RD#']
    this.cycle.emit({ state, kind: 'ccb', address, data, width: 8, waitStates: CCB_WAIT_STATES, signals })
  }

  save(): ExternalBusState {
    return { ccb0: this.configuration.ccb0, ccb1: this.configuration.ccb1, credit: this.queue.credit }
  }

  restore({ ccb0, ccb1, credit }: ExternalBusState): void {
    this.configuration = decodeConfiguration(ccb0, ccb1)
    this.queue.credit = credit
    this.freeAtState = 0
    this.lastFetchCycle = -1
  }

  /** READY counts as low while its pin is a port pin. */
  private get isReadyLow(): boolean {
    return (this.context.p5Mode() & P5.READY) === 0 || isTiedLow(this.context.readyPin)
  }

  private regionFor(kind: 'read' | 'write', address: number): MemoryRegion | null {
    return (kind === 'write' ? this.decoder.writerAt(address) : null) ?? this.decoder.readerAt(address)
  }

  private widthOf(region: MemoryRegion | null): 8 | 16 {
    if (this.forgiving) return 16
    const { busWidth } = this.configuration
    if (busWidth !== 'pin') return busWidth
    return region?.width ?? (isTiedLow(this.context.busWidthPin) ? 8 : 16)
  }

  private waitsOf(region: MemoryRegion | null, address: number): number {
    if (this.forgiving) return 0
    const context = this.context
    const { waitLimit } = this.configuration
    if (!this.isReadyLow) return Math.min(waitLimit, region?.waitStates ?? 0)
    if (waitLimit !== Infinity) return waitLimit
    if (!context.time.abandoned) context.hang(address)
    return 0
  }

  /** Keeps the queue off the bus for a data access. Returns its states beyond the one cycle that is listed. */
  private occupy(region: MemoryRegion | null, address: number, width: number, size: number): number {
    const states = (width === 8 ? size : 1) * (CYCLE_STATES + this.waitsOf(region, address))
    this.queue.busyStates += states
    return states - CYCLE_STATES
  }

  private reaches(region: MemoryRegion | null, address: number, width: number, strobe: number): boolean {
    if (isMismatched(region, width)) this.context.report('bus-width-mismatch', address)
    const strobed = this.isStrobed(strobe)
    if (!strobed) this.context.report('bus-strobe-off', address)
    return strobed
  }

  private isQuiet(region: MemoryRegion | null, width: number, strobe: number): boolean {
    return !this.isHeld && !isMismatched(region, width) && this.isStrobed(strobe)
  }

  private isStrobed(strobe: number): boolean {
    return (~this.context.p5Mode() & (P5.ALE | strobe)) === 0
  }

  private traceFetch(address: number, length: number, width: 8 | 16, waits: number): void {
    const bytes = width / 8
    for (let index = 0; index < length && !this.context.time.abandoned; index++) {
      const aligned = (address + index) & (ADDRESS_SPACE - bytes)
      if (aligned === this.lastFetchCycle) continue
      this.lastFetchCycle = aligned
      this.trace('fetch', aligned, this.context.cells.read(EXTERNAL + aligned, bytes), bytes, width, waits)
    }
  }

  private trace(
    kind: BusCycle['kind'],
    address: number,
    data: number,
    bytes: number,
    width: 8 | 16,
    waits: number,
  ): void {
    const state = Math.max(this.freeAtState, this.context.time.startState)
    const cycle = { state, kind, address, data, width, waitStates: waits }
    this.freeAtState = state + CYCLE_STATES + waits
    this.cycle.emit({ ...cycle, signals: signalsOf(cycle, bytes, this.configuration) })
  }
}

function strobeOf(kind: 'read' | 'write'): number {
  return kind === 'read' ? P5.RD : P5.WR
}

function isMismatched(region: MemoryRegion | null, width: number): boolean {
  return region?.width !== undefined && region.width !== width && !isLatch(region)
}

function isTiedLow(pin: Pin): boolean {
  return pin.outsideDrive !== Drive.Off && pin.level === 0
}
