import * as z from 'zod'
import type { Pace, Status } from '../protocol/status.ts'
import { actionSchema } from '../scenario/event-schema.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

export interface RunService {
  status(): Status
  run(): void
  pause(): void
  /** Starts the same project again from time zero, running or paused as it was. */
  reset(): void
  setPace(pace: Pace): void
  /** Does something to the rig where it now is, and logs it. */
  act(action: z.input<typeof actionSchema>): void
  /** Pauses, and moves the rig to that moment of the run. */
  seek(seconds: number): void
}

export function runService(host: LabHost): Service<RunService> {
  const { pacer } = host
  return {
    status: method([], () => host.status()),
    run: method([], () => host.run()),
    pause: method([], () => pacer.pause()),
    reset: method([], () => host.reset()),
    setPace: method([z.union([z.number().positive(), z.literal('flat-out')])], (pace) => pacer.setPace(pace)),
    act: method([actionSchema], (action) => {
      host.session.act(action)
      pacer.stepEarly()
    }),
    seek: method([z.number()], (seconds) => {
      pacer.pause()
      host.session.seek(Math.min(Math.max(seconds, 0), host.session.endSeconds))
    }),
  }
}
