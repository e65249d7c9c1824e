import * as z from 'zod'
import { address, integer, levelSchema } from './common-schema.ts'
import { quantity } from './quantity.ts'

/** Takes `MC`, `mc` or a part number such as `87C196MC`. */
const variantSchema = z.preprocess(
  (name) => (typeof name === 'string' ? name.toUpperCase().replace(/^\w?8\wC196/, '') : name),
  z.enum(['MC', 'MD', 'MH']),
)

const regionSchema = z.strictObject({
  kind: z.enum(['rom', 'ram', 'input', 'output']).describe('input and output are latches.'),
  name: z.string().optional().describe('Makes a latch a signal of that name.'),
  address: address('Address', 'Of its first byte.'),
  size: integer('Size', 'In bytes. A latch needs none.', 1, 0x10000).optional(),
  width: z.literal([8, 16]).optional().describe('Of its data bus, in bits.'),
  waitStates: integer('Wait states', 'How long it holds READY low.', 0, 255).optional(),
})

export const chipSchema = z
  .strictObject({
    variant: variantSchema.default('MC'),
    clock: quantity({
      title: 'Clock',
      description: 'At XTAL1. A state time is two of its periods.',
      unit: 'Hz',
      min: 100e3,
      max: 100e6,
    }).default(16e6),
    ea: z
      .union([levelSchema, z.enum(['low', 'high']).transform((level) => (level === 'low' ? 0 : 1))])
      .optional()
      .describe('The level of EA#: 0 runs from external memory. By default, as the firmware suggests.'),
    memory: z.array(regionSchema).optional().describe('External memory. Without it, RAM answers at every address.'),
    vref: quantity({ title: 'VREF', description: 'Full scale of the A/D.', unit: 'V', min: 1, max: 6 }).default(5),
    vpp: quantity({
      title: 'VPP',
      description: '12.5 V lets firmware program the OTPROM.',
      unit: 'V',
      min: 0,
      max: 14,
    }).default(5),
  })
  .meta({ title: 'Chip' })
