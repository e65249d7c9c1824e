import type { Project } from '../project/load-project.ts'
import { STANDARD_SIGNALS } from '../protocol/signals.ts'
import { Rig, type RigState } from '../rig/rig.ts'
import type { Script } from '../rig/script.ts'
import { Recorder } from '../signals/recorder.ts'
import type { BlockSource } from '../trace/trace-store.ts'
import type { Waveform } from '../waveform/waveform.ts'
import type { Checkpoints } from './checkpoints.ts'

/** 33 ms at 16 MHz: short enough to run again unnoticed. */
export const BLOCK_STATES = 1 << 18

/** The rehearsal lasts this long, and the two rigs take turns this often. */
const REHEARSAL_STATES = 2 * BLOCK_STATES
const TURN_STATES = BLOCK_STATES / 32

export function blockAt(state: number): number {
  return Math.floor(state / BLOCK_STATES)
}

/** Runs parts of a session again on a rig of its own, so that looking at the past never disturbs the present. */
export class Rerunner implements BlockSource {
  /** How far the run has gone. */
  endState = 0
  /** The most that a block has run on past its end. */
  lagStates = 0
  readonly blockSeconds: number
  private readonly rig: Rig
  /** The block at whose start the rig stands, if any. */
  private nextBlock = NaN
  /** Only during the rehearsal. */
  private rehearsalRecorder: Recorder | undefined

  constructor(
    project: Project,
    script: Script,
    private readonly checkpoints: Checkpoints<RigState>,
  ) {
    this.rig = new Rig(project, script)
    this.blockSeconds = BLOCK_STATES / this.rig.statesPerSecond
    this.rehearsalRecorder = new Recorder(this.rig, STANDARD_SIGNALS)
  }

  get openBlock(): number {
    return blockAt(this.endState)
  }

  get endSeconds(): number {
    return this.endState / this.rig.statesPerSecond
  }

  get lagSeconds(): number {
    return (this.lagStates + 1) / this.rig.statesPerSecond
  }

  /** When `rehearse` is next due. */
  get nextTurnState(): number {
    return this.rehearsalRecorder === undefined ? Infinity : this.endState + TURN_STATES
  }

  /**
   * Follows the run through its first moments. V8 would otherwise compile the engine for the session's rig alone, and
   * again at the first look into the past, which would then take three times as long.
   */
  rehearse(): void {
    if (this.endState > REHEARSAL_STATES) this.endRehearsal()
    else if (this.rehearsalRecorder !== undefined) this.rig.runThrough(this.endState)
  }

  /** The latest that is not past this state. */
  snapshotUpTo(state: number): RigState {
    const { block, snapshot } = this.checkpoints.latestUpTo(blockAt(Math.min(state, this.endState)))
    return snapshot.mcu.states <= state ? snapshot : this.checkpoints.latestUpTo(block - 1).snapshot
  }

  /** The script has changed. */
  forgetPlace(): void {
    this.endRehearsal()
    this.nextBlock = NaN
  }

  rerun(block: number, signals: readonly string[]): Waveform[] {
    const { rig } = this
    this.endRehearsal()
    if (block !== this.nextBlock) rig.restore(this.checkpoints.latestUpTo(block).snapshot)
    if (rig.states < block * BLOCK_STATES) rig.runThrough(block * BLOCK_STATES)
    const recorder = new Recorder(rig, signals)
    try {
      rig.runThrough(Math.min((block + 1) * BLOCK_STATES, this.endState))
      this.nextBlock = block < this.openBlock ? block + 1 : NaN
      return recorder.take()
    } finally {
      recorder.close()
    }
  }

  private endRehearsal(): void {
    this.rehearsalRecorder?.close()
    this.rehearsalRecorder = undefined
  }
}
