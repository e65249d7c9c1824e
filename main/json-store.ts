import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type * as z from 'zod'
import { writeFileAtomically } from '../cli/io/atomic-file.ts'

/** One of the app's own small files. The app works without them, so a damaged or unwritable one stops nothing. */
export class JsonStore<Value> {
  private readonly path: string

  constructor(
    private readonly folder: string,
    name: string,
    private readonly schema: z.ZodType<Value>,
  ) {
    this.path = join(folder, `${name}.json`)
  }

  read(): Value | null {
    try {
      return this.schema.parse(JSON.parse(readFileSync(this.path, 'utf8')))
    } catch {
      return null
    }
  }

  /** Null removes the file. */
  write(value: Value | null): void {
    try {
      mkdirSync(this.folder, { recursive: true })
      if (value === null) rmSync(this.path, { force: true })
      else writeFileAtomically(this.path, JSON.stringify(value))
    } catch (error) {
      console.error(error instanceof Error ? error.message : error)
    }
  }
}
