import * as z from 'zod'
import type { ExampleInfo, SourceText, Work } from '../protocol/status.ts'
import { examplePath, listExamples } from './examples.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'
import { workSchema } from './work-schema.ts'

/** A load gives false if it fails, and the status then says why. */
export interface ProjectService {
  /** Opens a scenario or firmware that the user chose through the shell, drops all drafts, and runs. */
  open(path: string): boolean
  examples(): ExampleInfo[]
  openExample(name: string): boolean
  /** Loads again with the drafts, and starts afresh. `set` replaces the scenario keys changed so far. */
  reload(set?: Record<string, unknown>): boolean
  /** Forgets a failed load, and goes back to the project before it. */
  dismissError(): void
  restore(work: Work): boolean

  /** One of the project's files, or of those that failed to load. */
  read(path: string): SourceText
  /** Keeps unsaved text as a draft, safe from a crash. Null drops it. */
  edit(path: string, text: string | null): void
  /** Writes a draft to its file, in that file's encoding and line ends. */
  save(path: string): void
}

export function projectService(host: LabHost): Service<ProjectService> {
  const { sources } = host
  const path = z.string()
  return {
    open: method([path], (path) => host.open(path)),
    examples: method([], () => listExamples(host.platform.examples)),
    openExample: method([z.string().regex(/^[\w-]+$/)], (name) => host.open(examplePath(name))),
    reload: method([workSchema.shape.set.optional()], (set) => host.reload(set)),
    dismissError: method([], () => host.dismissError()),
    restore: method([workSchema], (work) => host.restore(work)),

    read: method([path], (path) => sources.read(path)),
    edit: method([path, z.string().nullable()], (path, text) => sources.edit(path, text)),
    save: method([path], (path) => sources.save(path)),
  }
}
