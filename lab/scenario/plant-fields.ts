import * as z from 'zod'
import type { Unit } from '../protocol/units.ts'
import { quantity, type QuantitySchema } from './quantity.ts'

// Short forms that let the board, motor, load and fault schemas read as tables, a setting to a line.

type Limits = readonly [min: number, max: number]

export function ranged(title: string, description: string, unit: Unit, [min, max]: Limits): QuantitySchema {
  return quantity({ title, description, unit, min, max })
}

export function whole(title: string, description: string, [min, max]: Limits): QuantitySchema {
  return quantity({ title, description, unit: '', min, max, integer: true })
}

export function flag(title: string, description: string): z.ZodBoolean {
  return z.boolean().meta({ title, description })
}

export function choice<const Option extends string>(
  title: string,
  description: string,
  options: readonly Option[],
): z.ZodEnum<{ [Name in Option]: Name }> {
  return z.enum(options).meta({ title, description })
}

export function group<Shape extends z.ZodRawShape>(
  title: string,
  description: string,
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape).meta({ title, description })
}
