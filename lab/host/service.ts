import * as z from 'zod'
import { InputError } from '../../emulator/text/input-error.ts'

/** A function that the window may call, with the check of its arguments. */
export interface Method<Args extends unknown[], Result> {
  invoke(args: Args): Result
}

export type AnyMethod = Method<unknown[], unknown>

declare const API: unique symbol

/** The host's side of `Api`, an interface of plain functions. The window gets them as promises. */
export type Service<Api> = {
  readonly [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result ? Method<Args, Result> : never
} & { readonly [API]?: Api }

/** `method([z.number()], (seconds) => ...)`: one schema for each argument. */
export function method<const Schemas extends readonly z.ZodType[], Result>(
  schemas: Schemas,
  run: (...args: { -readonly [Index in keyof Schemas]: z.output<Schemas[Index]> }) => Result,
): Method<unknown[], Result> {
  return {
    invoke: (args) => run(...(schemas.map((schema, index) => check(schema, args[index])) as Parameters<typeof run>)),
  }
}

function check(schema: z.ZodType, value: unknown): unknown {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({
      message: path.length === 0 ? message : `${z.core.toDotPath(path)}: ${message}`,
    })),
  )
}
