import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { CaptureOverlay } from '../../lab/protocol/captures.ts'
import { steady } from '../rig/steady.ts'
import { chartsFor } from '../scope/charts.ts'
import { lab } from '../stores/connection.ts'
import { useLayout } from '../stores/layout.ts'
import { useLive } from '../stores/live.ts'
import { useRun } from '../stores/run.ts'
import { useScope } from '../stores/scope.ts'
import { formatPercent, formatReading } from '../ui/format.ts'

const COMPARE_MILLISECONDS = 300
/** A capture that ends later than this is seen as the scope rolls past it. */
const LATEST_REVEAL_SECONDS = 0.5

/** Keeps the project's overlays in the scope, each labelled with how far the run is from it. */
export const useOverlays = defineStore('capture-overlays', () => {
  const run = useRun()
  const scope = useScope()
  const hasOverlays = computed(() =>
    run.rig?.settings.captures.some(({ channels }) => channels.some(({ overlay }) => overlay)),
  )
  const { result } = useLive(
    () => hasOverlays.value && run.endSeconds,
    async (wanted) => ({ runId: run.runId, ...(wanted === false ? { overlays: [] } : await lab.capture.overlays()) }),
    COMPARE_MILLISECONDS,
  )
  const overlays = steady((): CaptureOverlay[] => (result.value?.runId === run.runId ? result.value.overlays : []))
  /** Taken out of the scope by the user, for this run. */
  const hidden = new Set<number>()
  let revealInRun = -1

  const idOf = (index: number): string => `capture-${index}`

  function differenceOf({ signal, difference }: CaptureOverlay): string {
    if (difference === null) return 'not reached yet'
    const info = run.signals.get(signal)
    // Between two logic signals, the mean square is the share of the time in which they disagree.
    if (info?.bits === 1) return `differs ${formatPercent(difference.rms * difference.rms, 1)} of the time`
    const share = difference.relativeRms === null ? '' : ` (${formatPercent(difference.relativeRms, 1)})`
    return `differs by ${formatReading(difference.rms, info?.unit ?? '')} rms${share}`
  }

  function plot({ signal }: CaptureOverlay): void {
    const traces = chartsFor(run.signals, []).flatMap((chart) => chart.traces)
    if (!traces.some((trace) => trace.signal === signal)) scope.addSignal(signal)
  }

  function draw(overlay: CaptureOverlay, index: number): void {
    scope.setOverlay({
      id: idOf(index),
      label: `${overlay.channel} beside ${overlay.signal}: ${differenceOf(overlay)}`,
      view: async ({ signals, ...window }) => ({
        traces: await Promise.all(
          signals.map((signal) => (signal === overlay.signal ? lab.capture.viewOverlay(index, window) : null)),
        ),
      }),
      onRemove: () => hidden.add(index),
    })
  }

  function reveal(index: number): void {
    const overlay = overlays.value[index]
    hidden.delete(index)
    plot(overlay)
    draw(overlay, index)
    scope.show(overlay)
    useLayout().view = 'scope'
  }

  watch(overlays, (now, before) => {
    before.forEach((_, index) => index >= now.length && scope.removeOverlay(idOf(index)))
    if (before.length === 0) {
      hidden.clear()
      now.forEach(plot)
    }
    now.forEach((overlay, index) => hidden.has(index) || draw(overlay, index))
    const last = now.at(-1)
    if (revealInRun !== run.runId || last?.finished !== true) return
    revealInRun = -1
    if (last.toSeconds <= LATEST_REVEAL_SECONDS) reveal(now.length - 1)
  })

  return { overlays, differenceOf, reveal, revealWhenCompared: () => (revealInRun = run.runId) }
})
