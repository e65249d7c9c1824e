import { SCRATCH } from '../memory/cells.ts'
import { Kind, type MicroOp } from './micro-op.ts'

/** Bounds the search, and so the size of a loop that can be skipped. */
const MOST_STEPS = 48
/** Stands for the flags among the words that a round reads and writes. */
const FLAGS = -1

const MOVES = [Kind.Move, Kind.MoveByte, Kind.ZeroExtend, Kind.SignExtend]
const STORES = [Kind.Store, Kind.StoreByte]
const WORD_ARITHMETIC = [Kind.Add, Kind.Subtract, Kind.And, Kind.Or, Kind.Xor]
const BYTE_ARITHMETIC = [Kind.AddByte, Kind.SubtractByte, Kind.AndByte, Kind.OrByte, Kind.XorByte]

/** One path through a loop, so far. */
interface Round {
  instructions: number
  /** Cells that it read before writing them, and cells that it wrote. */
  inputs: number[]
  outputs: number[]
}

/**
 * Finds the paths through a loop that write nothing which they first read. After one round of such a path, every
 * further round is the same until something outside changes memory, so they can be counted instead of run.
 *
 * The result is a private copy of those paths, from a `BeginRound` to a `SkipSpin` each. The fast loop enters it only
 * through the jump that closes the loop, and so reaches a `SkipSpin` only after a whole round.
 */
export class SpinSearch {
  /** A later search may find more, as some of the loop had not run yet. */
  incomplete = false
  private steps = 0

  constructor(
    private readonly head: MicroOp,
    private readonly opAt: (address: number) => MicroOp,
  ) {}

  /** The way into the copy; null if no path spins. */
  run(): MicroOp | null {
    const copy = this.unfold(this.head, { instructions: 0, inputs: [], outputs: [] })
    return copy && markerOp(Kind.BeginRound, copy)
  }

  private unfold(op: MicroOp, before: Round): MicroOp | null {
    this.incomplete ||= op.provisional
    const round = ++this.steps > MOST_STEPS ? null : extend(before, op)
    if (round === null) return null

    const { nextAddress, target, opcode } = op.instruction
    const copy = op.copy()
    // A round must end as it began, with a jump, or the next would find the prefetch queue fuller.
    if (op.kind !== Kind.Jump && nextAddress !== this.head.address)
      copy.next = this.unfold(this.opAt(nextAddress), round)
    if (opcode.operands.includes('cadd')) {
      const closes = target === this.head.address
      copy.target = closes
        ? markerOp(Kind.SkipSpin, this.head, round.instructions)
        : this.unfold(this.opAt(target), round)
    }
    return copy.next === null && copy.target === null ? null : copy
  }
}

/** What a DJNZ that jumps to itself goes to instead. */
export function skipDelay(op: MicroOp): MicroOp {
  const copy = op.copy()
  copy.target = markerOp(Kind.SkipDelay, op, op.kind === Kind.DecrementAndJump ? 0xffff : 0xff)
  return markerOp(Kind.BeginRound, copy)
}

/** It has the address of the op that it leads to, so a run may end at it. */
function markerOp(kind: Kind, next: MicroOp, parameter = 0): MicroOp {
  return Object.assign(next.copy(), { kind, parameter, needs: 0, next })
}

/** The round with one more instruction; null if it could then differ from the next round. */
function extend(round: Round, op: MicroOp): Round | null {
  const effects = effectsOf(op)
  // A pointer might lead to something that the loop writes; an absolute address outside the registers cannot.
  if (effects === null || (op.needs !== 0 && (!op.instruction.isAbsolute || STORES.includes(op.kind)))) return null
  const [reads, writes] = effects
  const inputs = [...round.inputs, ...reads.filter((cell) => !round.outputs.includes(cell))]
  if (writes.some((cell) => inputs.includes(cell))) return null
  return {
    instructions: round.instructions + 1,
    inputs,
    outputs: [...round.outputs, ...writes],
  }
}

function effectsOf({
  kind,
  destination,
  left,
  source,
  sfr,
  instruction,
}: MicroOp): [reads: number[], writes: number[]] | null {
  const cells = (cell: number, size = instruction.size): number[] =>
    cell >= SCRATCH ? [] : size === 1 ? [cell] : [cell, cell + 1]
  if (instruction.opcode.memoryStackStates !== 0) return null
  if (sfr?.isSteady === true && kind !== Kind.WriteSfr) return [[], kind === Kind.ReadSfr ? cells(destination) : []]
  if (MOVES.includes(kind)) return [cells(source), cells(destination, kind === Kind.MoveByte ? 1 : 2)]
  if (STORES.includes(kind)) return [cells(left), cells(source)]
  if (WORD_ARITHMETIC.includes(kind) || BYTE_ARITHMETIC.includes(kind)) {
    return [
      [...cells(left), ...cells(source)],
      [...cells(destination), FLAGS],
    ]
  }
  if (kind === Kind.JumpOnFlags) return [[FLAGS], []]
  if (kind === Kind.JumpOnBit) return [[left], []]
  return kind === Kind.Jump ? [[], []] : null
}
