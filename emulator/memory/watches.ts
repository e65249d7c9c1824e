import { Hook } from '../core/hook.ts'
import { ADDRESS_SPACE } from './map.ts'

export type AccessListener = (address: number, size: number) => void

interface Range {
  start: number
  end: number
  accessed: Hook<number, number>
}

/**
 * The addresses at which one kind of access has to be announced, and so must stay out of the fast loop.
 * A range outlives its listeners until `tidy`, so a debugger that lifts its watches between runs costs no decoding.
 */
export class Watches {
  /** An address has begun or ceased to be covered. */
  readonly changed = new Hook()
  private ranges: readonly Range[] = []

  /** Whether any address is covered. */
  get active(): boolean {
    return this.ranges.length > 0
  }

  /** Returns the function that stops listening. */
  add(start: number, bytes: number, listener: AccessListener): () => void {
    const end = Math.min(start + bytes, ADDRESS_SPACE)
    let range = this.ranges.find((known) => known.start === start && known.end === end)
    if (range === undefined) {
      range = { start, end, accessed: new Hook() }
      this.setRanges([...this.ranges, range])
    }
    // A function of its own, since the same listener may be added twice.
    return range.accessed.listen((address, size) => listener(address, size))
  }

  /** Drops the ranges that nobody listens to. */
  tidy(): void {
    if (!this.ranges.every(isHeard)) this.setRanges(this.ranges.filter(isHeard))
  }

  covers(address: number, size: number): boolean {
    const { ranges } = this
    for (let index = 0; index < ranges.length; index++) if (overlaps(ranges[index], address, size)) return true
    return false
  }

  announce(address: number, size: number): void {
    const { ranges } = this
    for (let index = 0; index < ranges.length; index++) {
      if (overlaps(ranges[index], address, size)) ranges[index].accessed.emit(address, size)
    }
  }

  private setRanges(ranges: readonly Range[]): void {
    this.ranges = ranges
    this.changed.emit()
  }
}

function isHeard({ accessed }: Range): boolean {
  return accessed.active
}

function overlaps({ start, end }: Range, address: number, size: number): boolean {
  return address < end && address + size > start
}
