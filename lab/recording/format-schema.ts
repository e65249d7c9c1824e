import * as z from 'zod'
import { LONGEST_SECONDS } from '../scenario/common-schema.ts'
import { FILES_FOLDER } from './recording.ts'

// The JSON files of format 1. Unknown keys are passed over, so later versions may add some without a new format.

export const RECORDING_KIND = 'phase196-recording'
export const RECORDING_FORMAT = 1

/** Stops at the first bad item: a problem for each of millions would fill the memory. */
function list<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.array(z.unknown()).transform((items, context) => {
    const parsed: Item[] = []
    for (const input of items) {
      const { data, error } = item.safeParse(input)
      if (error === undefined) parsed.push(data)
      else {
        const [{ path, message }] = error.issues
        context.issues.push({ code: 'custom', input, path: [parsed.length, ...path], message })
        return z.NEVER
      }
    }
    return parsed
  })
}

const count = z.int().nonnegative()
const digest = z.string().regex(/^[\da-f]{1,128}$/)
/** JSON has no NaN or infinity: they are written as null. */
const figure = z.union([z.number(), z.null().transform(() => NaN)])

const storedPath = z.string().refine((path) => {
  const [top, ...parts] = path.split('/')
  return top === FILES_FOLDER && parts.length > 0 && parts.every((part) => !/^\.{0,2}$|[\\\0]/.test(part))
}, 'the path leads outside the recording')

/** All that every format will have in common. */
export const identitySchema = z.object({ kind: z.literal(RECORDING_KIND), format: z.int().positive() })

export const manifestSchema = z.object({
  title: z.string(),
  savedBy: z.string(),
  seconds: z.number().min(0).max(LONGEST_SECONDS),
  files: list(storedPath).refine((paths) => new Set(paths).size === paths.length, 'a file is listed twice'),
})

export const symbolsSchema = z.object({
  variant: z.enum(['MC', 'MD', 'MH']),
  symbols: list(
    z.object({
      name: z.string(),
      value: z.int(),
      kind: z.enum(['code', 'data', 'constant']),
      type: z.enum(['byte', 'word', 'long']).optional(),
      count: count.optional(),
    }),
  ),
  lines: list(z.object({ address: count, size: count, file: storedPath, line: count, isInstruction: z.boolean() })),
  definable: list(z.string()),
})

export const actionsSchema = z.array(z.unknown())

const findingSchema = z.object({
  kind: z.string(),
  severity: z.enum(['danger', 'warning']),
  time: z.number(),
  lastTime: z.number(),
  count,
  pc: count.nullable(),
  source: z.object({ file: z.string(), line: count }).optional(),
  message: z.string(),
  advice: z.string(),
  details: z.record(z.string(), z.union([z.string(), figure])),
})

const expectationSchema = z.object({
  name: z.string(),
  ok: z.boolean(),
  skipped: z.boolean(),
  value: z.union([z.number(), z.string()]).nullable(),
  wanted: z.string(),
  got: z.string(),
  from: z.number(),
  to: z.number(),
  time: z.number().optional(),
})

const interruptSchema = z.object({
  name: z.string(),
  count,
  meanLatency: figure,
  maxLatency: figure,
  meanDuration: figure,
  maxDuration: figure,
  load: figure,
})

export const resultsSchema = z.object({
  digest,
  states: count,
  instructions: count,
  final: z.object({ speed: figure, torque: figure, ia: figure, ib: figure, ic: figure, vdc: figure, encoder: figure }),
  findings: list(findingSchema),
  interrupts: list(interruptSchema),
  expectations: list(expectationSchema).nullable(),
})

export const digestsSchema = list(z.object({ states: count, edges: digest }))

export const overviewSchema = list(
  z
    .object({
      signal: z.string(),
      shape: z.enum(['linear', 'held']),
      seconds: list(z.number()),
      values: list(z.number()),
    })
    .refine(({ seconds, values }) => seconds.length === values.length, 'times and values differ in number')
    .refine(({ seconds }) => seconds.every((time, index) => time >= (seconds[index - 1] ?? 0)), 'time runs backwards'),
)
