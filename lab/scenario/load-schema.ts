import type * as z from 'zod'
import { group, ranged } from './plant-fields.ts'

const TORQUE: [number, number] = [0, 1e5]
const SPEED: [number, number] = [-2e4, 2e4]

/** Every key has a default: `{}` is a free shaft at rest. */
export const loadSchema = group('Load', 'What the shaft drives. Speeds are mechanical.', {
  torque: ranged('Load torque', 'Opposes motion, and holds a standing rotor without driving it.', 'Nm', TORQUE).default(
    0,
  ),
  activeTorque: ranged(
    'Active torque',
    'Always pulls towards negative speed, like a hoist.',
    'Nm',
    [-1e5, 1e5],
  ).default(0),
  fanTorque: ranged('Fan torque', 'At the fan speed. It grows with the square of speed.', 'Nm', TORQUE).default(0),
  fanSpeed: ranged('Fan speed', 'Where the fan torque is reached.', 'rad/s', [0.1, 2e4]).default(50 * Math.PI),
  viscousFriction: ranged('Viscous friction', 'Added to the motor’s own.', 'Nm s/rad', [0, 1e4]).default(0),
  inertia: ranged('Inertia', 'Added to the rotor’s own.', 'kg m²', [0, 1e6]).default(0),
  imposedSpeed: ranged('Imposed speed', 'Held whatever the torque; null frees the shaft.', 'rad/s', SPEED)
    .nullable()
    .default(null),
  initialSpeed: ranged('Initial speed', 'At time zero.', 'rad/s', SPEED).default(0),
  initialAngle: ranged('Initial angle', 'Electrical, from phase a to the magnet axis.', 'rad', [-1000, 1000]).default(
    0,
  ),
})

export type Load = z.output<typeof loadSchema>
