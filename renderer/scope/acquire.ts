import { computed, onActivated, onDeactivated } from 'vue'
import type { ViewRequest } from '../../lab/protocol/run.ts'
import { lab } from '../stores/connection.ts'
import { useRun } from '../stores/run.ts'
import { useScope } from '../stores/scope.ts'
import { ADC_SAMPLE_SIGNAL } from './charts.ts'
import { useDisplay } from './display.ts'
import { bySignal, extendShot } from './shot.ts'
import { TriggerWatch } from './trigger-watch.ts'

/** Every second frame of a 60 Hz screen, which leaves the lab most of two cores. */
const FRAME_MILLISECONDS = 28
/** Faster than this, a triggered picture only flickers. */
const TRIGGER_MILLISECONDS = 70
const LONGEST_REST_MILLISECONDS = 150
const PAUSE_AFTER_FAILURE_MILLISECONDS = 1000
const LONGEST_SPAN_WITH_SAMPLES_SECONDS = 5e-3

/** While the component is shown, pulls a frame from the lab whenever the picture may have changed. One at a time. */
export function useAcquisition(): void {
  const run = useRun()
  const scope = useScope()
  const display = useDisplay()
  const triggerWatch = new TriggerWatch()
  let pulledFor: unknown[] = []
  /** While this stays the same, a rolling picture needs only what is new. */
  let rolledAt = ''

  const signals = computed(() => {
    const showsSamples = display.markers.sample && scope.spanSeconds <= LONGEST_SPAN_WITH_SAMPLES_SECONDS
    return showsSamples ? [...display.signals, ADC_SAMPLE_SIGNAL] : [...display.signals]
  })

  /** All that a frame depends on. */
  function causes(): unknown[] {
    const extent = scope.isRolling
      ? [scope.spanSeconds, run.seconds]
      : [scope.range, Math.min(run.endSeconds, scope.range.toSeconds)]
    return [
      ...extent,
      signals.value,
      display.widthPixels,
      scope.overlays,
      scope.mode,
      scope.armed,
      run.runId,
      run.revision,
    ]
  }

  /** A new firing of the trigger moves the range only once its picture is here, so nothing flickers. */
  async function pull(firedSeconds: number | null): Promise<void> {
    const { spanSeconds, overlays, armed, mode } = scope
    const rolling = scope.isRolling && firedSeconds === null
    const wanted = firedSeconds === null ? scope.range : scope.rangeFiredAt(firedSeconds)
    const asked: ViewRequest = { ...wanted, signals: signals.value, widthPixels: display.widthPixels }
    const scale = JSON.stringify([run.runId, spanSeconds, asked.signals, asked.widthPixels])
    const before = run.running && scale === rolledAt ? display.shot : null
    const frame = await lab.scope.frame({ ...asked, rolling, knownSeconds: before?.presentSeconds })
    const range = { fromSeconds: frame.fromSeconds, toSeconds: frame.toSeconds }
    const overlaid = await Promise.all(
      overlays.map((overlay) => overlay.view({ ...asked, ...range }, firedSeconds ?? scope.triggerSeconds)),
    )

    // The user may have taken hold of the scope meanwhile.
    if (scope.armed !== armed || scope.mode !== mode) return
    if (rolling && scope.spanSeconds !== spanSeconds) return
    if (rolling) scope.range = range
    if (firedSeconds !== null) {
      const isUnmoved = scope.rangeFiredAt(firedSeconds).toSeconds === wanted.toSeconds
      scope.fire(firedSeconds)
      pulledFor = isUnmoved && scope.range.toSeconds <= run.endSeconds ? causes() : []
    }
    const shot = {
      ...frame,
      traces: bySignal(asked.signals, frame.traces),
      overlays: overlaid.map(({ traces }) => bySignal(asked.signals, traces)),
      complete: frame.complete && overlaid.every(({ complete = true }) => complete),
    }
    display.shot = before !== null && frame.isContinuation ? extendShot(before, shot) : shot
    rolledAt = rolling && frame.complete ? scale : ''
  }

  let frameDue = 0
  let triggerDue = 0
  let isBusy = false
  let animation = 0

  async function step(now: number): Promise<void> {
    const firedSeconds = now >= triggerDue ? await triggerWatch.look() : null
    if (now >= triggerDue) triggerDue = now + TRIGGER_MILLISECONDS
    const current = causes()
    const isMoving = firedSeconds !== null || (scope.isRolling && run.running) || display.shot?.complete === false
    if (!isMoving && current.every((cause, index) => cause === pulledFor[index])) return
    pulledFor = current
    frameDue = now + FRAME_MILLISECONDS
    await pull(firedSeconds)
    // The run keeps its pace first: a lab that is slow to answer gets as long again for itself.
    const tookMilliseconds = Math.min(performance.now() - now, LONGEST_REST_MILLISECONDS)
    if (run.running) frameDue = Math.max(frameDue, performance.now() + tookMilliseconds - FRAME_MILLISECONDS)
  }

  function tick(now: number): void {
    animation = requestAnimationFrame(tick)
    if (isBusy || now < frameDue || !run.loaded) return
    isBusy = true
    const rest = (error: unknown): never => {
      frameDue = now + PAUSE_AFTER_FAILURE_MILLISECONDS
      throw error
    }
    void run.query(() => step(now).catch(rest)).finally(() => (isBusy = false))
  }

  onActivated(() => (animation = requestAnimationFrame(tick)))
  onDeactivated(() => {
    cancelAnimationFrame(animation)
    rolledAt = ''
  })
}
