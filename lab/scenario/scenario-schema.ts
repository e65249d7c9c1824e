import * as z from 'zod'
import { boardSchema } from './board-schema.ts'
import { captureSchema } from './capture-schema.ts'
import { chipSchema } from './chip-schema.ts'
import { address, fileSchema, integer, LONGEST_SECONDS, oneOrMore, textSchema } from './common-schema.ts'
import { deviceSchema, terminalSchema } from './device-schema.ts'
import { eventSchema } from './event-schema.ts'
import { expectationSchema } from './expectation-schema.ts'
import { loadSchema } from './load-schema.ts'
import { motorSchema } from './motor-schema.ts'
import { overrideSchema } from './override-schema.ts'
import { controlsSchema, panelSchema } from './panel-schema.ts'
import { quantity } from './quantity.ts'
import { wiringSchema } from './wiring-schema.ts'

export const SCENARIO_FORMAT = 1

const placedFileSchema = z.strictObject({
  file: fileSchema,
  base: address('Base', 'Where a raw dump belongs. By default it is told from the CCBs and vectors.').optional(),
  offset: integer('Offset', 'How many bytes of a raw dump to skip.', 0, 0xffffff).optional(),
})
export type FirmwareFile = z.output<typeof placedFileSchema>

const firmwareFileSchema = z.union([fileSchema.transform((file): FirmwareFile => ({ file })), placedFileSchema])

const wiredBoardSchema = boardSchema.extend({ wiring: wiringSchema.prefault({}) }).meta({ ...boardSchema.meta() })

/** The parts of a scenario that can change while it runs. */
export const LIVE_SECTIONS = {
  board: wiredBoardSchema,
  motor: motorSchema,
  load: loadSchema,
  controls: controlsSchema,
  override: overrideSchema,
}

/** A scenario whose presets have been written out. */
export const scenarioSchema = z.strictObject({
  format: integer('Format', 'The version of the scenario format.', 1, SCENARIO_FORMAT).default(SCENARIO_FORMAT),
  title: textSchema.optional(),
  description: textSchema.optional(),
  firmware: oneOrMore(firmwareFileSchema)
    .refine((files) => files.length > 0, 'name at least one file')
    .transform((files) => files.filter(({ file }) => file !== 'none'))
    .describe('Assembly source, Intel HEX or a raw dump; several are linked or joined. none holds the chip in reset.'),
  symbols: oneOrMore(fileSchema).default([]).describe('Maps, listings or "name = address" files, for an image.'),
  define: z
    .record(
      z.string(),
      z.union([integer('Value', 'Of the constant.', -0x80000000, 0xffffffff), z.boolean().transform(Number)]),
    )
    .default({})
    .describe('Assembly-time constants. Each replaces an EQU of its name.'),
  chip: chipSchema.prefault({}),
  board: wiredBoardSchema.nullable(),
  motor: motorSchema.nullable(),
  load: loadSchema.prefault({}),
  panel: panelSchema.default({}),
  controls: controlsSchema.prefault({}),
  devices: z.array(deviceSchema).default([]).describe('Parts on the board that the firmware talks to.'),
  terminal: terminalSchema.optional(),
  duration: quantity({
    title: 'Duration',
    description: 'Of a headless run. The workbench runs on past it.',
    unit: 's',
    min: 0,
    max: LONGEST_SECONDS,
  }).default(1),
  override: overrideSchema.prefault({}),
  captures: z
    .array(captureSchema)
    .default([])
    .describe('Exports of an oscilloscope or logic analyser, and their uses.'),
  events: z.array(eventSchema).default([]),
  expect: z.array(expectationSchema).default([]),
})

/** Complete, and in SI units. */
export type Scenario = z.output<typeof scenarioSchema>
