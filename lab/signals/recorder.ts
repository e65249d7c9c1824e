import { InputError } from '../../emulator/text/input-error.ts'
import type { Rig } from '../rig/rig.ts'
import { WaveformBuilder } from '../waveform/builder.ts'
import { copyWaveform, type Waveform } from '../waveform/waveform.ts'
import type { Connections, Signal } from './signal.ts'
import { StepTable } from './step-table.ts'

/** Probes on a rig. Close it before the rig is restored. */
export class Recorder {
  /** A signal without a tape is a column of the table. */
  private readonly tracks: readonly { signal: Signal; tape?: WaveformBuilder }[]
  private readonly table: StepTable
  private readonly connections: Connections

  constructor(
    private readonly rig: Rig,
    readonly names: readonly string[],
  ) {
    const { board, project } = rig
    this.tracks = names.map((name) => {
      const signal = project.signals.find(name)
      if (signal === undefined) throw new InputError({ message: project.signals.problemWith(name) ?? name })
      const isColumn = board !== undefined && signal.quantity !== undefined
      return { signal, tape: isColumn ? undefined : new WaveformBuilder(signal.shape) }
    })
    const quantities = this.tracks.flatMap(({ signal }) => signal.quantity ?? [])
    const table = (this.table = new StepTable(quantities))
    this.restart()
    this.connections = [
      ...this.tracks.flatMap(({ signal, tape }) => (tape && signal.follow?.(rig, tape)) ?? []),
      // V8 would inline a closure into the plant's step, and compile that anew for a later recorder.
      quantities.length > 0 ? board?.stepped.listen(table.add.bind(table)) : undefined,
    ]
  }

  /** `recorder` itself if it has just these signals; otherwise it is closed, and a new one takes over. */
  static for(rig: Rig, names: readonly string[], recorder?: Recorder): Recorder {
    if (recorder?.names.join() === names.join()) return recorder
    recorder?.close()
    return new Recorder(rig, names)
  }

  /** Each signal since the last call, with a sample at both ends. */
  take(): Waveform[] {
    const waveforms = this.peek().map(copyWaveform)
    this.restart()
    return waveforms
  }

  /** What `take` would give, without copying: valid until the rig moves. */
  peek(): Waveform[] {
    const { rig } = this
    const columns = rig.board === undefined ? [] : this.table.peekEndingWith(rig.board.values)
    let column = 0
    return this.tracks.map(
      ({ signal, tape }) => tape?.peekEndingWith(rig.seconds, signal.read(rig)) ?? columns[column++],
    )
  }

  /** Forgets the samples so far. */
  restart(): void {
    const { rig, table } = this
    // Reading may complete a step, which must be forgotten too.
    const values = rig.board?.values
    table.clear()
    if (values !== undefined) table.add(values)
    for (const { signal, tape } of this.tracks) {
      tape?.clear()
      tape?.add(rig.seconds, signal.read(rig))
    }
  }

  close(): void {
    for (const disconnect of this.connections) disconnect?.()
  }
}
