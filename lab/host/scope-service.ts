import * as z from 'zod'
import { VARIANTS, type Variant } from '../../emulator/variants/index.ts'
import type { TimeRange, View, ViewRequest } from '../protocol/run.ts'
import type {
  CurrentVector,
  ExportFormat,
  Frame,
  FrameRequest,
  SpectrumPlot,
  Statistics,
  Trigger,
} from '../protocol/scope.ts'
import { PHASE_CURRENTS, type SignalInfo } from '../protocol/signals.ts'
import { currentVectorOf, spectrumPlotOf, statisticsOf } from '../scope/analysis.ts'
import { exportRange } from '../scope/export-range.ts'
import { frameOf } from '../scope/frame.ts'
import { Ghost } from '../scope/ghost.ts'
import { hasSignals, readToMeasure, valuesAt, viewOf } from '../scope/source.ts'
import { findTrigger } from '../scope/trigger.ts'
import type { Waveform } from '../waveform/waveform.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

/** The oscilloscope's questions about the run. None of them changes it. */
export interface ScopeService {
  signals(): readonly SignalInfo[]
  /** By number, with the sources that share it: `PI (WG)`. Null where only software can raise it. */
  interruptNames(): readonly (string | null)[]
  view(request: ViewRequest): View
  frame(request: FrameRequest): Frame
  /** The first or last moment in (from, to] at which the trigger fires. */
  findTrigger(trigger: Trigger, range: TimeRange, which: 'first' | 'last'): number | null

  valuesAt(signals: readonly string[], seconds: number): number[]
  statistics(signal: string, range: TimeRange): Statistics
  spectrum(signal: string, range: TimeRange, maxHz: number): SpectrumPlot
  currentVector(range: TimeRange): CurrentVector
  exportRange(format: ExportFormat, signals: readonly string[], range: TimeRange): Uint8Array

  /** Keeps these signals of the run so far, in most detail around `range`. The ghost outlives a reset or a load. */
  holdGhost(signals: readonly string[], range: TimeRange): void
  viewGhost(request: ViewRequest): (Waveform | null)[]
  dropGhost(): void
}

const signal = z.string()
const signals = z.array(signal).max(256)
const range = z.object({ fromSeconds: z.number(), toSeconds: z.number() })
export const viewRequest = range
  .extend({ signals, widthPixels: z.int().min(1).max(16384) })
  .refine(({ fromSeconds, toSeconds }) => toSeconds > fromSeconds, 'the range must end after it starts')

const level = { signal, level: z.number(), hysteresis: z.number().nonnegative() }
const trigger = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('edge'), slope: z.enum(['rising', 'falling', 'either']), ...level }),
  z.object({
    kind: z.literal('pulse-width'),
    pulse: z.enum(['high', 'low']),
    is: z.enum(['shorter', 'longer']),
    thanSeconds: z.number().positive().max(1),
    ...level,
  }),
  z.object({ kind: z.literal(['carrier', 'dead-time', 'trip']) }),
  z.object({ kind: z.literal('finding'), finding: z.string().nullable() }),
])

function interruptNamesOf({ interrupts, multiplexedSources }: Variant): (string | null)[] {
  return interrupts.map((name, number) => {
    const sources = multiplexedSources.filter(({ interrupt }) => interrupt === number).map(({ source }) => source)
    return sources.length === 0 ? name : `${name} (${sources.join(', ')})`
  })
}

export function scopeService(host: LabHost): Service<ScopeService> {
  let ghost: Ghost | undefined
  const isLogic = (name: string): boolean => host.session.project.signals.find(name)?.info.bits === 1
  return {
    signals: method([], () => host.session.signals.filter(({ name }) => hasSignals(host.session, [name]))),
    interruptNames: method([], () => interruptNamesOf(VARIANTS[host.session.settings.chip.variant])),
    view: method([viewRequest], (request) => viewOf(host.session, request)),
    frame: method([viewRequest.safeExtend({ rolling: z.boolean(), knownSeconds: z.number().optional() })], (request) =>
      frameOf(host.session, request),
    ),
    findTrigger: method([trigger, range, z.enum(['first', 'last'])], (...args) => findTrigger(host.session, ...args)),

    valuesAt: method([signals, z.number()], (names, seconds) => valuesAt(host.session, names, seconds)),
    statistics: method([signal, range], (name, range) =>
      statisticsOf(readToMeasure(host.session, [name], range)[0], isLogic(name)),
    ),
    spectrum: method([signal, range, z.number().positive()], (name, range, maxHz) =>
      spectrumPlotOf(readToMeasure(host.session, [name], range)[0], maxHz),
    ),
    currentVector: method([range], (range) => currentVectorOf(readToMeasure(host.session, PHASE_CURRENTS, range))),
    exportRange: method([z.enum(['csv', 'vcd']), signals, range], (...args) =>
      exportRange(host.session, ...args, 2 / host.session.settings.chip.clock),
    ),

    holdGhost: method([signals, range], (...args) => void (ghost = new Ghost(host.session, ...args))),
    viewGhost: method([viewRequest], (request) => ghost?.view(request) ?? []),
    dropGhost: method([], () => (ghost = undefined)),
  }
}
