import * as z from 'zod'
import { formatQuantity, parseQuantity, type Unit } from '../protocol/units.ts'

/** One numeric setting, declared once for validation, the JSON Schema and the workbench's forms. */
export interface QuantitySpec {
  title: string
  /** Says the convention too: per phase or line to line, peak or rms. */
  description: string
  unit: Unit
  /** Inclusive limits, in the SI unit. */
  min?: number
  max?: number
  integer?: boolean
}

export type QuantitySchema = z.ZodType<number, number | string>

/** A plain SI number, or a number with a unit. Parses to the SI number, so a parsed scenario parses again. */
export function quantity(spec: QuantitySpec): QuantitySchema {
  return z
    .union([z.number(), z.string()], { error: `expected ${wanted(spec)}` })
    .transform((input, context) => {
      const value = typeof input === 'number' ? input : parseQuantity(input, spec.unit)
      const message = value === undefined ? `expected ${wanted(spec)}, got "${input}"` : rangeProblem(value, spec)
      if (message !== undefined) context.issues.push({ code: 'custom', input, message })
      return value ?? z.NEVER
    })
    .meta({ ...spec })
}

function wanted({ unit }: QuantitySpec): string {
  return unit === '' ? 'a number' : `a number in ${unit}`
}

function rangeProblem(value: number, { unit, min, max, integer }: QuantitySpec): string | undefined {
  const got = `got ${formatQuantity(value, unit, 6)}`
  if (integer === true && !Number.isInteger(value)) return `must be a whole number, ${got}`
  if (min !== undefined && value < min) return `must be at least ${formatQuantity(min, unit, 6)}, ${got}`
  if (max !== undefined && value > max) return `must be at most ${formatQuantity(max, unit, 6)}, ${got}`
  return undefined
}
