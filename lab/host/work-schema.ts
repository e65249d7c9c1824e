import * as z from 'zod'
import type { Work } from '../protocol/status.ts'

/** The session checks the actions, against the project that they are to happen in. */
export const workSchema = z.object({
  path: z.string(),
  set: z.record(z.string(), z.unknown()),
  drafts: z.record(z.string(), z.string()),
  actions: z.array(z.custom<Work['actions'][number]>()),
})
