/** What `Plant.read` gives, as indices. SI units. */
export const Quantity = {
  /** Positive out of the inverter. */
  ia: 0,
  ib: 1,
  ic: 2,
  /** Above the negative rail. */
  va: 3,
  vb: 4,
  vc: 5,
  vdc: 6,
  /** Mechanical. */
  speed: 7,
  /** Electromagnetic. */
  torque: 8,
  /** Electrical, unwrapped. */
  angle: 9,
  /** From the link into the bridge. */
  idc: 10,
  /** Joules since time zero. */
  conductionEnergy: 11,
  switchingEnergy: 12,
  shootThroughEnergy: 13,
  brakeEnergy: 14,
} as const
export type Quantity = (typeof Quantity)[keyof typeof Quantity]

/**
 * The layout of a completed step's values: every quantity at the step's end, then that time, then the values at the
 * step's start of the four quantities that jump when a switch does.
 */
export const StepValue = { ...Quantity, seconds: 15, vaStart: 16, vbStart: 17, vcStart: 18, idcStart: 19 } as const
export const STEP_VALUE_COUNT = 20

const { ia, ib, ic, va, vb, vc, vdc, idc } = Quantity

/** The quantities that have a sensor, for `Plant.sensorVolts`. */
export const AnalogSensor = { ia, ib, ic, va, vb, vc, vdc, idc } as const
export type AnalogSensor = (typeof AnalogSensor)[keyof typeof AnalogSensor]

/** The bits of `Plant.senseAt`. A position bit is its line's level; a fault bit is 1 while the fault is signalled. */
export const Sense = {
  encoderA: 1,
  encoderB: 2,
  encoderIndex: 4,
  hallA: 8,
  hallB: 16,
  hallC: 32,
  tachometer: 64,
  overCurrent: 128,
  overVoltage: 256,
  faultGlitch: 512,
} as const

/** Told what happens, in order of time. Switches are indexed as in `SWITCH_NAMES`, legs as in `PHASE_NAMES`. */
export interface PlantObserver {
  /** `values` is laid out as `StepValue`, and is reused. A step starts where the one before it ended. */
  stepCompleted(values: Readonly<Float64Array>): void
  /** `conducting` has a bit for each switch. */
  switchesChanged(conducting: number, seconds: number): void
  shootThroughChanged(leg: number, active: boolean, seconds: number): void
  /** A pulse (`wasOn`) or a gap that ended at `seconds` was too short to reach the switch. */
  pulseSwallowed(switchIndex: number, wasOn: boolean, widthSeconds: number, seconds: number): void
}
