import type { Report } from '../core/diagnostics.ts'
import { Hook } from '../core/hook.ts'
import type { SfrHandlers } from '../peripherals/peripheral.ts'
import type { Variant } from '../variants/variant.ts'
import { PERIPHERAL_SFRS } from './map.ts'

/** A register with its handlers, in one shape whichever part gave them. */
export interface Register {
  readonly address: number
  readonly size: number
  readonly isSteady: boolean
  readonly peek: () => number
  readonly read: () => number
  readonly write: (value: number, lanes: number) => void
}

/** The byte above these reads 0, where any other gap reads 0FFH. */
const PADDED_WITH_ZERO = /^(EPA\d_CON|COMP\d_CON|T\dCONTROL)$/

/** The CPU's SFRs and the peripherals' share one small table. */
function slotOf(address: number): number {
  return address < PERIPHERAL_SFRS ? address : address - PERIPHERAL_SFRS + 0x20
}

function ignoreWrite(): void {
  // A read-only register.
}

/** Routes byte and word accesses to the parts that own the special function registers. */
export class SfrSpace {
  /** After each write by the CPU or the PTS: the register's address and the value that it was given. */
  readonly written = new Hook<number, number>()
  private readonly registers = new Array<Register | null>(0x120).fill(null)
  private readonly gaps = new Uint8Array(0x120).fill(0xff)

  constructor(
    private readonly variant: Variant,
    private readonly report: Report,
  ) {}

  map(name: string, handlers: SfrHandlers): void {
    const sfr = this.variant.sfrs.find((candidate) => candidate.name === name)
    if (sfr === undefined) throw new Error(`The ${this.variant.name} has no register ${name}`)
    const register: Register = {
      address: sfr.address,
      size: sfr.width / 8,
      isSteady: handlers.isSteady ?? false,
      peek: handlers.peek.bind(handlers),
      read: (handlers.read ?? handlers.peek).bind(handlers),
      write: handlers.write?.bind(handlers) ?? ignoreWrite,
    }
    const slot = slotOf(sfr.address)
    this.registers.fill(register, slot, slot + register.size)
    if (PADDED_WITH_ZERO.test(name)) this.gaps[slot + 1] = 0
  }

  /** The register that has this byte, if there is one. */
  registerAt(address: number): Register | null {
    return this.registers[slotOf(address)]
  }

  peek(address: number, size: number): number {
    return this.get(address, size, false)
  }

  read(address: number, size: number): number {
    this.checkExists(address, size)
    return this.get(address, size, true)
  }

  poke(address: number, size: number, value: number): void {
    this.put(address, size, value, false)
  }

  write(address: number, size: number, value: number): void {
    this.checkExists(address, size)
    this.put(address, size, value, true)
  }

  writeWhole(register: Register, value: number): void {
    register.write(value, register.size === 2 ? 0xffff : 0xff)
    this.written.emit(register.address, value)
  }

  /** A word access to a lone byte register is ordinary practice, so one register is enough. */
  private checkExists(address: number, size: number): void {
    const slot = slotOf(address)
    if (this.registers[slot] === null && this.registers[slot + size - 1] === null) this.report('reserved-sfr', address)
  }

  private get(address: number, size: number, byCpu: boolean): number {
    const register = this.registers[slotOf(address)]
    if (size === 2 && register?.size !== 2) return this.get(address, 1, byCpu) | (this.get(address + 1, 1, byCpu) << 8)
    if (register === null) return this.gaps[slotOf(address)]
    const value = byCpu ? register.read() : register.peek()
    return size === 2 ? value & 0xffff : (value >> (8 * (address - register.address))) & 0xff
  }

  private put(address: number, size: number, value: number, byCpu: boolean): void {
    const register = this.registers[slotOf(address)]
    if (size === 2 && register?.size !== 2) {
      this.put(address, 1, value, byCpu)
      this.put(address + 1, 1, value >> 8, byCpu)
    } else if (register !== null) {
      const shift = 8 * (address - register.address)
      const lanes = size === 2 ? 0xffff : 0xff << shift
      const merged = ((value << shift) & lanes) | (size < register.size ? register.peek() & ~lanes : 0)
      register.write(merged, lanes)
      if (byCpu) this.written.emit(register.address, merged)
    }
  }
}
