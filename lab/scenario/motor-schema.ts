import * as z from 'zod'
import {
  bldcFromNameplate,
  inductionFromNameplate,
  pmsmFromNameplate,
  type MotorParameters,
} from '../../plant-models/index.ts'
import { flag, group, ranged, whole } from './plant-fields.ts'

const RESISTANCE: [number, number] = [0, 1e6]
const INDUCTANCE: [number, number] = [1e-9, 1000]
const FLUX: [number, number] = [0, 100]
const TURN: [number, number] = [-2 * Math.PI, 2 * Math.PI]
const PER_PHASE = 'Per phase of the equivalent star: half of what is measured between two terminals.'

const polePairs = whole('Pole pairs', 'Half the number of poles.', [1, 100])
const inertia = ranged('Inertia', 'Of the rotor alone.', 'kg m²', [1e-10, 1e6])
const statorResistance = ranged('Stator resistance', PER_PHASE, 'Ω', RESISTANCE)

const hall = {
  fitted: flag('Fitted', 'Whether the motor has Hall sensors.'),
  offset: ranged('Offset', 'Electrical. Positive is late at positive speed.', 'rad', TURN).default(0),
}
const HALL_HELP = 'Three lines, 120 electrical degrees apart, that change where six-step drive commutates.'

const shaft = {
  polePairs: polePairs.optional(),
  inertia: inertia.optional(),
  viscousFriction: ranged('Viscous friction', 'Torque per mechanical rad/s.', 'Nm s/rad', [0, 1e4]).default(0),
  coulombFriction: ranged('Coulomb friction', 'The same at any speed, and at rest.', 'Nm', [0, 1e5]).default(0),
  encoder: group('Encoder', 'Incremental, with an index. A leads B at positive speed.', {
    lines: whole('Lines', 'A revolution, each of four counts; 0 for no encoder.', [0, 100_000]).default(512),
    indexAngle: ranged('Index angle', 'Mechanical, from where the magnet axis is on phase a.', 'rad', TURN).default(0),
  }).prefault({}),
  hall: group('Hall sensors', HALL_HELP, { ...hall, fitted: hall.fitted.default(false) }).prefault({}),
  tachometer: group('Tachometer', 'A square wave that does not tell the direction.', {
    pulses: whole('Pulses', 'A revolution; 0 for no tachometer.', [0, 100_000]).default(0),
  }).prefault({}),
}

const NAMEPLATE_HELP = 'Rated values, from which the parameters that are not given are estimated.'
const nameplate = {
  power: ranged('Rated power', 'At the shaft.', 'W', [0.01, 1e7]),
  voltage: ranged('Rated voltage', 'Line to line, rms.', 'V', [0.1, 10e3]),
  current: ranged('Rated current', 'In a line, rms.', 'A', [1e-3, 1e5]),
  speed: ranged('Rated speed', 'Mechanical, at rated load.', 'rad/s', [0.1, 2e4]),
}

const inductionCircuit = z.object({
  statorResistance,
  rotorResistance: ranged('Rotor resistance', 'Per phase of the T circuit, referred to the stator.', 'Ω', RESISTANCE),
  statorLeakageInductance: ranged('Stator leakage inductance', 'Per phase of the T circuit.', 'H', INDUCTANCE),
  rotorLeakageInductance: ranged('Rotor leakage inductance', 'Per phase, referred to the stator.', 'H', [0, 1000]),
  magnetizingInductance: ranged('Magnetizing inductance', 'Per phase of the T circuit.', 'H', INDUCTANCE),
})
const pmsmCircuit = z.object({
  statorResistance,
  dInductance: ranged('d-axis inductance', 'Per phase, along the magnet.', 'H', INDUCTANCE),
  qInductance: ranged('q-axis inductance', 'Per phase, across the magnet.', 'H', INDUCTANCE),
  magnetFlux: ranged('Magnet flux', 'Peak phase EMF per electrical rad/s.', 'Wb', FLUX),
})
const rlCircuit = z.object({
  resistance: ranged('Resistance', PER_PHASE, 'Ω', RESISTANCE),
  inductance: ranged('Inductance', PER_PHASE, 'H', INDUCTANCE),
})
const bldcCircuit = rlCircuit.extend({
  emfConstant: ranged('EMF constant', 'The flat of the phase EMF, per electrical rad/s.', 'Wb', FLUX),
})

/** A motor as it is written: a nameplate may stand in for any of its circuit. */
export const motorInputSchema = z.discriminatedUnion('kind', [
  group('Induction motor', 'A squirrel-cage machine.', {
    kind: z.literal('induction'),
    ...inductionCircuit.partial().shape,
    ...shaft,
    nameplate: group('Nameplate', NAMEPLATE_HELP, {
      ...nameplate,
      frequency: ranged('Rated frequency', 'Of the supply.', 'Hz', [1, 5000]).default(50),
      powerFactor: ranged('Power factor', 'cos φ at rated load.', '', [0.3, 0.97]).default(0.8),
    }).optional(),
  }),
  group('Permanent-magnet synchronous motor', 'Sinusoidal EMF. It is salient if its two inductances differ.', {
    kind: z.literal('pmsm'),
    ...pmsmCircuit.partial().shape,
    ...shaft,
    nameplate: group('Nameplate', NAMEPLATE_HELP, nameplate).optional(),
  }),
  group('Brushless DC motor', 'Trapezoidal EMF with flats of 120 degrees.', {
    kind: z.literal('bldc'),
    ...bldcCircuit.partial().shape,
    ...shaft,
    hall: group('Hall sensors', HALL_HELP, { ...hall, fitted: hall.fitted.default(true) }).prefault({}),
    nameplate: group('Nameplate', NAMEPLATE_HELP, {
      ...nameplate,
      voltage: ranged('Rated voltage', 'Of the DC supply.', 'V', [0.1, 10e3]),
      current: ranged('Rated current', 'The flat of the phase current.', 'A', [1e-3, 1e5]),
    }).optional(),
  }),
  group('RL load', 'Three equal branches in star.', { kind: z.literal('rl'), ...rlCircuit.shape }),
])

export type MotorInput = z.input<typeof motorInputSchema>
type WrittenMachine = Exclude<z.output<typeof motorInputSchema>, { kind: 'rl' }>

/** Parses to the motor's full parameters: a nameplate is used up. */
export const motorSchema: z.ZodType<MotorParameters, MotorInput> = motorInputSchema
  .transform((motor, context) => (motor.kind === 'rl' ? motor : complete(motor, context)))
  .meta({ title: 'Motor', description: 'The machine on the inverter’s outputs.' })

const CIRCUITS = { induction: inductionCircuit, pmsm: pmsmCircuit, bldc: bldcCircuit }

function complete(motor: WrittenMachine, context: z.RefinementCtx): MotorParameters {
  const refuse = (key: string, message: string): never => {
    context.issues.push({ code: 'custom', input: motor, path: [key], message })
    return z.NEVER
  }
  const { nameplate, ...given } = motor
  const circuit = CIRCUITS[motor.kind].shape
  if (nameplate !== undefined && Object.keys(circuit).every((key) => key in given)) {
    return refuse(
      'nameplate',
      'would change nothing, as the whole circuit is given; leave out the preset or the circuit',
    )
  }
  if (nameplate !== undefined && motor.kind !== 'induction' && motor.polePairs === undefined) {
    return refuse('polePairs', 'is missing, and the nameplate does not tell it')
  }

  const merged: Record<string, unknown> = { ...estimate(motor), ...given }
  for (const [key, schema] of Object.entries<z.ZodType>({ ...circuit, polePairs, inertia })) {
    if (merged[key] === undefined) refuse(key, 'is missing; give it, or a nameplate')
    else if (!schema.safeParse(merged[key]).success) return refuse('nameplate', implausible(key))
  }
  // Every key that the written form leaves optional has just been checked.
  return merged as unknown as MotorParameters
}

function estimate(motor: WrittenMachine): object {
  if (motor.nameplate === undefined) return {}
  if (motor.kind === 'induction') return inductionFromNameplate(motor.nameplate)
  const fromNameplate = motor.kind === 'pmsm' ? pmsmFromNameplate : bldcFromNameplate
  return fromNameplate(motor.nameplate, motor.polePairs ?? 1)
}

function implausible(key: string): string {
  const advice = 'the power must be less than the input, an induction motor must slip, and a speed in rpm must say so'
  return `gives no plausible ${key}: ${advice}`
}
