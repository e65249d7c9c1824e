import * as z from 'zod'
import type { ComparisonReport, TimelineStatus } from '../protocol/replay.ts'
import type { Marker, ViewRequest } from '../protocol/run.ts'
import type { OverlayView } from '../protocol/scope.ts'
import { packArchive } from '../recording/archive.ts'
import { Comparison, type Original } from '../recording/comparison.ts'
import { exportScenario, exportWithFiles, type Repeated } from '../recording/export-scenario.ts'
import { encodeRecording } from '../recording/format.ts'
import { withNewFirmware } from '../recording/new-firmware.ts'
import { actionsSoFar, recordSession } from '../recording/record.ts'
import { Run } from '../run/run.ts'
import { hasSignals, viewOf } from '../scope/source.ts'
import type { Session } from '../session/session.ts'
import type { Job } from '../tuning/fork.ts'
import { reduceWaveform } from '../waveform/reduce.ts'
import type { Waveform } from '../waveform/waveform.ts'
import { inSlices, whileWanted } from './in-slices.ts'
import type { LabHost } from './lab-host.ts'
import { viewRequest } from './scope-service.ts'
import { method, type Service } from './service.ts'

const TIMELINE_COLUMNS = 400
/** The stored overview is never magnified so far that it would pass for samples. */
const NARROWEST_OVERVIEW_SHARE = 1 / 16

/** The run as a whole: its time line, and the recordings, scenarios and comparisons that are made of it. */
export interface ReplayService {
  timeline(): TimelineStatus
  /** Seeks; or if the run has not got that far yet, runs there flat out. */
  goTo(seconds: number): void
  /** The whole run so far, as a .p196 file. */
  save(): Uint8Array
  /** The open recording's overview, as it was stored. */
  viewStored(request: ViewRequest): (Waveform | null)[]

  // These three repeat the run so far, and give null if they are cancelled or another of them begins.
  /** YAML that names its files as the open scenario does. */
  exportFile(): Promise<string | null>
  /** A zip of a folder with the scenario and all its files. */
  exportFolder(): Promise<Uint8Array | null>
  compare(firmwarePath: string): Promise<ComparisonReport | null>
  /** The share of the run that has been repeated. */
  progress(): number
  cancel(): void

  /** The run on the firmware that was compared last. */
  viewCompared(request: ViewRequest): OverlayView
  dropCompared(): void
}

export function replayService(host: LabHost): Service<ReplayService> {
  let task: { share: number } | undefined
  let compared: Session | undefined

  function repeat<Result>(start: (original: Original, task: { share: number }) => Job<Result>): Promise<Result | null> {
    const { project, session } = host
    const own = (task = { share: 0 })
    host.pacer.pause()
    const job = start({ project, actions: actionsSoFar(session), seconds: session.endSeconds }, own)
    return inSlices(
      host.platform.clock,
      whileWanted(job, () => task === own),
    )
  }

  function exportAs<Result>(write: (run: Repeated) => Result): Promise<Result | null> {
    return repeat(function* ({ project, actions, seconds }, task) {
      const run = new Run(project, { seconds, actions })
      for (; run.advance(); yield) task.share = run.rig.seconds / seconds
      return write({ project, actions, result: run.finish() })
    })
  }

  function compare(path: string): Promise<ComparisonReport | null> {
    const build = { firmware: [host.chosen(path)], reader: host.platform.reader }
    return repeat(function* (original, task) {
      const rebuilt = withNewFirmware(original.project, original.actions, build)
      const comparison = new Comparison(original, rebuilt)
      const session = host.newSession(rebuilt.project, rebuilt.actions)
      for (; comparison.advance(); yield) {
        session.seek(comparison.after.rig.seconds)
        task.share = session.seconds / original.seconds
      }
      session.seek(original.seconds)
      compared = session
      const { seconds, firstDifference, measurements, warnings } = comparison.finish()
      return { seconds, firstDifference, measurements, warnings }
    })
  }

  return {
    timeline: method([], () => timelineOf(host)),
    goTo: method([z.number().nonnegative()], (seconds) => {
      const { session, pacer } = host
      pacer.pause()
      session.seek(Math.min(seconds, session.endSeconds))
      if (seconds > session.endSeconds) host.hurryTo(seconds)
    }),
    save: method([], () => encodeRecording(recordSession(host.session))),
    viewStored: method([viewRequest], (request) => {
      const { overview, seconds = 0 } = host.playback?.recording ?? {}
      const isTooNear = request.toSeconds - request.fromSeconds < NARROWEST_OVERVIEW_SHARE * seconds
      return request.signals.map((signal) => {
        const trace = overview?.get(signal)
        return trace === undefined || isTooNear ? null : reduceWaveform(trace, request, request.widthPixels)
      })
    }),

    exportFile: method([], () => exportAs(exportScenario)),
    exportFolder: method([], () => exportAs(zippedFolderOf)),
    compare: method([z.string()], compare),
    progress: method([], () => task?.share ?? 0),
    cancel: method([], () => (task = undefined)),

    viewCompared: method([viewRequest], (request) =>
      compared === undefined ? { traces: [] } : overlayOf(compared, request),
    ),
    dropCompared: method([], () => (compared = undefined)),
  }
}

function timelineOf({ session, pacer, playback }: LabHost): TimelineStatus {
  const { endSeconds, actions, rig } = session
  const columnSeconds = endSeconds / TIMELINE_COLUMNS
  const latest = new Map<Marker['kind'], number>()
  const markers = session.markersIn({ fromSeconds: 0, toSeconds: endSeconds }).filter((marker) => {
    const isApart = marker.seconds - (latest.get(marker.kind) ?? -Infinity) > columnSeconds
    if (isApart) latest.set(marker.kind, marker.seconds)
    return isApart
  })
  const status = playback?.status ?? null
  const recordedSeconds = status === null || status.verdict === 'branched' ? 0 : status.seconds
  const ahead = actions.filter(({ at }) => Math.round(at * rig.statesPerSecond) > rig.states + 1)
  return {
    digest: pacer.running ? null : rig.digest.ofRun,
    markers,
    plannedSeconds: Math.max(recordedSeconds, ahead.at(-1)?.at ?? 0),
    actionsAhead: ahead.length,
    playback: status,
  }
}

function zippedFolderOf(run: Repeated): Uint8Array {
  const { text, files } = exportWithFiles(run)
  return packArchive(new Map([['scenario.yaml', new TextEncoder().encode(text)], ...files]))
}

function overlayOf(session: Session, request: ViewRequest): OverlayView {
  const { traces, complete } = viewOf(session, request)
  return {
    traces: request.signals.map((signal, index) => (hasSignals(session, [signal]) ? traces[index] : null)),
    complete,
  }
}
