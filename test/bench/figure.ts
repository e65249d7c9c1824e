import { existsSync, readFileSync } from 'node:fs'

const LINUX_STATUS = '/proc/self/status'

/** One line of the benchmark's table. */
export interface Figure {
  work: string
  value: number
  unit: string
  /** The least or the most that will do. */
  atLeast?: number
  atMost?: number
  note?: string
}

/** Thrown where this machine lacks what a row needs. */
export class Unavailable extends Error {}

/** Of all this process's threads, the compiler's and the garbage collector's too. */
export function cpuSecondsOf(work: () => unknown): number {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1e6
}

/** Of this process so far. On Linux `maxRSS` would start from the size of the process that started this one. */
export function peakMemory(work: string): Figure {
  const status = existsSync(LINUX_STATUS) ? readFileSync(LINUX_STATUS, 'utf8') : ''
  const kilobytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)
  return { work: `${work}, peak memory`, value: kilobytes / 1024, unit: 'MB', atMost: 1000 }
}

export function percentile(values: readonly number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))]
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5)
}

export function rounded(value: number): string {
  return String(Number(value.toPrecision(3)))
}

export function cellsOf({ work, value, unit, atLeast, atMost, note = '' }: Figure): string[] {
  const limit = atLeast !== undefined ? `≥ ${atLeast}` : atMost !== undefined ? `≤ ${atMost}` : ''
  const isMet = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity)
  return [work, `${rounded(value)} ${unit}`, limit, limit === '' ? '' : isMet ? 'met' : 'MISSED', note]
}
