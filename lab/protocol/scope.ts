import type { Waveform } from '../waveform/waveform.ts'
import type { TimeRange, View, ViewRequest } from './run.ts'

/** Where a signal counts as high. Both are in the signal's unit. */
interface Level {
  signal: string
  level: number
  /** How far to the other side of `level` the signal must have been before a crossing counts. */
  hysteresis: number
}

export type Trigger =
  | ({ kind: 'edge'; slope: 'rising' | 'falling' | 'either' } & Level)
  /** Fires where the pulse ends. */
  | ({ kind: 'pulse-width'; pulse: 'high' | 'low'; is: 'shorter' | 'longer'; thanSeconds: number } & Level)
  /** The start of a carrier period. */
  | { kind: 'carrier' }
  /** Where phase a's low side is told to turn off, ahead of its high side turning on. */
  | { kind: 'dead-time' }
  | { kind: 'trip' }
  /** `finding` is a kind of finding, or null for any. */
  | { kind: 'finding'; finding: string | null }

export interface FrameRequest extends ViewRequest {
  /** Moves the range so that it ends at the present moment, or starts at zero while the run is shorter than it. */
  rolling: boolean
  /** The caller has the traces up to here, at this scale, so the frame may leave that part out. */
  knownSeconds?: number
}

/** One leg's two gate commands both off, between one turning off and the other on; or both on. */
export interface GateGap extends TimeRange {
  /** 0 to 2, for phases a to c. */
  leg: number
  overlap: boolean
}

/** All that the scope draws at one time. */
export interface Frame extends View, TimeRange {
  /** How far the run had got. */
  presentSeconds: number
  /** Whether traces and duties start only about where `knownSeconds` is. */
  isContinuation: boolean
  /** For each gate pin that switches too fast to draw, by name: the share of the time that it is high. */
  duties: ReadonlyMap<string, Waveform>
  /** Empty unless the range is short enough to see them. */
  gaps: GateGap[]
}

export const SCOPE_MEASURES = ['final', 'mean', 'rms', 'min', 'max', 'peak-to-peak', 'frequency', 'duty'] as const

/** One signal over a range. Null where a measure does not apply, such as a frequency without a whole period. */
export type Statistics = Record<(typeof SCOPE_MEASURES)[number] | 'initial', number | null>

export interface SpectrumPlot {
  /** Peak amplitudes. Where the lines are too many to draw, each is the greatest of several neighbours. */
  amplitudes: Float64Array
  hertz: Float64Array
  /** Null if the range holds no whole periods. `harmonics[0]` is the amplitude of the fundamental itself. */
  fundamental: { hertz: number; thd: number; harmonics: number[] } | null
}

/** The path of the current's space vector, scaled so that its length is a phase's peak current. */
export interface CurrentVector {
  alphaAmps: Float64Array
  betaAmps: Float64Array
}

/** Measurements and exports read every sample, so the range that they take is bounded. */
export const LONGEST_MEASUREMENT_SECONDS = 5
export const LONGEST_EXPORT_SECONDS = 10

export type ExportFormat = 'csv' | 'vcd'

/** Traces from elsewhere: one for each signal asked for, or null where there is none. */
export interface OverlayView {
  traces: (Waveform | null)[]
  /** If false, asking again gives more. */
  complete?: boolean
}
