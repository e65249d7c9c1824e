import type { Cpu } from '../cpu/cpu.ts'
import type { Memory } from '../memory/memory.ts'

export interface Watchpoint {
  /** As reached, whichever window or pointer leads there. */
  address: number
  /** Bytes; 1 unless given. */
  size?: number
  on: 'read' | 'write' | 'access'
}

/** Why a run ended. For a watchpoint, `address` is that of the access and `by` that of the instruction. */
export type Stop =
  | { reason: 'time' | 'requested' | 'condition' }
  | { reason: 'breakpoint'; address: number }
  | { reason: 'watchpoint'; address: number; access: 'read' | 'write'; by: number }

const TIME: Stop = Object.freeze({ reason: 'time' })

/** Chooses the run loop for each slice, and says why it ended. */
export class Debugger {
  private stop: Stop | null = null

  constructor(
    private readonly cpu: Cpu,
    private readonly memory: Memory,
  ) {}

  addBreakpoint(address: number, condition?: () => boolean): () => void {
    return this.memory.codeWatches.add(address, 1, () => {
      if (condition?.() ?? true) this.stop ??= { reason: 'breakpoint', address }
    })
  }

  addWatchpoint({ address: start, size = 1, on }: Watchpoint): () => void {
    const watches = { read: this.memory.readWatches, write: this.memory.writeWatches }
    const removers = (on === 'access' ? (['read', 'write'] as const) : [on]).map((access) =>
      watches[access].add(start, size, (address) => {
        this.requestStop({ reason: 'watchpoint', address, access, by: this.cpu.instructionAddress })
      }),
    )
    return () => removers.forEach((remove) => remove())
  }

  requestStop(stop: Stop): void {
    this.stop ??= stop
    this.cpu.stopRequested = true
  }

  runUntil(limit: number, stopWhen?: () => boolean): Stop {
    const { cpu, memory } = this
    this.stop = null
    cpu.stopRequested = false
    for (const watches of memory.watches) watches.tidy()
    const isStepwise = stopWhen !== undefined || memory.bus.cycle.active
    if (isStepwise || memory.codeWatches.active) cpu.runChecked(limit, isStepwise, () => this.check(stopWhen))
    else cpu.run(limit)
    return this.stop ?? TIME
  }

  private check(stopWhen?: () => boolean): boolean {
    this.memory.codeWatches.announce(this.cpu.datapath.pc, 1)
    if (stopWhen?.()) this.stop ??= { reason: 'condition' }
    return this.stop !== null
  }
}
