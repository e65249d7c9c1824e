import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { assemble, Mcu, Stage, type McuOptions, type VariantName } from '../../emulator/index.ts'

export const VARIANT_NAMES: VariantName[] = ['MC', 'MD', 'MH']

export function fixture(name: string) {
  return readFileSync(new URL(`../fixtures/vectors/${name}`, import.meta.url))
}

export function table(name: string) {
  return Papa.parse<Record<string, string>>(fixture(name).toString(), { header: true, skipEmptyLines: true }).data
}

export interface BenchOptions extends McuOptions {
  ccb?: [number, number]
  /** Labels or addresses to put in vectors, by the vector's address. */
  vectors?: Record<number, string>
}

export const SLOW_EPROM: BenchOptions = {
  ea: 'low',
  // Eight bits wide, with up to three wait states.
  ccb: [0xed, 0xde],
  memory: [
    { kind: 'rom', address: 0, size: 0x8000, waitStates: 1 },
    { kind: 'ram', address: 0xc000, size: 0x100, waitStates: 2 },
  ],
}

/** A chip with a program at 2080H, reset and with SP = 0100H, and a log of what it reports. */
export class ChipBench {
  readonly mcu: Mcu
  readonly diagnostics: [string, number][] = []
  readonly resets: [string, number][] = []
  private readonly symbols = new Map<string, number>()

  constructor(source: string, { ccb = [0xcf, 0xd8], vectors = {}, ...options }: BenchOptions = {}) {
    const header = [
      `CSEG AT 2018H\nDCB ${ccb[0]}, 20H, ${ccb[1]}, 20H`,
      ...Object.entries(vectors).map(([address, label]) => `CSEG AT ${address}\nDCW ${label}`),
    ]
    const assembly = assemble(`${header.join('\n')}\nCSEG AT 2080H\n${source}\nEND`, { variant: options.variant })
    for (const { name, value } of assembly.symbols) this.symbols.set(name.toLowerCase(), value)
    const mcu = (this.mcu = new Mcu(options))
    mcu.load(assembly)
    mcu.diagnostic.listen((kind, detail) => this.diagnostics.push([kind, detail]))
    mcu.reset()
    mcu.resetBegan.listen((cause) => this.resets.push([cause, mcu.states]))
    mcu.pokeWord(0x18, 0x100)
  }

  address(name: string) {
    const address = this.symbols.get(name.toLowerCase()) ?? this.sfr(name)?.address
    if (address === undefined) throw new Error(`No symbol ${name}`)
    return address
  }

  /** An SFR by name, at its own width; or the word at an address. */
  get(place: string | number) {
    if (typeof place === 'number') return this.mcu.peekWord(place)
    return this.sfr(place)?.width === 8 ? this.mcu.peek(this.address(place)) : this.mcu.peekWord(this.address(place))
  }

  set(values: Record<string, number>) {
    for (const [place, value] of Object.entries(values)) {
      const address = /^\d/.test(place) ? Number(place) : this.address(place)
      if (this.sfr(place)?.width === 8) this.mcu.poke(address, value)
      else this.mcu.pokeWord(address, value)
    }
    return this
  }

  bytes(address: number, length: number) {
    return Array.from({ length }, (_, index) => this.mcu.peek(address + index))
  }

  /** Returns the states that the steps took. */
  step(count = 1) {
    const start = this.mcu.states
    for (let index = 0; index < count; index++) this.mcu.step()
    return this.mcu.states - start
  }

  /** Returns the states that it took. */
  runTo(label: string, limit = 2_000_000) {
    const { mcu } = this
    const start = mcu.states
    const address = this.address(label)
    if (mcu.runUntil(start + limit, () => mcu.pc === address).reason === 'time')
      throw new Error(`Never reached ${label}`)
    return mcu.states - start
  }

  /** Acts so many states from now. */
  after(states: number, action: () => void) {
    const { scheduler } = this.mcu
    scheduler.arm(scheduler.createAlarm(Stage.Outside, action), scheduler.now + states)
  }

  get kinds() {
    return this.diagnostics.map(([kind]) => kind)
  }

  private sfr(name: string) {
    return this.mcu.variant.sfrs.find((sfr) => sfr.name === name)
  }
}
