import type { Stop } from '../../emulator/index.ts'
import { InputError } from '../../emulator/text/input-error.ts'
import type { Fault } from '../../plant-models/index.ts'
import { findingsIn, type FindingLogState } from '../findings/finding-log.ts'
import type { Project } from '../project/load-project.ts'
import { resolveUserActions } from '../project/resolve-action.ts'
import type { Finding, Marker, PwmStatus, Readings, TimeRange, View, ViewRequest } from '../protocol/run.ts'
import { STANDARD_SIGNALS, type SignalInfo } from '../protocol/signals.ts'
import { pwmStatusOf, readingsOf } from '../rig/readings.ts'
import { Rig, type RigState } from '../rig/rig.ts'
import { Script } from '../rig/script.ts'
import type { Action, ScenarioEvent } from '../scenario/event-schema.ts'
import type { Scenario } from '../scenario/scenario-schema.ts'
import { Recorder } from '../signals/recorder.ts'
import { TraceStore } from '../trace/trace-store.ts'
import { concatenateWaveforms, copyWaveform, type Waveform } from '../waveform/waveform.ts'
import { Checkpoints } from './checkpoints.ts'
import { Chronicle } from './chronicle.ts'
import { describeAction } from './describe-action.ts'
import { DigestTrail } from './digest-trail.ts'
import { BLOCK_STATES, blockAt, Rerunner } from './rerunner.ts'

/** A signal that has been viewed is recorded for this many blocks more, in case it is viewed again. */
const INTEREST_BLOCKS = 64

/** A run that can be watched, rewound and acted on. */
export class Session {
  /** It stands at `seconds`. Only the session may move it. */
  readonly rig: Rig
  readonly trail = new DigestTrail()
  private readonly script: Script
  private readonly checkpoints: Checkpoints<RigState>
  private readonly rerunner: Rerunner
  private readonly traces: TraceStore
  private readonly chronicle = new Chronicle()
  /** For each signal, the block in which the run ended when it was last viewed. */
  private readonly viewed = new Map<string, number>()
  /** Only while the rig breaks new ground, and has done so since its block began. */
  private recorder: Recorder | undefined
  /** The findings at the end of the run, kept while the rig is further back. */
  private findingsAtEnd: FindingLogState = []

  /**
   * `actions` are an earlier session's, which will happen again as this one advances. Given a wall clock, a view that
   * takes long to work out comes back incomplete, and goes on when it is asked for again.
   */
  constructor(
    readonly project: Project,
    actions: readonly unknown[] = [],
    nowMs: () => number = () => 0,
  ) {
    this.script = new Script(project.scenario, resolveUserActions(actions, project.scenario, project.names))
    const rig = (this.rig = new Rig(project, this.script))
    const start = rig.save()
    this.checkpoints = new Checkpoints(start)
    this.rerunner = new Rerunner(project, this.script, this.checkpoints)
    this.traces = new TraceStore(this.rerunner, nowMs)
    const isNew = (): boolean => rig.states > this.endState || this.endState === 0
    rig.monitors.log.raised.listen((kind, seconds) => isNew() && this.chronicle.noteFinding(kind, seconds))
    rig.terminal?.received.listen((code) => isNew() && this.chronicle.noteCharacter(code, rig.seconds))
    // V8 drops its compiled code when a rig is first restored, or a second is built. Both cost nothing yet.
    rig.restore(start)
    this.beginBlock()
  }

  get seconds(): number {
    return this.rig.seconds
  }

  /** How far the run has gone. */
  get endSeconds(): number {
    return this.rerunner.endSeconds
  }

  /** What the user has done, as scenario events. */
  get actions(): ScenarioEvent[] {
    return this.script.userActions
  }

  /** Of the whole run, wherever the rig stands. */
  get findings(): Finding[] {
    return findingsIn(this.isAtEnd ? this.rig.monitors.log.save() : this.findingsAtEnd)
  }

  get readings(): Readings {
    return readingsOf(this.rig)
  }

  get pwm(): PwmStatus {
    return pwmStatusOf(this.rig)
  }

  get settings(): Scenario {
    return this.rig.settings
  }

  get faults(): readonly Fault[] {
    return this.rig.board?.plant.faults ?? []
  }

  get signals(): SignalInfo[] {
    return this.project.signals.list
  }

  /** What the terminal has received up to now. */
  get terminalText(): string {
    return this.chronicle.textUpTo(this.seconds)
  }

  /** Runs on by at least this much, unless the debugger stops it. From the past, it takes the same course as before. */
  advance(seconds: number, stopWhen?: () => boolean): Stop {
    return this.runUntil(this.rig.states + Math.ceil(seconds * this.rig.statesPerSecond), stopWhen)
  }

  /** Moves to the first instruction boundary from that moment on. No breakpoint stops it. */
  seek(seconds: number): void {
    const state = Math.max(0, Math.round(seconds * this.rig.statesPerSecond))
    const snapshot = this.rerunner.snapshotUpTo(state)
    if (this.rig.states > state || this.rig.states < snapshot.mcu.states) this.restore(snapshot)
    do this.runUntil(state)
    while (this.rig.states < state)
  }

  /** Does something to the rig, and logs it. In the past, this starts a new future. Throws `InputError`. */
  act(action: Action): void {
    const { rig, project } = this
    const [resolved] = resolveUserActions([{ ...action, at: 0 }], rig.settings, project.names)
    if (!this.isAtEnd) this.dropFuture()
    // An earlier session's actions may still lie ahead. A signal sent just now arrives in the next state.
    this.script.dropUserActionsAfter(rig.states + 1)
    this.script.addUserAction(resolved, rig.states)
    this.rerunner.forgetPlace()
    rig.runUntil(rig.states)
    this.trail.note(rig)
  }

  view(request: ViewRequest): View {
    this.checkSignals(request.signals)
    for (const name of request.signals) this.viewed.set(name, this.rerunner.openBlock)
    this.shareOpenBlock()
    return { ...this.traces.view(request), markers: this.markersIn(request) }
  }

  /** At full resolution. For a long range, `chunks` needs less memory. */
  waveforms(signals: readonly string[], range: TimeRange): Waveform[] {
    const chunks = [...this.chunks(signals, range)]
    return signals.map((_, index) => concatenateWaveforms(chunks.map((chunk) => chunk[index])))
  }

  chunks(signals: readonly string[], range: TimeRange): Iterable<Waveform[]> {
    this.checkSignals(signals)
    this.shareOpenBlock()
    return this.traces.chunks(signals, range)
  }

  markersIn(range: TimeRange): Marker[] {
    const actions = this.actions.filter(
      ({ at }) => at >= range.fromSeconds && at <= Math.min(range.toSeconds, this.endSeconds),
    )
    const marked = actions.map((event): Marker => ({ kind: 'action', seconds: event.at, label: describeAction(event) }))
    return [...this.chronicle.markersIn(range), ...marked].sort((a, b) => a.seconds - b.seconds)
  }

  private get endState(): number {
    return this.rerunner.endState
  }

  private get isAtEnd(): boolean {
    return this.rig.states === this.endState
  }

  private runUntil(state: number, stopWhen?: () => boolean): Stop {
    const { rig, rerunner } = this
    let stop: Stop
    do {
      const block = blockAt(rig.states)
      stop = this.runSafely(Math.min(state, (block + 1) * BLOCK_STATES, rerunner.nextTurnState), stopWhen)
      const isNewGround = rig.states > this.endState
      if (isNewGround) {
        rerunner.endState = rig.states
        rerunner.rehearse()
      }
      if (blockAt(rig.states) === block) continue
      if (isNewGround) {
        this.endBlock(block)
        this.checkpoints.keep(blockAt(rig.states), rig.save())
        this.beginBlock()
      } else this.checkpoints.revisit(blockAt(rig.states), () => rig.save())
    } while (rig.states < state && stop.reason === 'time')
    return stop
  }

  /** A plant that has left its range cannot even be read, so the rig goes back to where it was. */
  private runSafely(state: number, stopWhen?: () => boolean): Stop {
    const startState = this.rig.states
    try {
      return this.rig.runUntil(state, stopWhen)
    } catch (error) {
      this.restore(this.rerunner.snapshotUpTo(startState))
      this.rig.runThrough(startState)
      throw error
    }
  }

  /** Any block can be run again, so only what is being viewed is kept at full resolution. */
  private endBlock(block: number): void {
    const { recorder, rerunner, traces } = this
    rerunner.lagStates = Math.max(rerunner.lagStates, this.rig.states - (block + 1) * BLOCK_STATES)
    if (recorder === undefined) return
    recorder.peek().forEach((waveform, index) => {
      const name = recorder.names[index]
      if (this.viewed.has(name)) traces.add(block, [name], [copyWaveform(waveform)])
      else traces.summarize(block, name, waveform)
    })
    recorder.restart()
  }

  private beginBlock(): void {
    const block = blockAt(this.rig.states)
    this.trail.note(this.rig)
    for (const [name, viewedInBlock] of this.viewed)
      if (block - viewedInBlock > INTEREST_BLOCKS) this.viewed.delete(name)
    this.recorder = Recorder.for(this.rig, [...new Set([...STANDARD_SIGNALS, ...this.viewed.keys()])], this.recorder)
  }

  /** Spares the store from running again what the recorder already has. */
  private shareOpenBlock(): void {
    const { recorder, rerunner } = this
    if (recorder !== undefined) this.traces.add(rerunner.openBlock, recorder.names, recorder.peek())
  }

  private restore(snapshot: RigState): void {
    if (this.isAtEnd) this.findingsAtEnd = this.rig.monitors.log.save()
    this.recorder?.close()
    this.recorder = undefined
    this.rig.restore(snapshot)
  }

  private dropFuture(): void {
    const { states, seconds } = this.rig
    this.rerunner.endState = states
    this.script.dropUserActionsAfter(states)
    this.checkpoints.dropAfter(blockAt(states))
    this.traces.dropFrom(seconds)
    this.chronicle.dropAfter(seconds)
    this.trail.dropAfter(states)
  }

  private checkSignals(names: readonly string[]): void {
    const { signals } = this.project
    const unknown = names.filter((name) => signals.find(name) === undefined)
    if (unknown.length > 0)
      throw new InputError(unknown.map((name) => ({ message: signals.problemWith(name) ?? name })))
  }
}
