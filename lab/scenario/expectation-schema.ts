import * as z from 'zod'
import { MEASURE_NAMES } from '../protocol/measures.ts'
import { integer, textSchema, time } from './common-schema.ts'
import { quantity } from './quantity.ts'

/** These need more than the signal that is named: its whole leg, or its overlay. */
export const RIG_MEASURE_NAMES = ['dead-time', 'overlap', 'commanded', 'voltage-loss', 'difference'] as const

const common = {
  name: textSchema.optional().describe('Shown in reports. By default it is made from the other keys.'),
  from: time('From', 'The start of the window. By default the start of the run.').optional(),
  to: time('To', 'The end of the window. By default the end of the run.').optional(),
}

/** Its unit depends on the signal and the measure, so it is read once those are known. */
const limitSchema = z.union([z.number(), z.string()], { error: 'expected a number, with or without a unit' })

const signalExpectationSchema = z.strictObject({
  ...common,
  signal: z.string().describe('A signal of the plant, a pin, an SFR or a variable.'),
  measure: z
    .enum([...MEASURE_NAMES, ...RIG_MEASURE_NAMES])
    .optional()
    .describe('Without one, every value in the window must be within limits.'),
  at: time('At', 'Checks the value at one moment, instead of over a window.').optional(),
  harmonic: integer('Harmonic', 'The order, for the measure "harmonic".', 1, 1000).optional(),
  fundamental: quantity({
    title: 'Fundamental',
    description: 'For measures over whole periods. By default it is found from the signal.',
    unit: 'Hz',
    min: 1e-3,
  }).optional(),
  min: limitSchema.optional().meta({ title: 'At least', description: 'With or without a unit: 1450 rpm.' }),
  max: limitSchema.optional().meta({ title: 'At most' }),
  equals: limitSchema.optional(),
  tolerance: limitSchema.optional().describe('How far from "equals" it may be; also as a share of it, such as 2 %.'),
})

const countSchema = integer('Count', 'Occurrences in the window.', 0, Number.MAX_SAFE_INTEGER)

const findingExpectationSchema = z.strictObject({
  ...common,
  finding: z.string().describe('A kind of finding; "any"; or "other" for the kinds that no expectation names.'),
  count: countSchema.optional(),
  min: countSchema.optional().meta({ title: 'At least' }),
  max: countSchema.optional().meta({ title: 'At most' }),
})

const serialExpectationSchema = z.strictObject({
  ...common,
  serial: textSchema.describe('Text that the terminal must receive in the window.'),
})

/** By the key that tells them apart. */
export const EXPECTATION_KINDS = {
  signal: signalExpectationSchema,
  finding: findingExpectationSchema,
  serial: serialExpectationSchema,
}

export const expectationSchema = z.union([signalExpectationSchema, findingExpectationSchema, serialExpectationSchema], {
  error: 'expected an expectation, such as { signal: speed, measure: mean, min: 1450 rpm }',
})

export type SignalExpectation = z.output<typeof signalExpectationSchema>
export type FindingExpectation = z.output<typeof findingExpectationSchema>
export type SerialExpectation = z.output<typeof serialExpectationSchema>
export type Expectation = z.output<typeof expectationSchema>
