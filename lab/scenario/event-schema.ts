import * as z from 'zod'
import { integer, oneOrMore, textSchema, time } from './common-schema.ts'
import { faultSchema } from './fault-schema.ts'
import { quantity } from './quantity.ts'

const voltsSchema = quantity({ title: 'Voltage', description: 'At the A/D input.', unit: 'V', min: -100, max: 100 })

const actionShape = {
  set: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('New values for keys under load, controls, override, board or motor. null clears an override.'),
  over: time('Over', 'Moves the numbers in "set" there in a straight ramp of this length.').optional(),
  write: z
    .record(z.string(), integer('Value', 'Signed or unsigned.', -0x80000000, 0xffffffff))
    .optional()
    .describe('Values for firmware variables, SFRs or addresses, written between two instructions.'),
  fault: oneOrMore(faultSchema).optional().describe('Begins a fault.'),
  clear: oneOrMore(z.string()).optional().describe('Ends the faults of this kind, or "all".'),
  pin: z
    .record(z.string(), z.literal([0, 1, 'release'], { error: 'expected 0, 1 or release' }))
    .optional()
    .describe('Overrules what the board drives onto an input, until it is set to release.'),
  analog: z
    .record(z.string(), z.union([z.literal('release'), voltsSchema]))
    .optional()
    .describe('Overrules the voltage at an A/D input, until it is set to release.'),
  serial: textSchema.optional().describe('Text for the terminal to send.'),
}

function checkAction(action: Record<string, unknown>, context: z.RefinementCtx): void {
  const verbs = Object.keys(actionShape).filter((key) => key !== 'over')
  if (verbs.every((verb) => action[verb] === undefined)) context.addIssue(`needs one of ${verbs.join(', ')}`)
  if (action.over !== undefined && action.set === undefined) context.addIssue('"over" needs "set"')
}

/** Something done to the rig: by a user, now; or by a scenario, at a time. */
export const actionSchema = z.strictObject(actionShape).superRefine(checkAction)

export const eventSchema = z
  .strictObject({ at: time('At', 'From the start of the run.'), ...actionShape })
  .superRefine(checkAction)

export type Action = z.input<typeof actionSchema>
/** With numbers in SI units. */
export type ParsedAction = z.output<typeof actionSchema>
export type ScenarioEvent = z.output<typeof eventSchema>
