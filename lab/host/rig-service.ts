import * as z from 'zod'
import { InputError } from '../../emulator/text/input-error.ts'
import type { RigDescription, RigSnapshot, SavedMoment, SavedScenario, TripReport } from '../protocol/rig.ts'
import type { Changes } from '../scenario/parse-scenario.ts'
import { carryOver } from '../settings/carry-over.ts'
import { describeRig } from '../settings/describe-rig.ts'
import { RigWatch } from '../settings/rig-watch.ts'
import { firstTripAfter } from '../settings/trip-report.ts'
import { saveRig } from '../settings/write-scenario.ts'
import { exampleOf } from './examples.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

/** The rig as a thing on the bench: how it is built, how it stands, and building it anew. */
export interface RigService {
  describe(): RigDescription
  snapshot(): RigSnapshot
  /** The earliest trip after that moment whose figures are still known. */
  tripAfter(seconds: number): TripReport | null
  /** Restarts with these scenario keys changed, and with the user's live changes. If it fails, the run goes on. */
  rebuild(changes: Changes): void
  /** An example or a recording comes as a zip, with its files. */
  asScenario(moment: SavedMoment): SavedScenario
}

export function rigService(host: LabHost): Service<RigService> {
  let watch: RigWatch | undefined

  function rebuild(changes: Changes): void {
    const { actions, seconds, project } = host.session
    // A recording does its actions again by itself.
    const done = host.playback === undefined ? actions.filter(({ at }) => at <= seconds) : []
    if (host.reload(carryOver(project.scenario, host.status().project?.set ?? {}, done, changes))) return
    const problems = host.status().loadError?.problems ?? []
    host.dismissError()
    throw new InputError(
      problems.map((problem) =>
        problem.message.startsWith('--set ') ? { message: problem.message.slice(6) } : problem,
      ),
    )
  }

  return {
    describe: method([], () => describeRig(host.project)),
    snapshot: method([], () => {
      if (watch?.rig !== host.session.rig) watch = new RigWatch(host.session.rig)
      return watch.snapshot(host.pacer.running)
    }),
    tripAfter: method([z.number()], (seconds) => firstTripAfter(host.session, seconds)),
    rebuild: method([z.record(z.string(), z.unknown())], rebuild),
    asScenario: method([z.enum(['now', 'start'])], (moment) => {
      const isOnNoDisk = exampleOf(host.project.path) !== null || host.playback !== undefined
      const loose = host.platform.disk === undefined ? 'by-name' : 'beside'
      return saveRig(host.session.rig, moment, isOnNoDisk ? 'zip' : loose)
    }),
  }
}
