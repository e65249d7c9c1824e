import * as z from 'zod'
import { parseNumber } from '../../emulator/toolchain/numbers.ts'
import { quantity, type QuantitySchema } from './quantity.ts'

/** Beyond this a state count would lose its last digits in a time in seconds. */
export const LONGEST_SECONDS = 1e6

export function time(title: string, description: string): QuantitySchema {
  return quantity({ title, description, unit: 's', min: 0, max: LONGEST_SECONDS })
}

/** A whole number, also in the assembler's notation. */
export function integer(title: string, description: string, min: number, max: number): QuantitySchema {
  const message = `expected a whole number from ${min} to ${max}`
  return z
    .union([z.number(), z.string()], { error: message })
    .transform((input, context) => {
      const value = typeof input === 'number' ? input : parseNumber(input.trim())
      if (value !== undefined && Number.isInteger(value) && value >= min && value <= max) return value
      context.issues.push({ code: 'custom', input, message: `${message}, got ${input}` })
      return z.NEVER
    })
    .meta({ title, description, unit: '', min, max, integer: true })
}

export function address(title: string, description: string): QuantitySchema {
  return integer(title, description, 0, 0xffff)
}

/** One item or several; parses to a list. */
export function oneOrMore<Output, Input>(item: z.ZodType<Output, Input>): z.ZodType<Output[], Input | Input[]> {
  return z.union([z.array(item), item.transform((one) => [one])])
}

/** Text that YAML may have read as a number. */
export const textSchema = z.union([z.string(), z.number().transform(String)], { error: 'expected text' })

export const fileSchema = z.string().min(1, 'expected a file name').describe('Relative to the scenario file.')

export const pinSchema = z.string().describe('A pin, by port name (P2.0) or function (EPA0, WG1_N, ACH3).')

export const levelSchema = z.literal([0, 1], { error: 'expected 0 or 1' })
