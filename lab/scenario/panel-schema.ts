import * as z from 'zod'
import { levelSchema, pinSchema } from './common-schema.ts'
import { quantity } from './quantity.ts'

const nameSchema = z
  .string()
  .regex(/^[A-Za-z_][\w-]*$/, 'a name has letters, digits, _ and -, and starts with a letter')

const panelItemSchema = z.strictObject({
  kind: z.enum(['potentiometer', 'button', 'led']),
  pin: pinSchema,
  activeLevel: levelSchema
    .default(0)
    .describe('The level of a pressed button or a lit LED. A resistor holds a released button at the other.'),
})

export const panelSchema = z
  .record(nameSchema, panelItemSchema)
  .meta({ title: 'Panel', description: 'Potentiometers, buttons and LEDs on pins, by a name of your choice.' })

const positionSchema = quantity({
  title: 'Position',
  description: 'A potentiometer from 0 to 1; a button is 1 while pressed.',
  unit: '',
  min: 0,
  max: 1,
})

export const controlsSchema = z
  .object({ potentiometer: positionSchema.default(0.5) })
  .catchall(z.union([positionSchema, z.boolean().transform(Number)]))
  .meta({ title: 'Controls', description: "The board's potentiometer, and those and the buttons of the panel." })
