import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ComparisonReport } from '../../lab/protocol/replay.ts'
import type { Marker } from '../../lab/protocol/run.ts'
import { lab } from '../stores/connection.ts'
import { useLive } from '../stores/live.ts'
import { withProgress } from '../stores/progress.ts'
import { useRun } from '../stores/run.ts'
import { useScope } from '../stores/scope.ts'

const TIMELINE_MILLISECONDS = 120
const COMPARED_OVERLAY = 'compared-firmware'
const STORED_OVERLAY = 'stored-overview'

export interface FirmwareComparison extends ComparisonReport {
  firmwareName: string
}

/** The run as a whole, and how it stands to a recording or to other firmware. */
export const useReplay = defineStore('replay', () => {
  const run = useRun()
  const scope = useScope()
  const { result: latest } = useLive(
    () => ({ seconds: run.seconds, running: run.running, runId: run.runId }),
    async (asked) => ({ ...asked, ...(await lab.replay.timeline()) }),
    TIMELINE_MILLISECONDS,
  )
  const timeline = computed(() => (latest.value?.runId === run.runId ? latest.value : null))
  const playback = computed(() => timeline.value?.playback ?? null)
  const comparison = shallowRef<FirmwareComparison | null>(null)
  const task = ref<{ title: string; share: number } | null>(null)
  const dialog = ref<'recording' | 'comparison' | null>(null)

  const difference = computed((): Marker[] => {
    const first = comparison.value?.firstDifference
    return first ? [{ kind: 'difference', seconds: first.time, label: `First difference, in ${first.signal}` }] : []
  })

  /** Shows the progress of one of the lab's long tasks, until it ends or is cancelled. */
  function follow<Result>(title: string, work: Promise<Result>): Promise<Result> {
    task.value = { title, share: 0 }
    return withProgress(work, async () => {
      const share = await lab.replay.progress().catch(() => 0)
      if (task.value !== null) task.value.share = share
    }).finally(() => (task.value = null))
  }

  function overlayComparison(report: FirmwareComparison): void {
    comparison.value = report
    scope.setOverlay({
      id: COMPARED_OVERLAY,
      label: `Dashed: ${report.firmwareName}`,
      markers: difference.value,
      view: (request) => lab.replay.viewCompared(request),
      onRemove() {
        comparison.value = null
        return lab.replay.dropCompared()
      },
    })
  }

  function overlayStored(): void {
    const label = 'Dashed: as recorded (outline only)'
    scope.setOverlay({
      id: STORED_OVERLAY,
      label,
      view: async (request) => ({ traces: await lab.replay.viewStored(request) }),
    })
    showWholeRecording()
  }

  function showWholeRecording(): void {
    if (playback.value !== null && playback.value.seconds > 0) {
      scope.show({ fromSeconds: 0, toSeconds: playback.value.seconds })
    }
  }

  watch(
    () => run.runId,
    () => [COMPARED_OVERLAY, STORED_OVERLAY].forEach((id) => scope.removeOverlay(id)),
  )
  // A branch makes it another run than the one that was compared.
  watch(
    () => run.endSeconds < (comparison.value?.seconds ?? 0),
    (isCutBack) => isCutBack && scope.removeOverlay(COMPARED_OVERLAY),
  )
  watch(
    () => playback.value?.verdict,
    (verdict) => {
      if (verdict === 'differs') overlayStored()
      else if (verdict === 'matches' && scope.isRolling) showWholeRecording()
    },
  )

  return {
    ...{ playback, comparison, task, dialog, follow, overlayComparison, overlayStored },
    /** Only while it is known to be of the very moment that the rig stands at. */
    digest: computed(() => (!run.running && timeline.value?.seconds === run.seconds ? timeline.value.digest : null)),
    actionsAhead: computed(() => timeline.value?.actionsAhead ?? 0),
    markers: computed(() =>
      [...(timeline.value?.markers ?? []), ...difference.value].sort((a, b) => a.seconds - b.seconds),
    ),
    lastSeconds: computed(() => Math.max(run.endSeconds, timeline.value?.plannedSeconds ?? 0)),
  }
})
