import * as z from 'zod'
import { InputError } from '../../emulator/text/input-error.ts'
import { parseNumber } from '../../emulator/toolchain/numbers.ts'
import { parseQuantity, type Unit } from '../protocol/units.ts'
import { parseKeyPath, type KeyPath } from '../scenario/key-path.ts'
import { parseChange } from '../scenario/parse-scenario.ts'
import { scenarioSchema } from '../scenario/scenario-schema.ts'

export const MOST_POINTS = 10_000

/** A scenario key and the values that it takes in turn. */
export interface Axis {
  key: string
  /** Of those values that are numbers. */
  unit: Unit
  values: readonly unknown[]
}

/** A last value that misses TO by less than this share of a step misses it only by rounding. */
const ROUNDING_STEPS = 1e-9

/** Reads `KEY=FROM:TO:STEP` or `KEY=A,B,C`. Whether the scenario accepts the values is not checked here. */
export function parseAxis(text: string): Axis {
  const [key, written = ''] = text.split(/=(.*)/s).map((part) => part.trim())
  const path = parseKeyPath(key)
  try {
    if (path.length === 0 || written === '') throw new InputError({ message: 'expected KEY=FROM:TO:STEP or KEY=A,B,C' })
    const unit = unitAt(scenarioSchema, path)
    const isRange = /^[-+−.\d][^{[]*:/.test(written)
    return { key, unit: unit ?? '', values: isRange ? rangeOf(written, unit ?? '') : listOf(written, unit) }
  } catch (error) {
    throw error instanceof InputError ? new InputError({ message: `--vary ${text}: ${error.message}` }) : error
  }
}

/** From `from` towards `to`, whatever the sign of `step`. */
export function stepsOf(from: number, to: number, step: number, most: number): number[] {
  if (step === 0) throw new InputError({ message: 'the step cannot be 0' })
  const count = Math.floor(Math.abs((to - from) / step) + ROUNDING_STEPS) + 1
  if (count > most) throw new InputError({ message: `that is more than ${most} points; take a longer step` })
  const stride = Math.sign(to - from) * Math.abs(step)
  return Array.from({ length: count }, (_, index) => {
    const value = from + index * stride
    // Rounded, 0.5 µs + 3 × 0.25 µs is the very number that `1.25us` gives.
    return Math.abs(value) < ROUNDING_STEPS * Math.abs(step) ? 0 : Number(value.toPrecision(14))
  })
}

function rangeOf(written: string, unit: Unit): unknown[] {
  const parts = written.split(':').map((part) => part.trim())
  if (parts.length !== 3) throw new InputError({ message: 'a range is FROM:TO:STEP, such as 0.5us:3us:0.25us' })
  // Where the schema names no unit, the range is counted in the step's, and the scenario judges the values.
  const suffix = unit === '' && numberIn(parts[2], unit) === undefined ? parts[2].replace(/^[-+\d.\s]*/, '') : ''
  const [from, to, step] = parts.map((part) => {
    const value = numberIn(part.endsWith(suffix) ? part.slice(0, part.length - suffix.length) : part, unit)
    if (value !== undefined) return value
    const wanted = `a number${unit + suffix === '' ? '' : ` in ${unit}${suffix}`}`
    throw new InputError({ message: `expected ${wanted}, got "${part}"` })
  })
  return stepsOf(from, to, step, MOST_POINTS).map((value) => (suffix === '' ? value : `${value} ${suffix}`))
}

function listOf(written: string, unit: Unit | undefined): unknown[] {
  let items: unknown
  try {
    items = parseChange(`list=[${written}]`)[1]
  } catch {
    items = undefined
  }
  if (!Array.isArray(items)) throw new InputError({ message: 'expected values with commas between them' })
  return items.map((item) => (typeof item === 'string' && unit !== undefined ? (numberIn(item, unit) ?? item) : item))
}

function numberIn(text: string, unit: Unit): number | undefined {
  return parseQuantity(text, unit) ?? (unit === '' ? parseNumber(text) : undefined)
}

/** The unit that a schema declares for the quantity at `path`. */
function unitAt(schema: z.core.$ZodType, path: KeyPath): Unit | undefined {
  const [first, ...rest] = path
  const unit = z.globalRegistry.get(schema)?.unit as Unit | undefined
  if (unit !== undefined) return path.length === 0 ? unit : undefined
  // What an event sets is itself a key of the scenario.
  if (first === 'set') return unitAt(scenarioSchema, rest)
  if (schema instanceof z.ZodObject)
    return Object.hasOwn(schema.shape, first) ? unitAt(schema.shape[first], rest) : unit
  if (schema instanceof z.ZodRecord) return unitAt(schema.valueType, rest)
  if (schema instanceof z.ZodArray) return unitAt(schema.element, rest)
  if (schema instanceof z.ZodPipe) return unitAt(schema.in, path) ?? unitAt(schema.out, path)
  if (schema instanceof z.ZodUnion) {
    return schema.options.map((option) => unitAt(option, path)).find((found) => found !== undefined)
  }
  const { innerType } = schema._zod.def as { innerType?: z.core.$ZodType }
  return innerType && unitAt(innerType, path)
}
