import * as z from 'zod'
import { folderOf, joinPath } from '../../emulator/text/file-reader.ts'
import { InputError } from '../../emulator/text/input-error.ts'
import { findChannel, type Capture } from '../capture/capture.ts'
import { channelMappingSchema, mapChannel } from '../capture/mapping.ts'
import { CaptureReader } from '../capture/reader.ts'
import { summarizeCapture } from '../capture/summary.ts'
import { measureDeadTime } from '../measure/dead-time.ts'
import { DECIMAL_MARKS } from '../project/captures.ts'
import type { CaptureOverlays, ChannelMapping, OpenedCapture, ReadingHints } from '../protocol/captures.ts'
import type { DeadTimes } from '../protocol/measures.ts'
import type { TimeRange } from '../protocol/run.ts'
import { captureSchema } from '../scenario/capture-schema.ts'
import { describeAs } from '../settings/describe-schema.ts'
import { OverlayComparison, overlaysOf } from '../settings/overlay-comparison.ts'
import { reduceWaveform } from '../waveform/reduce.ts'
import type { Waveform } from '../waveform/waveform.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

interface MappedChannel {
  channel: string
  mapping: ChannelMapping
}

interface Window extends TimeRange {
  widthPixels: number
}

/** One bench capture that is being looked at, and those that the project lays beside its run. */
export interface CaptureService {
  /** Reads a file that the user chose or the scenario names. Null if `close` or another `open` came first. */
  open(file: string, hints: ReadingHints): Promise<OpenedCapture | null>
  /** Of the file that is being opened. */
  bytesRead(): number
  close(): void
  preview(channel: MappedChannel, asLogic: boolean, window: Window): Waveform
  /** Each gate is on while its mapped channel is 1, or 0 if they are `activeLow`. */
  deadTime(high: MappedChannel, low: MappedChannel, activeLow: boolean): DeadTimes

  overlays(): CaptureOverlays
  /** `index` counts as in `overlays`. Null if a new project has fewer. */
  viewOverlay(index: number, window: Window): Waveform | null
}

const LONGEST_BUSY_MS = 30

const hintsSchema = captureSchema.pick({ step: true, decimal: true })
const mappedSchema = z.object({ channel: z.string(), mapping: channelMappingSchema })
const windowSchema = z.object({
  fromSeconds: z.number(),
  toSeconds: z.number(),
  widthPixels: z.int().min(1).max(16384),
})

export function captureService(host: LabHost): Service<CaptureService> {
  let reader: CaptureReader | undefined
  let capture: Capture | undefined
  let comparison: OverlayComparison | undefined

  function bytesOf(file: string): AsyncIterable<Uint8Array> | Uint8Array[] {
    const { path, files } = host.project
    const loaded = files.get(joinPath(folderOf(path), file))
    return loaded === undefined ? host.platform.stream(host.chosen(file)) : [loaded]
  }

  async function open(file: string, { step, decimal }: ReadingHints): Promise<OpenedCapture | null> {
    const own = (reader = new CaptureReader(file, {
      stepSeconds: step,
      decimalMark: decimal && DECIMAL_MARKS[decimal],
    }))
    capture = undefined
    const { clock } = host.platform
    let restedMs = clock.nowMs()
    for await (const bytes of bytesOf(file)) {
      if (reader !== own) break
      own.push(bytes)
      if (clock.nowMs() - restedMs < LONGEST_BUSY_MS) continue
      // A browser's stream may never wait, and so never let in a question about progress.
      await new Promise<void>((resolve) => clock.after(0, resolve))
      restedMs = clock.nowMs()
    }
    if (reader !== own) return null
    capture = own.end()
    return { ...summarizeCapture(capture), mapping: describeAs('group', channelMappingSchema) }
  }

  function mapped({ channel, mapping }: MappedChannel, asLogic: boolean): Waveform {
    if (capture === undefined) throw new InputError({ message: 'No capture is open.' })
    return mapChannel(findChannel(capture, channel).waveform, mapping, asLogic)
  }

  return {
    open: method([z.string(), hintsSchema], open),
    bytesRead: method([], () => reader?.bytesRead ?? 0),
    close: method([], () => (reader = capture = undefined)),
    preview: method([mappedSchema, z.boolean(), windowSchema], (channel, asLogic, window) =>
      reduceWaveform(mapped(channel, asLogic), window, window.widthPixels),
    ),
    deadTime: method([mappedSchema, mappedSchema, z.boolean()], (high, low, activeLow) =>
      measureDeadTime({ waveform: mapped(high, true), activeLow }, { waveform: mapped(low, true), activeLow }),
    ),

    overlays: method([], () => {
      if (comparison?.isOf(host.session) !== true) comparison = new OverlayComparison(host.session)
      return comparison.advance()
    }),
    viewOverlay: method([z.int().nonnegative(), windowSchema], (index, window) => {
      const overlay = overlaysOf(host.project).at(index)
      return overlay === undefined ? null : reduceWaveform(overlay.waveform, window, window.widthPixels)
    }),
  }
}
