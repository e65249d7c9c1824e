import fc from 'fast-check'
import { BOARD_PRESETS, MOTOR_PRESETS } from '../../lab/presets/index.ts'
import { boardSchema } from '../../lab/scenario/board-schema.ts'
import { faultSchema } from '../../lab/scenario/fault-schema.ts'
import { loadSchema } from '../../lab/scenario/load-schema.ts'
import { motorSchema } from '../../lab/scenario/motor-schema.ts'
import { Plant, Quantity, StepValue, SWITCH_NAMES } from '../../plant-models/index.ts'

export const US = 1e-6

/** Board changes that take out every delay and drop. */
export const IDEAL = {
  driver: { delay: 0, minimumPulse: 0, interlock: false },
  switches: { turnOnDelay: 0, turnOffDelay: 0, onVoltage: 0, onResistance: 0, diodeVoltage: 0, diodeResistance: 0 },
}

export const MATCHED_PRESETS = [
  ['igbt-560v', 'induction-2.2kw'],
  ['igbt-560v', 'rl-load'],
  ['igbt-320v', 'induction-370w'],
  ['igbt-320v', 'pmsm-salient-750w'],
  ['igbt-320v', 'pmsm-400w'],
  ['mosfet-24v', 'bldc-100w'],
] as const

export function merged(base, changes) {
  if (changes === null || typeof changes !== 'object') return changes
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, merged(base?.[key], value)])),
  }
}

/** Presets by name, each with changes. */
export function parameters({ board = 'igbt-560v', motor = 'rl-load', ...changes }) {
  return {
    board: boardSchema.parse(merged(BOARD_PRESETS[board], changes.onBoard ?? {})),
    motor: motor === null ? null : motorSchema.parse(merged(MOTOR_PRESETS[motor], changes.onMotor ?? {})),
    load: loadSchema.parse(changes.load ?? {}),
  }
}

/** A plant, and all that it reports. */
export class BenchTop {
  steps = []
  conducting = 0
  switchings = []
  shootThroughs = []
  swallowed = []

  constructor(setup = {}) {
    this.parameters = parameters(setup)
    this.plant = new Plant(this.parameters)
    this.plant.observe({
      stepCompleted: (values) => this.steps.push(named(values)),
      switchesChanged: (conducting, seconds) => this.noteSwitchings(conducting, seconds),
      shootThroughChanged: (leg, active, seconds) => this.shootThroughs.push([leg, active, micro(seconds)]),
      pulseSwallowed: (index, wasOn, width) => this.swallowed.push([SWITCH_NAMES[index], wasOn, micro(width)]),
    })
  }

  /** Of those that change together, the turn-offs are listed first. */
  noteSwitchings(conducting, seconds) {
    const listed = (mask, on) =>
      SWITCH_NAMES.flatMap((name, index) => ((mask >> index) & 1 ? [[name, on, micro(seconds)]] : []))
    this.switchings.push(
      ...listed(this.conducting & ~conducting, false),
      ...listed(conducting & ~this.conducting, true),
    )
    this.conducting = conducting
  }

  /** Turns the named gates on, and the others off. */
  gates(names, seconds = 0) {
    SWITCH_NAMES.forEach((name, index) => this.plant.setGate(index, names.includes(name), seconds))
    return this
  }

  fault(fault, seconds = 0, active = true) {
    this.plant.setFault(faultSchema.parse(fault), active, seconds)
    return this
  }

  read(name, seconds) {
    return this.plant.read(Quantity[name], seconds)
  }

  /** Follows the predictions, as a rig does. Returns each change of the bits in `mask`, as `[seconds, levels]`. */
  edges(mask, until) {
    const edges = []
    for (let looks = 0; this.plant.nextSenseSeconds <= until; looks++) {
      if (looks > 1e6) throw new Error('the predictions do not move on')
      const seconds = this.plant.nextSenseSeconds
      const levels = this.plant.senseAt(seconds)
      if (this.levels === undefined ? levels & mask : (levels ^ this.levels) & mask)
        edges.push([seconds, levels & mask])
      this.levels = levels
    }
    return edges
  }
}

export function named(values) {
  const record = {}
  for (const name in StepValue) record[name] = values[StepValue[name]]
  return record
}

function micro(seconds) {
  return Number((seconds / US).toFixed(3))
}

/** States of the six gates, each with its length in seconds. One leg in thirty is shorted. */
export const gatePatterns = fc.array(
  fc
    .record({
      legs: fc.array(
        fc.integer({ min: 0, max: 29 }).map((roll) => (roll === 29 ? 3 : roll % 3)),
        { minLength: 3, maxLength: 3 },
      ),
      length: fc
        .oneof(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 2400 }))
        .map((ticks) => ticks * 125e-9),
    })
    .map(({ legs, length }) => ({
      names: SWITCH_NAMES.filter((_, index) => legs[index >> 1] & (1 << (index & 1))),
      length,
    })),
  { minLength: 10, maxLength: 60 },
)

export const drives = fc
  .record({
    presets: fc.constantFrom(...MATCHED_PRESETS),
    isIdeal: fc.boolean(),
    initialSpeed: fc.oneof(fc.constant(0), fc.integer({ min: -700, max: 700 })),
    initialAngle: fc.integer({ min: -7, max: 7 }),
    torque: fc.constantFrom(0, 0.1),
  })
  .map(({ presets: [board, motor], isIdeal, ...load }) => ({ board, motor, onBoard: isIdeal ? IDEAL : {}, load }))
