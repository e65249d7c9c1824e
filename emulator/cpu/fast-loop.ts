import { EXTERNAL } from '../memory/cells.ts'
import { NOT_QUIET } from '../memory/external-bus.ts'
import { SP } from '../memory/map.ts'
import { Grant } from '../memory/memory.ts'
import { NO_JUMP } from '../memory/prefetch-queue.ts'
import type { Register } from '../memory/sfr-space.ts'
import { JUMP_TAKEN } from './alu.ts'
import { NOT_AN_INTERRUPT } from './call-stack.ts'
import type { CodeCache } from './code-cache.ts'
import type { Datapath } from './datapath.ts'
import { Kind, type MicroOp } from './micro-op.ts'

// Local copies, which the compiler can treat as constants however this module was loaded.
const TAKEN = JUMP_TAKEN
const WRITE_SFR = Kind.WriteSfr
const READ_SFR = Kind.ReadSfr
const SP_WORD = SP >> 1
const SKIP_SPIN = Kind.SkipSpin
const EXTERNAL_GRANT = Grant.External
const EXTERNAL_CELLS = EXTERNAL
const READ_GRANTS = Grant.ReadByte | Grant.ReadWord
const BYTE_GRANTS = Grant.ReadByte | Grant.WriteByte

/** What the fast loop shares with the loop around it. */
export interface Progress {
  instructions: number
  instructionAddress: number
  /** For how many states after the present instruction nothing but further instructions can happen. */
  quietStates(): number
}

/**
 * Runs the common instructions whose accesses are known to be plain, for as long as nothing else is due.
 * It must do exactly what their semantics would; a test holds the two equal.
 */
export class FastLoop {
  /** The state in which the budget runs out. The loop itself counts in small integers. */
  private deadlineState = 0
  /** When the present round of a loop began. The next will be the same if this one ends before `roundDeadlineState`. */
  private roundStartState = 0
  private roundDeadlineState = 0
  /** What the latest SFR access read. */
  private sfrValue = 0

  constructor(
    private readonly cpu: Datapath,
    private readonly cache: CodeCache,
    private readonly progress: Progress,
  ) {}

  /**
   * Runs `first`, and the instructions after it while all is quiet.
   * Returns the last that it ran, whose place in time `cpu.time` then holds; null if it could not run `first`.
   */
  run(first: MicroOp): MicroOp | null {
    const { cpu, cache, progress } = this
    const { alu, calls, memory } = cpu
    const { grants, registerFileSize } = memory
    const { bytes, words, longs } = memory.cells
    const isQueued = first.origin !== 'plain'
    if (isQueued && !memory.bus.beginQuietFetches(first.address)) return null
    let op = first
    let last: MicroOp | null = null
    let lastStates = 0
    let instructions = 0
    // Every value given to `budget` is truncated, which keeps it an unboxed integer.
    let budget = Math.max(progress.quietStates(), 1) | 0
    this.deadlineState = cpu.time.endState + budget

    run: while (budget > 0) {
      let { source, states, next } = op
      if (op.needs !== 0) {
        const pointer = op.pointer >> 1
        const address = (words[pointer] + op.offset) & 0xffff
        const grant = grants[address]
        if ((grant & op.needs) === 0 || address >> 1 === pointer) break
        source = address
        if (address >= registerFileSize) {
          const busStates = memory.bus.forgiving ? 0 : this.useBus(op, address, grant)
          if (busStates === NOT_QUIET) break
          states += op.memoryStates + busStates
          if (grant & EXTERNAL_GRANT) source |= EXTERNAL_CELLS
        }
        words[pointer] += op.increment
      }
      const { destination, left } = op

      // The labels are literals, because only those make a jump table.
      switch (op.kind) {
        case 0 satisfies Kind.General:
          break run
        case 1 satisfies Kind.Move:
          words[destination >> 1] = words[source >> 1]
          break
        case 2 satisfies Kind.MoveByte:
          bytes[destination] = bytes[source]
          break
        case 3 satisfies Kind.ZeroExtend:
          words[destination >> 1] = bytes[source]
          break
        case 4 satisfies Kind.SignExtend:
          words[destination >> 1] = (bytes[source] << 24) >> 24
          break
        case 5 satisfies Kind.Store:
          words[source >> 1] = words[left >> 1]
          break
        case 6 satisfies Kind.StoreByte:
          bytes[source] = bytes[left]
          break
        case 7 satisfies Kind.Add:
          words[destination >> 1] = alu.add(words[left >> 1], words[source >> 1], 0, 16)
          break
        case 8 satisfies Kind.AddByte:
          bytes[destination] = alu.add(bytes[left], bytes[source], 0, 8)
          break
        case 9 satisfies Kind.Subtract:
          words[destination >> 1] = alu.subtract(words[left >> 1], words[source >> 1], 16)
          break
        case 10 satisfies Kind.SubtractByte:
          bytes[destination] = alu.subtract(bytes[left], bytes[source], 8)
          break
        case 11 satisfies Kind.AddWithCarry:
          words[destination >> 1] = alu.addWithCarry(words[left >> 1], words[source >> 1], 16)
          break
        case 12 satisfies Kind.SubtractWithBorrow:
          words[destination >> 1] = alu.subtractWithBorrow(words[left >> 1], words[source >> 1], 16)
          break
        case 13 satisfies Kind.And:
          words[destination >> 1] = alu.test(words[left >> 1] & words[source >> 1], 16)
          break
        case 14 satisfies Kind.AndByte:
          bytes[destination] = alu.test(bytes[left] & bytes[source], 8)
          break
        case 15 satisfies Kind.Or:
          words[destination >> 1] = alu.test(words[left >> 1] | words[source >> 1], 16)
          break
        case 16 satisfies Kind.OrByte:
          bytes[destination] = alu.test(bytes[left] | bytes[source], 8)
          break
        case 17 satisfies Kind.Xor:
          words[destination >> 1] = alu.test(words[left >> 1] ^ words[source >> 1], 16)
          break
        case 18 satisfies Kind.XorByte:
          bytes[destination] = alu.test(bytes[left] ^ bytes[source], 8)
          break
        case 19 satisfies Kind.Multiply:
          longs[destination >> 2] = Math.imul(words[left >> 1], words[source >> 1])
          break
        case 20 satisfies Kind.MultiplySigned:
          longs[destination >> 2] = Math.imul((words[left >> 1] << 16) >> 16, (words[source >> 1] << 16) >> 16)
          break
        case 21 satisfies Kind.MultiplyByte:
          words[destination >> 1] = bytes[left] * bytes[source]
          break
        case 22 satisfies Kind.ExtendLong:
          longs[destination >> 2] = alu.test((words[left >> 1] << 16) >> 16, 16)
          break
        case 23 satisfies Kind.ShiftLeft:
          states += bytes[source] & 31 || 1
          words[destination >> 1] = alu.shiftLeft(words[left >> 1], bytes[source] & 31, 16)
          break
        case 24 satisfies Kind.ShiftRight:
          states += bytes[source] & 31 || 1
          words[destination >> 1] = alu.shiftRight(words[left >> 1], bytes[source] & 31, 16)
          break
        case 25 satisfies Kind.ShiftRightSigned:
          states += bytes[source] & 31 || 1
          words[destination >> 1] = alu.shiftRightSigned(words[left >> 1], bytes[source] & 31, 16)
          break
        case 26 satisfies Kind.ShiftLongLeft:
          states += bytes[source] & 31 || 1
          longs[destination >> 2] = alu.shiftLeft(longs[left >> 2], bytes[source] & 31, 32)
          break
        case 27 satisfies Kind.ShiftLongRight:
          states += bytes[source] & 31 || 1
          longs[destination >> 2] = alu.shiftRight(longs[left >> 2], bytes[source] & 31, 32)
          break
        case 28 satisfies Kind.ShiftLongRightSigned:
          states += bytes[source] & 31 || 1
          longs[destination >> 2] = alu.shiftRightSigned(longs[left >> 2], bytes[source] & 31, 32)
          break
        case 29 satisfies Kind.Jump:
          next = op.target ?? cache.linkTarget(op)
          break
        case 30 satisfies Kind.JumpOnFlags:
          if (TAKEN[op.parameter + alu.flags] === 0) break
          states += op.takenStates
          next = op.target ?? cache.linkTarget(op)
          break
        case 31 satisfies Kind.JumpOnBit:
          if ((bytes[left] & op.parameter) !== op.expected) break
          states += op.takenStates
          next = op.target ?? cache.linkTarget(op)
          break
        case 32 satisfies Kind.DecrementAndJump:
          if ((words[destination >> 1] = words[left >> 1] - 1) === 0) break
          states += op.takenStates
          next = op.target ?? cache.linkTarget(op)
          break
        case 33 satisfies Kind.DecrementByteAndJump:
          if ((bytes[destination] = bytes[left] - 1) === 0) break
          states += op.takenStates
          next = op.target ?? cache.linkTarget(op)
          break
        case 34 satisfies Kind.Call: {
          const stackAddress = source & 0xffff
          if (calls.endsFrame(stackAddress)) break run
          next = op.target ?? cache.linkTarget(op)
          words[SP_WORD] = stackAddress
          words[source >> 1] = op.address + op.instruction.length
          calls.enter(stackAddress, op.address, next.address, NOT_AN_INTERRUPT)
          break
        }
        case 35 satisfies Kind.Return: {
          const address = words[source >> 1]
          next = op.target?.address === address ? op.target : (op.target = cache.at(address))
          if (next.origin !== op.origin || !calls.endsCall(source & 0xffff)) break run
          words[SP_WORD] += 2
          calls.leave()
          break
        }
        case 36 satisfies Kind.ReadSfr:
        case 37 satisfies Kind.WriteSfr:
        case 38 satisfies Kind.JumpOnSfrBit: {
          const ownStates = isQueued ? states + memory.bus.queue.stallFor(op.instruction.length) : states
          const isJump = op.takenStates !== 0
          // An alarm within the instruction might change the bus under the jump.
          if (isJump && isQueued && ownStates >= budget) break run
          progress.instructions += instructions + 1
          instructions = -1
          budget = this.accessSfr(op, budget, ownStates) | 0
          if (!isJump || (this.sfrValue & op.parameter) !== op.expected) break
          states += op.takenStates
          next = op.target ?? cache.linkTarget(op)
          break
        }
        case 39 satisfies Kind.PushFlags:
          words[source >> 1] = cpu.psw
          cpu.psw = 0
          break
        case 40 satisfies Kind.PopFlags:
          cpu.psw = words[source >> 1]
          if (!cpu.interrupts.hasRequest(alu.flags)) break
          // It has let a request through, so the run ends here.
          this.deadlineState -= budget
          budget = 0
          break
        case 41 satisfies Kind.BeginRound:
          this.roundStartState = this.deadlineState - budget
          this.roundDeadlineState = this.deadlineState
          op = next ?? op
          continue
        case 42 satisfies Kind.SkipSpin:
        case 43 satisfies Kind.SkipDelay:
          budget = this.skipRounds(op, budget) | 0
          op = next ?? op
          continue
      }
      if (isQueued) {
        const target = next === null || next === op.next ? NO_JUMP : next.address
        states = memory.bus.queue.pass(op.instruction.length, states, target)
      }
      last = op
      lastStates = states
      budget = (budget - states) | 0
      instructions = (instructions + 1) | 0
      op = next ?? cache.linkNext(op)
    }

    if (last === null) return null
    const time = cpu.time
    time.endState = this.deadlineState - budget
    time.startState = time.endState - lastStates
    cpu.pc = op.address
    progress.instructions += instructions
    progress.instructionAddress = last.address
    return last
  }

  /** Returns the states that a described bus adds to an access through the memory controller, or `NOT_QUIET`. */
  private useBus({ needs }: MicroOp, address: number, grant: number): number {
    const { bus } = this.cpu.memory
    if (grant & EXTERNAL_GRANT) {
      return bus.quietAccess(needs & READ_GRANTS ? 'read' : 'write', address, needs & BYTE_GRANTS ? 1 : 2)
    }
    bus.accessOnChip()
    return 0
  }

  /** Returns what is left of the budget: at least one state, so that the run ends with a real instruction. */
  private skipRounds({ kind, parameter, left }: MicroOp, budget: number): number {
    const state = this.deadlineState - budget
    if (state >= this.roundDeadlineState) return budget
    const roundStates = (state - this.roundStartState) | 0
    let rounds = ((budget - 1) / roundStates) | 0
    if (kind === SKIP_SPIN) this.progress.instructions += rounds * parameter
    else {
      const { bytes, words } = this.cpu.memory.cells
      const isWord = parameter === 0xffff
      const takenJumpsLeft = ((isWord ? words[left >> 1] : bytes[left]) - 1) & parameter
      rounds = Math.min(rounds, takenJumpsLeft)
      if (isWord) words[left >> 1] -= rounds
      else bytes[left] -= rounds
      this.progress.instructions += rounds
    }
    return budget - rounds * roundStates
  }

  /** Peripherals and listeners run here and can change anything, so it returns a new budget, from the same start. */
  private accessSfr(op: MicroOp, budget: number, states: number): number {
    const { cpu, cache, progress } = this
    const { time, wsr } = cpu
    const { generation } = cache
    const conditions = this.fetchConditions(op)
    time.startState = this.deadlineState - budget
    time.endState = time.startState + states
    progress.instructionAddress = op.address
    cpu.pc = op.instruction.nextAddress
    if (op.sfr !== null) this.move(op, op.sfr)

    const disturbed =
      time.abandoned || cache.generation !== generation || cpu.wsr !== wsr || this.fetchConditions(op) !== conditions
    const quietStates = disturbed ? 0 : Math.max(progress.quietStates(), 0)
    this.deadlineState = time.endState + quietStates
    return states + quietStates
  }

  private fetchConditions({ origin }: MicroOp): number {
    return origin === 'plain' ? 0 : this.cpu.memory.bus.conditions
  }

  private move({ kind, source, destination }: MicroOp, sfr: Register): void {
    const { time, memory } = this.cpu
    const value = memory.cells.read(source, sfr.size)
    if (!time.reachLastState()) return
    if (kind === WRITE_SFR) return memory.sfrs.writeWhole(sfr, value)
    this.sfrValue = sfr.read()
    // The read has cleared a flag, which the next round will not find.
    if (sfr.isSteady && sfr.peek() !== this.sfrValue) this.roundDeadlineState = 0
    if (kind === READ_SFR) memory.write(destination, sfr.size, this.sfrValue)
  }
}
