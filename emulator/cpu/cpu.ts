import type { CpuTime } from '../core/cpu-time.ts'
import { Hook } from '../core/hook.ts'
import { earlier, NEVER, type Scheduler } from '../core/scheduler.ts'
import type { Stateful } from '../core/stateful.ts'
import { BY_PTS, NO_REQUEST, type InterruptController } from '../interrupts/controller.ts'
import type { Pts } from '../interrupts/pts.ts'
import type { Memory } from '../memory/memory.ts'
import { interruptVector, RESET_ADDRESS } from '../variants/variant.ts'
import type { CallFrame } from './call-stack.ts'
import { Checkpoint } from './checkpoint.ts'
import { CodeCache } from './code-cache.ts'
import type { Datapath } from './datapath.ts'
import { FastLoop, type Progress } from './fast-loop.ts'
import { BLANK_CODE, Instruction } from './instruction.ts'
import { Kind, MicroOp } from './micro-op.ts'
import { LATE_REQUEST_STATES } from './semantics.ts'

/** Only `running` executes instructions. `waiting` is a bus cycle that READY holds, with no limit. */
export type PowerState = 'reset' | 'running' | 'idle' | 'powerdown' | 'waiting' | 'once' | 'programming'

export interface CpuState {
  powerState: PowerState
  pc: number
  flags: number
  wsr: number
  instructions: number
  instructionAddress: number
  idleStates: number
  heldRequest: number
  requestedAtState: number
  calls: CallFrame[]
}

const INTERRUPT_ENTRY = { states: 11, memoryStackStates: 2 } as const
/** Keeps the fast loop's arithmetic within small integers. */
const LONGEST_FAST_RUN_STATES = 1 << 28

/** Decides what the processor does next: an instruction, an interrupt's entry, a PTS cycle, or nothing. */
export class Cpu implements Progress, Stateful<CpuState> {
  /** A handler is about to start: the interrupt's number, and the state in which it was requested. */
  readonly interruptEntered = new Hook<number, number>()
  /** A PTS cycle is over: the interrupt's number, and the states that it took. */
  readonly ptsCycleEnded = new Hook<number, number>()
  powerState: PowerState = 'reset'
  instructions = 0
  instructionAddress = RESET_ADDRESS
  idleStates = 0
  stopRequested = false
  /** The first state of the AND, OR or XOR now executing. */
  atomicSinceState: number = NEVER
  /** Not a small integer at first, or V8 would compile the CPU anew when state times outgrow those. */
  private limitState: number = NEVER
  /** Taken only while READY holds the bus: work that meets it is undone, and starts again when READY rises. */
  private checkpoint: Checkpoint | null = null
  /** An acknowledged request whose service waits for READY. */
  private heldRequest: number = NO_REQUEST
  private requestedAtState = 0
  private readonly memory: Memory
  private readonly interrupts: InterruptController
  private readonly time: CpuTime
  private readonly cache: CodeCache
  private readonly fastLoop: FastLoop

  constructor(
    readonly datapath: Datapath,
    private readonly pts: Pts,
    private readonly scheduler: Scheduler,
  ) {
    this.memory = datapath.memory
    this.interrupts = datapath.interrupts
    this.time = datapath.time
    this.cache = new CodeCache(this.memory)
    this.fastLoop = new FastLoop(datapath, this.cache, this)
    this.clearRegisters()
  }

  /** The bare loop. It ends at the first instruction boundary from `limit` on. */
  run(limit: number): void {
    this.limitState = limit
    this.catchUp()
    while (this.scheduler.now < limit && !this.stopRequested) {
      if (this.powerState === 'running') this.executeSome()
      else this.sleep(limit)
    }
  }

  quietStates(): number {
    if (this.stopRequested || this.interrupts.hasRequest(this.datapath.alu.flags)) return 0
    const states = earlier(this.scheduler.nextDueState, this.limitState) - this.time.endState
    return states < LONGEST_FAST_RUN_STATES ? states | 0 : LONGEST_FAST_RUN_STATES
  }

  /**
   * The debugging loop. Except at the outset, it asks `shouldStop` before each watched instruction, or before every
   * one if `isStepwise`.
   */
  runChecked(limit: number, isStepwise: boolean, shouldStop: () => boolean): void {
    this.limitState = limit
    this.catchUp()
    while (this.scheduler.now < limit && !this.stopRequested) {
      if (this.powerState !== 'running') this.sleep(limit)
      else if (isStepwise) this.execute(this.nextOp())
      else this.executeSome()
      if (this.powerState === 'running' && shouldStop()) return
    }
  }

  /** Stops the processor in mid-instruction. */
  reset(): void {
    this.powerState = 'reset'
    this.time.abandoned = true
    this.clearRegisters()
  }

  /** Gives up the work in hand, unless it began before READY fell. */
  waitForReady(address: number): void {
    if (this.checkpoint === null) return
    this.datapath.report('bus-hang', address)
    this.powerState = 'waiting'
    this.time.abandoned = true
  }

  /** Starts the first fetch after reset, and returns how many states it takes. */
  prefetch(states: number): number {
    const time = this.time
    time.begin()
    time.spend(states)
    this.memory.jumpTo(this.datapath.pc)
    return time.endState - time.startState
  }

  save(): CpuState {
    const { powerState, instructions, instructionAddress, idleStates, heldRequest, requestedAtState } = this
    const { pc, wsr, alu, calls } = this.datapath
    const own = { powerState, instructions, instructionAddress, idleStates, heldRequest, requestedAtState }
    return { ...own, pc, flags: alu.flags, wsr, calls: calls.save() }
  }

  restore({ pc, flags, wsr, calls, ...own }: CpuState): void {
    const datapath = this.datapath
    Object.assign(this, own)
    datapath.pc = pc
    datapath.wsr = wsr
    datapath.alu.flags = flags
    datapath.calls.restore(calls)
    this.time.abandoned = false
  }

  /** Fires what was armed for the present state while the processor stood still. */
  private catchUp(): void {
    this.time.abandoned = false
    this.time.begin()
    this.finish()
  }

  private nextOp(): MicroOp {
    this.cache.selectWindow(this.datapath.wsr)
    return this.cache.at(this.datapath.pc)
  }

  /** As many instructions as the fast loop will run, or else one. */
  private executeSome(): void {
    const op = this.nextOp()
    this.time.begin()
    const last = op.kind === Kind.General || this.memory.otprom.pulse !== null ? null : this.fastLoop.run(op)
    if (last === null) this.execute(op)
    else this.endInstruction(last)
  }

  private execute(op: MicroOp): void {
    const { datapath, memory, time } = this
    this.beginWork()
    this.instructions++
    this.instructionAddress = op.address
    const fetched = memory.fetch(op.address, op.instruction.length) ? op : floatingBusAt(op.address)
    const { instruction, provisional } = fetched
    if (!time.abandoned) {
      if (provisional) this.declareVariables(instruction)
      datapath.pc = instruction.nextAddress
      time.spend(instruction.states)
      if (instruction.opcode.holdsOff) this.atomicSinceState = time.startState
      fetched.semantics(datapath, instruction)
      this.atomicSinceState = NEVER
      if (provisional) this.cache.promote(fetched)
    }
    this.endWork()
    if (this.powerState === 'waiting') this.instructions--
    this.endInstruction(fetched)
  }

  private beginWork(): void {
    this.time.begin()
    if (this.memory.bus.isHeld) this.checkpoint = new Checkpoint(this.datapath)
  }

  private endWork(): void {
    this.memory.bus.refill()
    if (this.powerState === 'waiting') this.checkpoint?.rollBack()
    this.checkpoint = null
  }

  private declareVariables({ variables }: Instruction): void {
    for (const { address, size } of variables) {
      for (let byte = 0; byte < size; byte++) this.memory.declareVariable(address + byte)
    }
  }

  private endInstruction(op: MicroOp): void {
    const time = this.time
    if (!this.finish() || !this.interrupts.hasRequest(this.datapath.alu.flags)) return
    if (this.powerState !== 'running' || op.instruction.opcode.holdsOff) return
    this.acknowledge(Math.max(time.startState, time.endState - LATE_REQUEST_STATES))
  }

  /** Lets the world catch up with the processor. False if that, or anything before, halted it. */
  private finish(): boolean {
    if (this.time.reachEnd()) return true
    this.time.abandoned = false
    // The instruction that was cut short may have gone on to change them.
    if (this.powerState === 'reset') this.clearRegisters()
    return false
  }

  private sleep(limit: number): void {
    const { scheduler, time } = this
    if (this.powerState === 'idle') return this.idle(limit)
    if (this.powerState === 'waiting' && !this.memory.bus.isHeld) return this.resume()
    const poweredDown = this.powerState === 'powerdown'
    time.begin()
    time.spend(Math.min(limit, scheduler.nextDueState) - scheduler.now)
    // The interrupt that ended a powerdown is served before the next instruction.
    if (this.finish() && poweredDown && this.powerState === 'running') this.acknowledge(NEVER)
  }

  private resume(): void {
    this.powerState = 'running'
    if (this.heldRequest !== NO_REQUEST) this.serve(this.heldRequest)
  }

  /** Goes from alarm to alarm until one of them gives the processor something to do. */
  private idle(limit: number): void {
    const { scheduler } = this
    while (!this.interrupts.hasRequest(this.datapath.alu.flags)) {
      if (scheduler.nextDueState >= limit) {
        this.idleStates += limit - scheduler.now
        scheduler.advanceTo(limit)
      } else {
        this.idleStates += scheduler.nextDueState - scheduler.now
        scheduler.advance()
        if (this.powerState === 'idle' && !this.stopRequested) continue
      }
      this.time.begin()
      this.finish()
      return
    }
    this.powerState = 'running'
    this.acknowledge(NEVER)
  }

  private acknowledge(ripeBeforeState: number): void {
    const { datapath, interrupts } = this
    const request = interrupts.choose(datapath.alu.flags, ripeBeforeState)
    if (request === NO_REQUEST) return
    this.requestedAtState = interrupts.acknowledge(request)
    datapath.system.interrupted()
    this.serve(request)
  }

  private serve(request: number): void {
    const { datapath, memory, time } = this
    this.beginWork()
    memory.fetch(datapath.pc, 0)
    if (request >= BY_PTS) this.pts.runCycle(request - BY_PTS)
    else {
      time.spend(INTERRUPT_ENTRY.states)
      datapath.chargeForStack(INTERRUPT_ENTRY.memoryStackStates, -2)
      datapath.call(datapath.pc, memory.read(interruptVector(request), 2), request)
    }
    this.endWork()
    this.heldRequest = this.powerState === 'waiting' ? request : NO_REQUEST
    if (!this.finish()) return
    if (request >= BY_PTS) this.ptsCycleEnded.emit(request - BY_PTS, time.endState - time.startState)
    else this.interruptEntered.emit(request, this.requestedAtState)
    this.finish()
  }

  private clearRegisters(): void {
    const datapath = this.datapath
    datapath.pc = RESET_ADDRESS
    datapath.wsr = datapath.alu.flags = datapath.calls.depth = 0
    this.heldRequest = NO_REQUEST
    this.interrupts.reset()
  }
}

/** What the CPU fetches when no device answers: RST. */
function floatingBusAt(address: number): MicroOp {
  return new MicroOp(new Instruction(address, BLANK_CODE), 'guarded')
}
