import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Marker, TimeRange, ViewRequest } from '../../lab/protocol/run.ts'
import type { OverlayView, Trigger } from '../../lab/protocol/scope.ts'
import { contains, keepOnRun, limitSpan, rangeAround, secondsAt, spanOf } from '../scope/time-axis.ts'
import { remembered } from '../ui/remembered.ts'
import { useRun } from './run.ts'

/** `repeat` and `single` wait for the trigger; `hold` stays on one range while the run goes on. */
export type ScopeMode = 'roll' | 'repeat' | 'single' | 'hold'

/** Traces from elsewhere, drawn faintly behind the run's own: a ghost, another run, a bench capture. */
export interface Overlay {
  id: string
  label: string
  /** `triggerSeconds` is that of the same picture. */
  view(request: ViewRequest, triggerSeconds: number | null): Promise<OverlayView>
  markers?: readonly Marker[]
  /** Called when it is taken away. */
  onRemove?(): unknown
}

export interface PickedEdge {
  signal: string
  seconds: number
  rising: boolean
}

const FIRST_SPAN_SECONDS = 0.5
/** A shorter range than this is only a blur when it rolls in real time. */
const SHORTEST_USEFUL_ROLL_SECONDS = 0.02

/** What the scope looks at. Other views steer it through this. */
export const useScope = defineStore('scope', () => {
  const run = useRun()
  const mode = ref<ScopeMode>('roll')
  const range = shallowRef<TimeRange>({ fromSeconds: 0, toSeconds: FIRST_SPAN_SECONDS })
  const spanSeconds = computed(() => Number(spanOf(range.value).toPrecision(6)))
  let rollSpanSeconds = FIRST_SPAN_SECONDS

  const trigger = shallowRef<Trigger>({ kind: 'edge', signal: 'ia', slope: 'rising', level: 0, hysteresis: 1 })
  /** How much of the range lies before the trigger, until the user pans. */
  const preTriggerShare = ref(0.3)
  /** Where the trigger last fired. */
  const triggerSeconds = ref<number | null>(null)
  /** A new object each time that the trigger is armed. */
  const armed = shallowRef({ atSeconds: 0 })
  /** An armed scope rolls until its trigger first fires. */
  const isRolling = computed(() => mode.value !== 'hold' && triggerSeconds.value === null)

  const cursors = shallowRef<{ a: number; b: number } | null>(null)
  const addedSignals = remembered<string[]>('scope.signals', [])
  const overlays = shallowRef<readonly Overlay[]>([])
  const pickedEdge = shallowRef<PickedEdge | null>(null)

  /** Holds the scope on a range. */
  function show(wanted: TimeRange): void {
    mode.value = 'hold'
    triggerSeconds.value = null
    place(wanted)
  }

  function place(wanted: TimeRange): void {
    range.value = keepOnRun(
      rangeAround(secondsAt(wanted, 0.5), limitSpan(spanOf(wanted), run.endSeconds)),
      run.endSeconds,
    )
  }

  /** Holds the scope with a moment in its middle. */
  function jumpTo(seconds: number, span = spanSeconds.value): void {
    show(rangeAround(seconds, span))
  }

  /** Pans or zooms. A rolling scope stops for it; a triggered one goes on, as far from its trigger as it is put. */
  function moveTo(wanted: TimeRange): void {
    if (isRolling.value) show(wanted)
    else place(wanted)
  }

  /** Changes the time scale without stopping the scope. What lies at `share` of its width stays there. */
  function setSpan(wantedSeconds: number, share?: number): void {
    const span = limitSpan(wantedSeconds, run.endSeconds)
    const anchorShare = share ?? restingShare()
    place(rangeAround(secondsAt(range.value, anchorShare), span, anchorShare))
    if (mode.value === 'roll' && span >= SHORTEST_USEFUL_ROLL_SECONDS) rollSpanSeconds = span
  }

  function restingShare(): number {
    if (isRolling.value) return 1
    const moment = pickedEdge.value?.seconds ?? triggerSeconds.value
    return moment !== null && contains(range.value, moment)
      ? (moment - range.value.fromSeconds) / spanOf(range.value)
      : 0.5
  }

  function roll(): void {
    mode.value = 'roll'
    triggerSeconds.value = null
    setSpan(rollSpanSeconds)
  }

  function arm(how: 'repeat' | 'single', on = trigger.value): void {
    mode.value = how
    trigger.value = on
    triggerSeconds.value = null
    armed.value = { atSeconds: run.seconds }
  }

  /** Where the range goes if the trigger fires at that moment. */
  function rangeFiredAt(seconds: number): TimeRange {
    const before = triggerSeconds.value ?? secondsAt(range.value, preTriggerShare.value)
    return rangeAround(range.value.fromSeconds + (seconds - before), spanSeconds.value, 0)
  }

  /** Moves the range to a new firing of the trigger, and the cursors along with it. */
  function fire(seconds: number): void {
    const shift = rangeFiredAt(seconds).fromSeconds - range.value.fromSeconds
    range.value = rangeFiredAt(seconds)
    cursors.value &&= { a: cursors.value.a + shift, b: cursors.value.b + shift }
    triggerSeconds.value = seconds
    if (mode.value === 'single') mode.value = 'hold'
  }

  function addSignal(name: string): void {
    if (!addedSignals.value.includes(name)) addedSignals.value = [...addedSignals.value, name]
  }

  function replaceSignal(name: string, by: string): void {
    addedSignals.value = [...new Set(addedSignals.value.map((other) => (other === name ? by : other)))]
  }

  function removeSignal(name: string): void {
    addedSignals.value = addedSignals.value.filter((other) => other !== name)
  }

  /** Replaces the overlay of the same id, if there is one. */
  function setOverlay(overlay: Overlay): void {
    overlays.value = [...overlays.value.filter(({ id }) => id !== overlay.id), overlay]
  }

  function removeOverlay(id: string): void {
    const overlay = overlays.value.find((candidate) => candidate.id === id)
    overlays.value = overlays.value.filter((other) => other !== overlay)
    overlay?.onRemove?.()
  }

  watch(
    () => run.runId,
    () => {
      pickedEdge.value = null
      if (mode.value !== 'repeat' && mode.value !== 'single') return roll()
      arm(mode.value)
      armed.value.atSeconds = 0
    },
  )
  // Whoever presses Run wants to see it run, unless they are replaying the very moment that is on the screen.
  watch(
    () => run.running,
    (running) => {
      const isReplayInView = run.seconds < run.endSeconds && contains(range.value, run.seconds)
      if (running && mode.value === 'hold' && !isReplayInView) roll()
    },
  )

  return {
    ...{ mode, range, spanSeconds, isRolling, show, jumpTo, moveTo, setSpan, roll },
    ...{ trigger, preTriggerShare, triggerSeconds, armed, arm, rangeFiredAt, fire },
    ...{
      cursors,
      pickedEdge,
      addedSignals,
      addSignal,
      replaceSignal,
      removeSignal,
      overlays,
      setOverlay,
      removeOverlay,
    },
  }
})
