import * as z from 'zod'
import { didYouMean } from '../../emulator/text/suggest.ts'
import { ENCODER_CHANNELS, PHASE_NAMES, PHASE_PAIRS, SWITCH_NAMES, type Fault } from '../../plant-models/index.ts'
import { choice, group, ranged } from './plant-fields.ts'

const phase = choice('Phase', 'The phase that it strikes.', PHASE_NAMES).default('a')
const phases = choice('Phases', 'The two phases that it strikes.', PHASE_PAIRS).default('ab')
const switchName = choice('Switch', 'Its phase, then h for the high side or l for the low.', SWITCH_NAMES).default('ah')

const FAULTS = [
  group('Locked rotor', 'Stops the shaft at once, and holds it.', { kind: z.literal('locked-rotor') }),
  group('Open phase', 'Breaks the wire from one leg to the motor.', { kind: z.literal('open-phase'), phase }),
  group('Phase-to-phase short', 'Joins two of the motor’s terminals.', {
    kind: z.literal('phase-short'),
    phases,
    resistance: ranged('Resistance', 'Of the whole loop.', 'Ω', [0, 1e6]).default(0.1),
    inductance: ranged('Inductance', 'Of the whole loop.', 'H', [1e-8, 100]).default(10e-6),
  }),
  group('Swapped phases', 'Crosses two of the motor’s wires.', { kind: z.literal('swapped-phases'), phases }),
  group('Switch stuck on', 'It conducts whatever its gate says.', {
    kind: z.literal('switch-stuck-on'),
    switch: switchName,
  }),
  group('Switch stuck off', 'It never conducts; its diode still does.', {
    kind: z.literal('switch-stuck-off'),
    switch: switchName,
  }),
  group('Bus sag', 'Lowers the supply.', {
    kind: z.literal('bus-sag'),
    level: ranged('Level', 'The supply as a share of its normal voltage.', '', [0, 1]).default(0.6),
  }),
  group('Bus surge', 'Raises the supply.', {
    kind: z.literal('bus-surge'),
    level: ranged('Level', 'The supply as a share of its normal voltage.', '', [1, 10]).default(1.4),
  }),
  group('Encoder channel lost', 'The line stays low.', {
    kind: z.literal('encoder-lost'),
    channel: choice('Channel', 'The line that is lost.', ENCODER_CHANNELS).default('a'),
  }),
  group('Encoder channels swapped', 'Crosses A and B.', { kind: z.literal('encoder-swapped') }),
  group('Hall sensor stuck', 'The line stays at one level.', {
    kind: z.literal('hall-stuck'),
    phase,
    level: z.literal([0, 1]).meta({ title: 'Level', description: 'The level that it stays at.' }).default(0),
  }),
  group('Glitch on the fault line', 'One pulse, with no fault behind it.', {
    kind: z.literal('fault-glitch'),
    width: ranged('Width', 'Of the pulse.', 's', [1e-9, 10]).default(2e-6),
  }),
] as const

export const FAULT_KINDS = FAULTS.map((fault) => fault.shape.kind.value)

function unknownFault(name: unknown): string {
  const hint = typeof name === 'string' ? didYouMean(name, FAULT_KINDS) : ''
  return `expected one of the faults ${FAULT_KINDS.join(', ')}${hint}`
}

/** A fault with its details, each of which has a default. */
export const faultDetailsSchema = z.discriminatedUnion('kind', FAULTS, {
  error: ({ input }) => unknownFault(input instanceof Object && 'kind' in input ? input.kind : undefined),
})

/** A fault's name, or an object with its `kind` and details. Parses to the object. */
export const faultSchema: z.ZodType<Fault> = z
  .preprocess((input) => (typeof input === 'string' ? { kind: input } : input), faultDetailsSchema)
  .meta({ title: 'Fault', description: 'A fault’s name, or an object with its kind and details.' })
