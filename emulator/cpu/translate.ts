import { SCRATCH } from '../memory/cells.ts'
import { ADDRESS_SPACE, CONSTANT_REGISTERS_END, SP, WSR } from '../memory/map.ts'
import { Grant, type Memory } from '../memory/memory.ts'
import type { Register } from '../memory/sfr-space.ts'
import { conditionOf } from './alu.ts'
import type { Instruction, Variable } from './instruction.ts'
import { Kind, type MicroOp } from './micro-op.ts'

/** Takes the results that nobody wants. The cells below it hold each 16-bit constant. */
const WASTE = SCRATCH + 2 * ADDRESS_SPACE

/** The mnemonics that each kind serves. The rest are rare, or touch more than registers and flags. */
const MNEMONICS: readonly [Kind, string][] = [
  [Kind.Move, 'LD POP NOP SKIP'],
  [Kind.MoveByte, 'LDB'],
  [Kind.ZeroExtend, 'LDBZE'],
  [Kind.SignExtend, 'LDBSE'],
  [Kind.Store, 'ST PUSH'],
  [Kind.StoreByte, 'STB'],
  [Kind.Add, 'ADD INC'],
  [Kind.AddByte, 'ADDB INCB'],
  [Kind.Subtract, 'SUB CMP DEC NEG'],
  [Kind.SubtractByte, 'SUBB CMPB DECB NEGB'],
  [Kind.AddWithCarry, 'ADDC'],
  [Kind.SubtractWithBorrow, 'SUBC'],
  [Kind.And, 'AND CLR'],
  [Kind.AndByte, 'ANDB CLRB'],
  [Kind.Or, 'OR'],
  [Kind.OrByte, 'ORB'],
  [Kind.Xor, 'XOR NOT'],
  [Kind.XorByte, 'XORB NOTB'],
  [Kind.Multiply, 'MULU'],
  [Kind.MultiplySigned, 'MUL'],
  [Kind.MultiplyByte, 'MULUB'],
  [Kind.ExtendLong, 'EXT'],
  [Kind.ShiftLeft, 'SHL'],
  [Kind.ShiftRight, 'SHR'],
  [Kind.ShiftRightSigned, 'SHRA'],
  [Kind.ShiftLongLeft, 'SHLL'],
  [Kind.ShiftLongRight, 'SHRL'],
  [Kind.ShiftLongRightSigned, 'SHRAL'],
  [Kind.Jump, 'SJMP LJMP'],
  [Kind.JumpOnFlags, 'JNST JNH JGT JNC JNV JGE JNE JST JH JLE JC JV JLT JE'],
  [Kind.JumpOnBit, 'JBC JBS'],
  [Kind.DecrementAndJump, 'DJNZW'],
  [Kind.DecrementByteAndJump, 'DJNZ'],
  [Kind.Call, 'SCALL LCALL'],
  [Kind.Return, 'RET'],
  [Kind.PushFlags, 'PUSHF'],
  [Kind.PopFlags, 'POPF'],
]

const KINDS = new Map(MNEMONICS.flatMap(([kind, mnemonics]) => mnemonics.split(' ').map((name) => [name, kind])))

/** Gives an instruction that has just run its fast form, if it has one and is ready for it. */
export function translate(op: MicroOp, memory: Memory): void {
  if (!keepsToItsOrigin(op, memory) || isWatched(op.instruction, memory)) op.provisional = false
  else if (!translateSfrMove(op, memory) && !translateSfrJump(op, memory)) translatePlain(op, memory)
}

function keepsToItsOrigin({ origin, instruction }: MicroOp, memory: Memory): boolean {
  const { opcode, nextAddress, target } = instruction
  if (origin === 'guarded' || memory.originOf(nextAddress) !== origin) return false
  // The fast loop tells the prefetch queue of a jump only if it leads elsewhere than the next instruction.
  const isTimed = origin === 'plain' || target !== nextAddress
  return !opcode.operands.includes('cadd') || (isTimed && memory.originOf(target) === origin)
}

/** Whether it has a breakpoint, or might touch a watched place. The grants take care of pointers. */
function isWatched(instruction: Instruction, { readWatches, writeWatches, codeWatches }: Memory): boolean {
  if (codeWatches.covers(instruction.address, 1)) return true
  const { opcode, variables, increment, destination } = instruction
  const places = opcode.memoryStackStates === 0 ? variables : [...variables, { address: SP, size: 2 }]
  const writesOthers = increment !== 0 || opcode.memoryStackStates !== 0 || opcode.mnemonic.startsWith('ST')
  const writesDestination = !/^(CMP|JB)/.test(opcode.mnemonic)
  const writes = (address: number): boolean => writesOthers || (writesDestination && address === destination)
  return places.some(
    ({ address, size }) => readWatches.covers(address, size) || (writes(address) && writeWatches.covers(address, size)),
  )
}

function translatePlain(op: MicroOp, memory: Memory): void {
  const { opcode, variables, isAbsolute, offset } = op.instruction
  const kind = KINDS.get(opcode.mnemonic)
  const absolute = isAbsolute && offset >= memory.registerFileSize
  const registers = absolute ? variables.filter(({ address }) => address !== offset) : variables
  const suitable =
    kind !== undefined &&
    !(absolute && !memory.isSlow(offset)) &&
    registers.every((register) => isPlainRegister(register, memory))
  if (suitable && !registers.every((register) => isWritten(register, memory))) return
  op.provisional = false
  if (suitable) {
    op.kind = kind
    resolveOperands(op, memory)
    if (!specialize(op, memory)) {
      op.kind = Kind.General
      op.needs = 0
    }
  }
}

/** Loads and stores between a whole SFR and a register or a constant, of which handlers are full. */
function translateSfrMove(op: MicroOp, memory: Memory): boolean {
  const { opcode, addressing, destination, operand, offset, size, isAbsolute, states } = op.instruction
  const stores = opcode.mnemonic === 'ST' || opcode.mnemonic === 'STB'
  const loads = opcode.mnemonic === 'LD' || opcode.mnemonic === 'LDB'
  if (!(loads || stores) || (addressing === 'pointer' && !isAbsolute)) return false

  const isImmediate = addressing === 'immediate'
  const general = isImmediate ? constantCell(operand, memory) : isAbsolute ? offset : operand
  const [from, to] = stores ? [destination, general] : [general, destination]
  const writes = isImmediate || isPlainRegister({ address: from, size }, memory)
  const [sfrAddress, cell] = writes ? [to, from] : [from, to]
  // A new window changes what the instructions after it mean.
  const sfr = sfrAddress === WSR ? null : quickSfrAt(sfrAddress, memory)
  const register = { address: cell, size }
  if (sfr?.address !== sfrAddress || sfr.size !== size || (cell < SP && !writes)) return false
  if (!(isImmediate || (isPlainRegister(register, memory) && isWritten(register, memory)))) return false

  op.kind = writes ? Kind.WriteSfr : Kind.ReadSfr
  op.sfr = sfr
  op.states = states
  op.source = cell
  op.destination = cell
  op.provisional = false
  return true
}

/** JBC and JBS, with which firmware polls a flag. */
function translateSfrJump(op: MicroOp, memory: Memory): boolean {
  const { opcode, destination, states } = op.instruction
  const sfr = KINDS.get(opcode.mnemonic) === Kind.JumpOnBit ? quickSfrAt(destination, memory) : null
  if (sfr === null) return false

  op.kind = Kind.JumpOnSfrBit
  op.sfr = sfr
  op.states = states
  op.takenStates = opcode.takenStates
  chooseBit(op, destination - sfr.address)
  op.provisional = false
  return true
}

function quickSfrAt(address: number, memory: Memory): Register | null {
  const isQuick = memory.isSfr(address) && !memory.isSlow(address) && address >= CONSTANT_REGISTERS_END
  return isQuick ? memory.sfrs.registerAt(address) : null
}

function chooseBit(op: MicroOp, byte: number): void {
  const { code, mnemonic } = op.instruction.opcode
  op.parameter = 1 << (8 * byte + (code & 7))
  op.expected = mnemonic === 'JBS' ? op.parameter : 0
}

/** Aligned register RAM, or ZERO_REG or ONES_REG. */
function isPlainRegister({ address, size }: Variable, memory: Memory): boolean {
  if (address % size !== 0) return false
  return address < CONSTANT_REGISTERS_END ? size < 4 : address >= SP && address < memory.registerFileSize
}

function isWritten({ address, size }: Variable, { cells }: Memory): boolean {
  return size < 4 ? cells.isWritten(address, size) : cells.isWritten(address, 2) && cells.isWritten(address + 2, 2)
}

function constantCell(value: number, { cells }: Memory): number {
  cells.words[(SCRATCH >> 1) + value] = value
  return SCRATCH + 2 * value
}

function writable(register: number): number {
  return register < CONSTANT_REGISTERS_END ? WASTE : register
}

function resolveOperands(op: MicroOp, memory: Memory): void {
  const instruction = op.instruction
  const { addressing, operand, offset, increment, size, isAbsolute } = instruction
  op.states = instruction.states
  op.takenStates = instruction.opcode.takenStates
  op.destination = writable(instruction.destination)
  op.left = instruction.left
  if (addressing === 'immediate') op.source = constantCell(operand, memory)
  else if (addressing === 'register') op.source = operand
  else if (isAbsolute && offset < memory.registerFileSize) op.source = offset
  else usePointer(op, operand, offset, operand < CONSTANT_REGISTERS_END ? 0 : increment, size, instruction.memoryStates)
}

function usePointer(
  op: MicroOp,
  pointer: number,
  offset: number,
  increment: number,
  needs: number,
  states: number,
): void {
  op.pointer = pointer
  op.offset = offset
  op.increment = increment
  op.needs = needs
  op.memoryStates = states
}

/** Bends an instruction to the kind that it shares with others. False if it will not fit. */
function specialize(op: MicroOp, memory: Memory): boolean {
  const { opcode, size } = op.instruction
  const stackStates = opcode.memoryStackStates
  const hasPointer = op.needs !== 0
  if (stackStates !== 0 && (hasPointer || !memory.cells.isWritten(SP, 2))) return false

  switch (opcode.mnemonic.replace(/(?<=CMP|INC|DEC|NEG|NOT|CLR|ST)B$/, '')) {
    case 'CMP':
    case 'NOP':
    case 'SKIP':
      op.destination = WASTE
      break
    case 'INC':
    case 'DEC':
      op.source = constantCell(1, memory)
      break
    case 'NOT':
      op.source = constantCell(0xffff, memory)
      break
    case 'NEG':
      op.source = op.left
      op.left = 0
      break
    case 'ST':
      if (hasPointer) op.needs = size * Grant.WriteByte
      else op.source = writable(op.source)
      break
    case 'PUSH':
    case 'PUSHF':
      op.left = op.source
      usePointer(op, SP, -2, -2, Grant.Push, stackStates)
      break
    case 'POP':
    case 'POPF':
      op.destination = writable(op.source)
      usePointer(op, SP, 0, 2, Grant.ReadWord, stackStates)
      break
    case 'SCALL':
    case 'LCALL':
      usePointer(op, SP, -2, 0, Grant.Push, stackStates)
      break
    case 'RET':
      usePointer(op, SP, 0, 0, Grant.ReadWord, stackStates)
      break
    case 'JBC':
    case 'JBS':
      chooseBit(op, 0)
      break
    default:
      if (op.kind === Kind.JumpOnFlags) op.parameter = conditionOf(opcode.code)
  }
  // The fast loop increments a pointer before it reads the sources, so none may be that pointer.
  return op.increment === 0 || op.left >> 1 !== op.pointer >> 1
}
