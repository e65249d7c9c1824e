import * as z from 'zod'
import type { SweepRequest, SweepStatus } from '../protocol/sweep.ts'
import { RigSweep } from '../sweep/rig-sweep.ts'
import { inSlices } from './in-slices.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

export interface SweepService {
  /** Sweeps from the rig as it now stands, in place of any sweep before. Settles when it is done or cancelled. */
  run(request: SweepRequest): Promise<void>
  /** Null if the open project has had no sweep. */
  status(): SweepStatus | null
  cancel(): void
}

const value = z.number().nonnegative()
const request = z.object({ of: z.enum(['deadTime', 'carrier']), from: value, to: value, step: value })

export function sweepService(host: LabHost): Service<SweepService> {
  let latest: { sweep: RigSweep; path: string } | undefined

  async function run(asked: SweepRequest): Promise<void> {
    const sweep = new RigSweep(host.session, host.status().project?.set ?? {}, asked)
    const { path } = host.project
    latest?.sweep.cancel()
    latest = { sweep, path }
    try {
      await inSlices(
        host.platform.clock,
        sweep.run(() => host.project.path === path),
      )
    } finally {
      sweep.cancel()
    }
  }

  return {
    run: method([request], run),
    status: method([], () => (latest?.path === host.project.path ? latest.sweep.status : null)),
    cancel: method([], () => latest?.sweep.cancel()),
  }
}
