import * as z from 'zod'
import { fileSchema, integer, pinSchema } from './common-schema.ts'
import { quantity } from './quantity.ts'

const eeprom = {
  contents: z
    .union([z.array(integer('Byte', 'Of the contents.', 0, 0xff)), fileSchema])
    .optional()
    .describe('From address 0: a list of bytes, or a raw or Intel HEX file. The rest is erased.'),
  writeCycle: quantity({
    title: 'Write cycle',
    description: 'How long it is busy.',
    unit: 's',
    min: 0,
    max: 1,
  }).default(0.005),
}

export const deviceSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('93C46'),
    pins: z.strictObject({ cs: pinSchema, sk: pinSchema, di: pinSchema, do: pinSchema }),
    wordBits: z.literal([8, 16]).default(16),
    ...eeprom,
  }),
  z.strictObject({
    kind: z.literal('24C02'),
    pins: z.strictObject({ scl: pinSchema, sda: pinSchema }),
    address: integer('Address', 'The levels on A2:0.', 0, 7).default(0),
    ...eeprom,
  }),
])

export const terminalSchema = z
  .strictObject({
    baud: quantity({ title: 'Baud rate', description: 'Bits a second.', unit: 'Bd', min: 1 }).default(9600),
    txd: pinSchema.optional().describe("Where the chip transmits. With neither pin named, the MH's TXD0."),
    rxd: pinSchema.optional().describe("Where the chip receives. With neither pin named, the MH's RXD0."),
    dataBits: z.literal([5, 6, 7, 8, 9]).default(8),
    parity: z.enum(['none', 'even', 'odd']).default('none'),
    stopBits: z.literal([1, 2]).default(1),
  })
  .meta({ title: 'Terminal', description: 'An asynchronous serial terminal on any two pins.' })
