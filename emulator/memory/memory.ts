import type { CpuTime } from '../core/cpu-time.ts'
import type { Report } from '../core/diagnostics.ts'
import { Hook } from '../core/hook.ts'
import { ROM_START } from '../variants/variant.ts'
import { EXTERNAL, Mark, type Cells } from './cells.ts'
import type { ExternalBus } from './external-bus.ts'
import type { Latches } from './latches.ts'
import { ADDRESS_SPACE, CONSTANT_REGISTERS_END, MAPPED_SFRS, OUT_OF_REACH, PERIPHERAL_SFRS, SP } from './map.ts'
import { PROGRAMMING_VOLTS, Uprom, type Otprom } from './otprom.ts'
import { isLatch, type MemoryRegion } from './regions.ts'
import type { SfrSpace } from './sfr-space.ts'
import { Watches } from './watches.ts'

/** Accesses that have proved free of side effects and diagnostics, so that the fast loop may make them. */
export const Grant = { ReadByte: 1, ReadWord: 2, WriteByte: 4, WriteWord: 8, Push: 16, External: 0x80 } as const

/**
 * Where code comes from. `plain` takes its listed time, and a device's goes through the prefetch queue.
 * Each fetch of `guarded` code has to be checked.
 */
export type CodeOrigin = 'plain' | 'guarded' | MemoryRegion

export interface MemoryParts {
  readonly registerFileSize: number
  readonly cells: Cells
  readonly sfrs: SfrSpace
  readonly bus: ExternalBus
  readonly latches: Latches
  readonly otprom: Otprom
  readonly time: CpuTime
  readonly report: Report
  /** An external access that DEI or DED forbids. */
  securityReset(): void
}

const NO_RAM = -1
const ALL_ONES = [0, 0xff, 0xffff]

/** The address space as the CPU and the PTS use it. Sizes are 1 or 2 bytes. */
export class Memory {
  readonly readWatches = new Watches()
  readonly writeWatches = new Watches()
  /** Instructions that are about to start. */
  readonly codeWatches = new Watches()
  readonly watches = [this.readWatches, this.writeWatches, this.codeWatches]
  /** Decoded code may no longer be right. */
  readonly remapped = new Hook()
  readonly grants = new Uint8Array(ADDRESS_SPACE)
  readonly registerFileSize: number
  readonly cells: Cells
  readonly bus: ExternalBus
  readonly otprom: Otprom
  readonly sfrs: SfrSpace
  /** EA# was not low as reset ended. */
  romEnabled = true
  /** Whether read-protected firmware has been seen to run externally since reset. */
  ranExternally = false
  /** The code now running is external, and the OTPROM is read-protected. */
  private lockedOut = false
  private nextFetchAddress = 0
  private readonly time: CpuTime
  private readonly report: Report

  constructor(private readonly parts: MemoryParts) {
    this.registerFileSize = parts.registerFileSize
    this.cells = parts.cells
    this.bus = parts.bus
    this.otprom = parts.otprom
    this.sfrs = parts.sfrs
    this.time = parts.time
    this.report = parts.report
    this.cells.write(0, 2, 0)
    this.cells.write(2, 2, 0xffff)
    for (const hook of [this.cells.codeChanged, ...this.watches.map(({ changed }) => changed)])
      hook.listen(() => this.remap())
  }

  /** Forgets all that was derived from the map or from the code. */
  remap(): void {
    this.grants.fill(0)
    this.cells.forgetCode()
    this.remapped.emit()
  }

  inRom(address: number): boolean {
    return this.romEnabled && this.otprom.contains(address)
  }

  isSfr(address: number): boolean {
    return address < SP || (address >= PERIPHERAL_SFRS && address < ROM_START)
  }

  /** Whether the address lies behind the memory controller, which makes instructions take longer. */
  isSlow(address: number): boolean {
    return address >= this.registerFileSize && (address < PERIPHERAL_SFRS || address >= MAPPED_SFRS)
  }

  /** Code never comes from the register file: its addresses fetch from the bus. */
  codeCellAt(address: number): number {
    return this.inRom(address) ? address : EXTERNAL + address
  }

  /** A byte to decode. Writing it later makes `remapped` fire. */
  codeByteAt(address: number): number {
    const cell = this.codeCellAt(address)
    this.cells.watchCode(cell)
    if (cell >= EXTERNAL) this.revokeGrants(address)
    return this.cells.bytes[cell]
  }

  /** RAM holds no code until it is written, so running into it resets the chip, as running into blank ROM does. */
  isBlankCode(address: number): boolean {
    return this.codeByteAt(address) === 0xff || !this.cells.isWritten(this.codeCellAt(address), 1)
  }

  originOf(address: number): CodeOrigin {
    if (this.inRom(address)) return 'plain'
    const region = this.bus.decoder.readerAt(address)
    if (this.isReadProtected || this.otprom.uprom & Uprom.DEI || region === null || isLatch(region)) return 'guarded'
    return this.bus.forgiving ? 'plain' : region
  }

  /** Accounts for an instruction's bytes. False if no device gave them. */
  fetch(address: number, length: number): boolean {
    this.nextFetchAddress = address + length
    this.lockedOut = false
    if (this.inRom(address)) {
      if (length > 0) this.otprom.noteFetch(address, length)
      return true
    }
    this.lockedOut = this.isReadProtected
    if (this.lockedOut && !this.ranExternally) {
      this.ranExternally = true
      this.report('protected-code-external', address)
    }
    if (length > 0 && this.otprom.uprom & Uprom.DEI) this.parts.securityReset()
    return this.bus.fetch(address, length)
  }

  jumpTo(address: number): void {
    if (!this.inRom(address) && !this.time.abandoned) this.bus.restartAt(address)
  }

  /** Reads a value that the firmware is going to use. */
  read(address: number, size: number): number {
    if (this.isGranted(address, size)) return this.cells.read(address, size)
    return this.load(this.align(address, size), size, true)
  }

  /** Reads a value that is only being moved, and so need never have been written. */
  copy(address: number, size: number): number {
    return this.load(this.align(address, size), size, false)
  }

  write(address: number, size: number, value: number): void {
    if (this.time.abandoned) return
    if (!this.isGranted(address, size * Grant.WriteByte)) this.store(this.align(address, size), size, value)
    else if (size === 1) this.cells.bytes[address] = value
    else this.cells.words[address >> 1] = value
  }

  /** Writes a word of the stack. */
  push(address: number, value: number): void {
    if (this.isGranted(address, Grant.Push) && !this.time.abandoned) this.cells.words[address >> 1] = value
    else this.checkedPush(this.align(address, 2), value)
  }

  /** Notes that an instruction names this byte, so that a push onto it is an overflow. */
  declareVariable(address: number): void {
    const cell = address < OUT_OF_REACH ? this.ramCellAt(address) : NO_RAM
    if (cell === NO_RAM) return
    this.cells.mark(cell, 1, Mark.Variable)
    this.revokeGrants(address)
  }

  /** The short way to the register file. */
  private isGranted(address: number, grant: number): boolean {
    return address < this.registerFileSize && (this.grants[address] & grant) !== 0
  }

  private store(address: number, size: number, value: number): void {
    this.writeWatches.announce(address, size)
    if (address >= SP && address < this.registerFileSize) {
      this.cells.write(address, size, value)
      this.grantWrite(address, size, 0)
    } else if (address >= OUT_OF_REACH) this.report('reserved-sfr', address - OUT_OF_REACH)
    else if (this.isSfr(address)) {
      if (address >= CONSTANT_REGISTERS_END && this.reachSfr(address)) this.sfrs.write(address, size, value)
    } else if (this.inRom(address)) this.writeRom(address, size, value)
    else this.writeExternal(address, size, value)
  }

  private checkedPush(address: number, value: number): void {
    const cell = address === SP ? NO_RAM : this.ramCellAt(address)
    const marks = this.cells.marks
    const overflows = cell === NO_RAM || ((marks[cell] | marks[cell + 1]) & Mark.Variable) !== 0
    if (overflows) this.report('stack-overflow', address)
    this.write(address, 2, value)
    if (!overflows && this.grants[address] & Grant.WriteWord) this.grants[address] |= Grant.Push
  }

  private get isReadProtected(): boolean {
    return this.romEnabled && this.bus.configuration.readProtected
  }

  private grantRead(address: number, size: number, where: number): void {
    if (!this.readWatches.covers(address, size)) this.grants[address] |= where | (size * Grant.ReadByte)
  }

  private grantWrite(address: number, size: number, where: number): void {
    if (!this.writeWatches.covers(address, size)) this.grants[address] |= where | (size * Grant.WriteByte)
  }

  private revokeGrants(address: number): void {
    this.grants[address] = this.grants[address & ~1] = 0
  }

  private ramCellAt(address: number): number {
    if (this.isSfr(address) || this.inRom(address)) return NO_RAM
    if (address < this.registerFileSize) return address
    return this.bus.decoder.readerAt(address)?.kind === 'ram' ? EXTERNAL + address : NO_RAM
  }

  private align(address: number, size: number): number {
    if ((address & (size - 1)) === 0) return address
    this.report('misaligned-access', address & 0xffff)
    return address & -size
  }

  private load(address: number, size: number, mustBeWritten: boolean): number {
    this.readWatches.announce(address, size)
    if (address >= SP && address < this.registerFileSize) {
      if (this.checkWritten(address, size, mustBeWritten)) this.grantRead(address, size, 0)
      return this.cells.read(address, size)
    }
    if (address < CONSTANT_REGISTERS_END) return this.cells.read(address, size)
    if (address >= OUT_OF_REACH) {
      this.report('reserved-sfr', address - OUT_OF_REACH)
      return ALL_ONES[size]
    }
    if (this.isSfr(address)) return this.reachSfr(address) ? this.sfrs.read(address, size) : 0
    return this.inRom(address) ? this.readRom(address, size) : this.readExternal(address, size, mustBeWritten)
  }

  /** Reports the first use of unwritten RAM, which then counts as written. */
  private checkWritten(cell: number, size: number, mustBeWritten: boolean): boolean {
    if (this.cells.isWritten(cell, size)) return true
    if (!mustBeWritten) return false
    this.cells.write(cell, size, this.cells.read(cell, size))
    this.report('uninitialized-read', cell % EXTERNAL)
    return true
  }

  private reachSfr(address: number): boolean {
    if (address >= MAPPED_SFRS) this.bus.accessOnChip()
    return this.time.reachLastState()
  }

  private readRom(address: number, size: number): number {
    this.bus.accessOnChip()
    this.otprom.endPulse()
    if (this.lockedOut && this.otprom.isSecret(address)) return ALL_ONES[size]
    this.grantRead(address, size, 0)
    return this.cells.read(address, size)
  }

  private writeRom(address: number, size: number, value: number): void {
    this.bus.accessOnChip()
    const { readProtected, writeProtected } = this.bus.configuration
    if (readProtected || writeProtected || this.otprom.vppVolts < PROGRAMMING_VOLTS)
      return this.report('rom-write', address)
    const data = size === 2 ? value : address & 1 ? (value << 8) | 0xff : value | 0xff00
    if (this.time.reachLastState()) this.otprom.startPulse(address & ~1, data & 0xffff, this.nextFetchAddress)
  }

  private readExternal(address: number, size: number, mustBeWritten: boolean): number {
    const { bus, cells } = this
    const reached = this.reachExternal('read', address, size)
    const kind = bus.decoder.readerAt(address)?.kind
    if (reached && kind === 'input') this.time.reachLastState()
    if (reached && (kind === 'rom' || (kind === 'ram' && this.checkWritten(EXTERNAL + address, size, mustBeWritten)))) {
      this.grantRead(address, size, Grant.External)
    }
    const value = reached ? cells.read(EXTERNAL + address, size) : ALL_ONES[size]
    bus.traceAccess('read', address, size, value)
    return value
  }

  private writeExternal(address: number, size: number, value: number): void {
    const bus = this.bus
    const reached = this.reachExternal('write', address, size)
    bus.traceAccess('write', address, size, value)
    if (!reached) return
    const region = bus.decoder.writerAt(address)
    if (size === 2 && region !== bus.decoder.writerAt(address + 1)) {
      this.writeDevice(address, 1, value)
      this.writeDevice(address + 1, 1, value >> 8)
    } else {
      this.writeDevice(address, size, value)
      if (region?.kind === 'ram') this.grantWrite(address, size, Grant.External)
    }
  }

  private writeDevice(address: number, size: number, value: number): void {
    const region = this.bus.decoder.writerAt(address)
    if (region?.kind === 'ram') this.cells.write(EXTERNAL + address, size, value)
    else if (region !== null && this.time.reachLastState()) this.parts.latches.of(region)?.write(address, size, value)
  }

  private reachExternal(kind: 'read' | 'write', address: number, size: number): boolean {
    if (this.time.abandoned) return false
    if (this.otprom.uprom & Uprom.DED) this.parts.securityReset()
    return !this.time.abandoned && this.bus.access(kind, address, size) && !this.time.abandoned
  }
}
