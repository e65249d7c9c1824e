import * as z from 'zod'
import { SWITCH_NAMES } from '../../plant-models/index.ts'
import { channelMappingSchema } from '../capture/mapping.ts'
import { fileSchema, pinSchema, textSchema } from './common-schema.ts'
import { quantity } from './quantity.ts'

const USES = ['pin', 'analog', 'gate', 'overlay'] as const

const capturedChannelSchema = channelMappingSchema
  .extend({
    channel: textSchema.describe('Its name in the file, as "phase196 capture" lists it.'),
    pin: pinSchema.optional().describe('Into the chip: drives this input pin.'),
    analog: pinSchema.optional().describe('Into the chip: the voltage at this A/D input.'),
    gate: z.enum(SWITCH_NAMES).optional().describe('Into the inverter: turns this switch on while it is 1.'),
    overlay: z.string().optional().describe('Beside the simulation: is compared with this signal.'),
  })
  .refine((channel) => USES.some((use) => channel[use] !== undefined), `needs one of ${USES.join(', ')}`)

export const captureSchema = z.strictObject({
  file: fileSchema,
  shift: channelMappingSchema.shape.shift,
  step: quantity({
    title: 'Step',
    description: "The time between rows, in place of the file's own times.",
    unit: 's',
    min: 1e-12,
  }).optional(),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark, where the file leaves it in doubt.'),
  channels: z.array(capturedChannelSchema).min(1, 'name at least one channel'),
})
