import type { CodeOrigin } from '../memory/memory.ts'
import type { Register } from '../memory/sfr-space.ts'
import type { Instruction } from './instruction.ts'
import { semanticsOf, type Semantics } from './semantics.ts'

/** What the fast loop can do. Many instructions share a kind: CMP is a SUB into a waste cell, INC an ADD of 1. */
export enum Kind {
  /** Left to the instruction's semantics. */
  General = 0,
  Move = 1,
  MoveByte = 2,
  ZeroExtend = 3,
  SignExtend = 4,
  Store = 5,
  StoreByte = 6,
  Add = 7,
  AddByte = 8,
  Subtract = 9,
  SubtractByte = 10,
  AddWithCarry = 11,
  SubtractWithBorrow = 12,
  And = 13,
  AndByte = 14,
  Or = 15,
  OrByte = 16,
  Xor = 17,
  XorByte = 18,
  Multiply = 19,
  MultiplySigned = 20,
  MultiplyByte = 21,
  ExtendLong = 22,
  ShiftLeft = 23,
  ShiftRight = 24,
  ShiftRightSigned = 25,
  ShiftLongLeft = 26,
  ShiftLongRight = 27,
  ShiftLongRightSigned = 28,
  Jump = 29,
  JumpOnFlags = 30,
  JumpOnBit = 31,
  DecrementAndJump = 32,
  DecrementByteAndJump = 33,
  Call = 34,
  Return = 35,
  ReadSfr = 36,
  WriteSfr = 37,
  JumpOnSfrBit = 38,
  PushFlags = 39,
  PopFlags = 40,
  /** These are no instructions. They time one round of a loop, and then pass over many at once. */
  BeginRound = 41,
  SkipSpin = 42,
  SkipDelay = 43,
}

/** An instruction as the run loops hold it: its operands resolved to cells, and linked to its successors. */
export class MicroOp {
  kind: Kind = Kind.General
  states = 0
  /** Cells. An immediate is a cell that holds its value. */
  destination = 0
  left = 0
  source = 0
  /** If not 0, a pointer gives `source`, and its address must have this grant. */
  needs = 0
  pointer = 0
  offset = 0
  increment = 0
  memoryStates = 0
  takenStates = 0
  /** A row of `JUMP_TAKEN`; the bit to test; a counter's mask; or the instructions in one round of a spin loop. */
  parameter = 0
  /** What the tested bit must be for the jump. */
  expected = 0
  sfr: Register | null = null
  /** Filled in when first followed. */
  next: MicroOp | null = null
  target: MicroOp | null = null
  /** It stays `General` until it has run once and all its registers have been written. */
  provisional = true
  readonly address: number
  readonly semantics: Semantics

  constructor(
    readonly instruction: Instruction,
    /** The fast loop never passes from one origin to another. */
    readonly origin: CodeOrigin,
  ) {
    this.address = instruction.address
    this.semantics = semanticsOf(instruction.opcode)
  }

  /** A twin that can be linked differently. */
  copy(): MicroOp {
    return Object.assign(new MicroOp(this.instruction, this.origin), this, { next: null, target: null })
  }
}
