import { throughWindow, windowOf } from '../memory/map.ts'
import type { Memory } from '../memory/memory.ts'
import { BLANK_CODE, Instruction, type CodeSource } from './instruction.ts'
import { Kind, MicroOp } from './micro-op.ts'
import { skipDelay, SpinSearch } from './spin-loops.ts'
import { translate } from './translate.ts'

type Page = (MicroOp | null)[]

const emptyPage = (): Page => new Array<MicroOp | null>(256).fill(null)
const EMPTY_PAGE = emptyPage()
const NO_PAGES = new Array<Page>(256).fill(EMPTY_PAGE)

/** Runaway firmware could otherwise decode every address under every window. */
const MOST_OPS = 100_000

/** Decoded instructions, kept apart for each window. Nothing here is state: it can be dropped at any time. */
export class CodeCache implements CodeSource {
  private readonly pagesByWindow = new Array<Page[]>(128).fill(NO_PAGES)
  /** Counts the times that everything was dropped. */
  generation = 0
  private window = 0
  private size = 0
  /** Loop-closing jumps to look at again when more code has run. */
  private unsettledJumps: MicroOp[] = []

  constructor(private readonly memory: Memory) {
    memory.remapped.listen(() => {
      this.pagesByWindow.fill(NO_PAGES)
      this.size = 0
      this.generation++
      this.unsettledJumps = []
    })
  }

  selectWindow(wsr: number): void {
    this.window = windowOf(wsr)
  }

  at(address: number): MicroOp {
    return this.pagesByWindow[this.window][address >> 8][address & 0xff] ?? this.decode(address)
  }

  linkNext(op: MicroOp): MicroOp {
    return (op.next = this.at(op.instruction.nextAddress))
  }

  linkTarget(op: MicroOp): MicroOp {
    const target = this.at(op.instruction.target)
    const counts = op.kind === Kind.DecrementAndJump || op.kind === Kind.DecrementByteAndJump
    if (counts) return (op.target = target === op && op.destination === op.left ? skipDelay(op) : target)
    // Only the original closes a loop: a spin loop's own copy of a jump leads back to the ordinary code.
    if (op.kind === Kind.Call || target.address > op.address || op !== this.at(op.address)) return (op.target = target)

    const search = new SpinSearch(target, (address) => this.at(address))
    op.target = search.run() ?? target
    if (search.incomplete) this.unsettledJumps.push(op)
    return op.target
  }

  /** Call after a provisional instruction has run. */
  promote(op: MicroOp): void {
    translate(op, this.memory)
    if (op.provisional) return
    for (const jump of this.unsettledJumps) jump.target = null
    this.unsettledJumps = []
  }

  byteAt(address: number): number {
    return this.memory.codeByteAt(address)
  }

  registerAt(register: number): number {
    return throughWindow(register, this.window, this.memory.registerFileSize)
  }

  private decode(address: number): MicroOp {
    const memory = this.memory
    if (++this.size > MOST_OPS) memory.remap()
    const op = new MicroOp(
      new Instruction(address, memory.isBlankCode(address) ? BLANK_CODE : this),
      memory.originOf(address),
    )
    if (this.pagesByWindow[this.window] === NO_PAGES) this.pagesByWindow[this.window] = [...NO_PAGES]
    const pages = this.pagesByWindow[this.window]
    if (pages[address >> 8] === EMPTY_PAGE) pages[address >> 8] = emptyPage()
    return (pages[address >> 8][address & 0xff] = op)
  }
}
