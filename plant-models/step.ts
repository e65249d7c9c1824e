import { ALL_LEGS, type Bridge } from './inverter/bridge.ts'
import { keepBetweenKnees } from './inverter/open-legs.ts'
import { SQRT3 } from './math/index.ts'
import { Parabola } from './math/parabola.ts'
import { OperatingPoint } from './operating-point.ts'
import { STEP_VALUE_COUNT, StepValue } from './quantities.ts'

const INVERSE_SQRT3 = 1 / SQRT3

// V8 folds a module's own constants into the code, but not another module's.
const { ia: IA, ib: IB, ic: IC, va: VA, vb: VB, vc: VC, vdc: VDC, idc: IDC } = StepValue
const { speed: SPEED, torque: TORQUE, angle: ANGLE, seconds: SECONDS } = StepValue
const { vaStart: VA_START, vbStart: VB_START, vcStart: VC_START, idcStart: IDC_START } = StepValue
const { conductionEnergy: CONDUCTION, switchingEnergy: SWITCHING } = StepValue
const { shootThroughEnergy: SHOOT_THROUGH, brakeEnergy: BRAKE } = StepValue

/** Joules lost before a step's start. */
class Losses {
  conduction = 0
  switching = 0
  shootThrough = 0
  brake = 0
}

export interface StepState {
  start: Record<string, number>
  probe: Record<string, number>
  losses: Record<string, number>
  probeSeconds: number
}

/**
 * The plant's course from the start of the present step: a second-order Runge-Kutta step written as a polynomial in
 * time. The slopes at the start and at a probe a fixed time ahead fix it, so it does not depend on where the step ends.
 * That is not known until a gate edge ends it, and yet every look before then sees the values that will be kept.
 */
export class Step {
  readonly start = new OperatingPoint()
  readonly probe = new OperatingPoint()
  readonly losses = new Losses()
  /** From the start to the probe. */
  probeSeconds = 0
  /** The time that the methods below look at. A field, since V8 would box it as an argument. */
  lookSeconds = 0
  /** What `sample` found, laid out as `StepValue`. */
  readonly values = new Float64Array(STEP_VALUE_COUNT)

  // What the values depend on besides the two points.
  polePairs = 0
  brakeConductance = 0

  private inverseProbeSeconds = 0
  private readonly parabola = new Parabola()
  /** For `ahead`, which takes no arguments because V8 would box them. */
  private probeSlope = 0
  private readonly bridge: Bridge

  constructor(bridge: Bridge) {
    this.bridge = bridge
  }

  setProbeSeconds(seconds: number): void {
    this.probeSeconds = seconds
    this.inverseProbeSeconds = 1 / seconds
  }

  /** Sets the probe's state by an Euler step. */
  placeProbe(): void {
    const { start, probe, probeSeconds: ahead } = this
    probe.seconds = start.seconds + ahead
    probe.ia = start.ia + ahead * start.iaSlope
    probe.ib = start.ib + ahead * start.ibSlope
    probe.shortCurrent = start.shortCurrent + ahead * start.shortCurrentSlope
    probe.rotorAlpha = start.rotorAlpha + ahead * start.rotorAlphaSlope
    probe.rotorBeta = start.rotorBeta + ahead * start.rotorBetaSlope
    probe.speed = start.speed + ahead * start.acceleration
    probe.shaftAngle = start.shaftAngle + ahead * start.speed
    probe.vdc = start.vdc + ahead * start.vdcSlope
  }

  /** Fills in `values`. */
  sample(): void {
    const { start, probe, values, losses, bridge } = this
    const elapsed = this.lookSeconds - start.seconds
    const share = elapsed * this.inverseProbeSeconds
    // A state is its start plus these weights times its two slopes. What follows from states is interpolated.
    const late = 0.5 * elapsed * share
    const early = elapsed - late
    const ia = start.ia + early * start.iaSlope + late * probe.iaSlope
    const ib = start.ib + early * start.ibSlope + late * probe.ibSlope
    const ic = 0 - ia - ib
    const vdc = start.vdc + early * start.vdcSlope + late * probe.vdcSlope
    const constantAlpha = start.torqueConstantAlpha + share * (probe.torqueConstantAlpha - start.torqueConstantAlpha)
    const constantBeta = start.torqueConstantBeta + share * (probe.torqueConstantBeta - start.torqueConstantBeta)
    const shortTorque = start.shortTorque + share * (probe.shortTorque - start.shortTorque)

    values[IDC_START] = start.idc
    values[VC_START] = start.vc
    values[VB_START] = start.vb
    values[VA_START] = start.va
    values[SECONDS] = this.lookSeconds
    values[IA] = ia
    values[IB] = ib
    values[IC] = ic
    values[VDC] = vdc > 0 ? vdc : 0
    values[SPEED] = start.speed + early * start.acceleration + late * probe.acceleration
    values[ANGLE] = this.polePairs * (start.shaftAngle + early * start.speed + late * probe.speed)
    values[VA] = start.va + share * (probe.va - start.va)
    values[VB] = start.vb + share * (probe.vb - start.vb)
    values[VC] = start.vc + share * (probe.vc - start.vc)
    values[TORQUE] = constantAlpha * ia + constantBeta * (ia + 2 * ib) * INVERSE_SQRT3 - shortTorque
    if (bridge.openLeg === ALL_LEGS) keepBetweenKnees(bridge.legs, values)

    // What follows from the currents and the paths that they take.
    const meanVdc = 0.5 * (start.vdc + values[VDC])
    const a = bridge.a.path
    const b = bridge.b.path
    const c = bridge.c.path
    const conductionPower = a.meanPower(start.ia, ia) + b.meanPower(start.ib, ib) + c.meanPower(start.ic, ic)
    values[IDC] = a.rail * ia + b.rail * ib + c.rail * ic + bridge.shootThroughCurrent
    values[CONDUCTION] = losses.conduction + elapsed * conductionPower
    values[SWITCHING] = losses.switching
    values[SHOOT_THROUGH] = losses.shootThrough + elapsed * meanVdc * bridge.shootThroughCurrent
    values[BRAKE] = losses.brake + elapsed * meanVdc * meanVdc * this.brakeConductance
  }

  /** After `sample`: makes that the state at the start of the next step. */
  moveStart(): void {
    const { start, probe, values, losses } = this
    const elapsed = this.lookSeconds - start.seconds
    const late = 0.5 * elapsed * (elapsed * this.inverseProbeSeconds)
    const early = elapsed - late
    start.seconds = this.lookSeconds
    start.shaftAngle = start.shaftAngle + early * start.speed + late * probe.speed
    start.shortCurrent += early * start.shortCurrentSlope + late * probe.shortCurrentSlope
    start.rotorAlpha += early * start.rotorAlphaSlope + late * probe.rotorAlphaSlope
    start.rotorBeta += early * start.rotorBetaSlope + late * probe.rotorBetaSlope
    losses.brake = values[BRAKE]
    losses.shootThrough = values[SHOOT_THROUGH]
    losses.conduction = values[CONDUCTION]
    start.speed = values[SPEED]
    start.vdc = values[VDC]
    start.ib = values[IB]
    start.ia = values[IA]
  }

  // The courses ahead of the time looked at. Each call overwrites the parabola of the last.

  currentAhead(leg: number): Parabola {
    this.parabola.value = this.start.current(leg)
    this.parabola.slope = this.start.currentSlope(leg)
    this.probeSlope = this.probe.currentSlope(leg)
    return this.ahead()
  }

  vdcAhead(): Parabola {
    this.parabola.value = this.start.vdc
    this.parabola.slope = this.start.vdcSlope
    this.probeSlope = this.probe.vdcSlope
    return this.ahead()
  }

  speedAhead(): Parabola {
    this.parabola.value = this.start.speed
    this.parabola.slope = this.start.acceleration
    this.probeSlope = this.probe.acceleration
    return this.ahead()
  }

  shaftAngleAhead(): Parabola {
    this.parabola.value = this.start.shaftAngle
    this.parabola.slope = this.start.speed
    this.probeSlope = this.probe.speed
    return this.ahead()
  }

  /** Bends the parabola from the step's start to `probeSlope`, and moves it on to the time looked at. */
  private ahead(): Parabola {
    const { parabola } = this
    const { value, slope } = parabola
    const elapsed = this.lookSeconds - this.start.seconds
    const curve = 0.5 * (this.probeSlope - slope) * this.inverseProbeSeconds
    parabola.value = value + elapsed * (slope + elapsed * curve)
    parabola.slope = slope + 2 * elapsed * curve
    parabola.curve = curve
    return parabola
  }

  save(): StepState {
    const numbersOf = (record: object): Record<string, number> => ({ ...record })
    const { start, probe, losses, probeSeconds } = this
    return { start: numbersOf(start), probe: numbersOf(probe), losses: numbersOf(losses), probeSeconds }
  }

  restore({ start, probe, losses, probeSeconds }: StepState): void {
    Object.assign(this.start, start)
    Object.assign(this.probe, probe)
    Object.assign(this.losses, losses)
    this.setProbeSeconds(probeSeconds)
  }
}
