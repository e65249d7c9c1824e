import * as z from 'zod'
import { InputError } from '../../emulator/text/input-error.ts'
import { HOLDS, type Figures, type Hold, type TuningPicture } from '../protocol/tuning.ts'
import type { Rig } from '../rig/rig.ts'
import { Fork, type Job } from '../tuning/fork.ts'
import { lookAhead } from '../tuning/look-ahead.ts'
import { holdPeriod } from '../tuning/period.ts'
import { carrierConstantOf, timingOf } from '../tuning/timing.ts'
import { userSettingsOf } from '../tuning/user-settings.ts'
import { inSlices } from './in-slices.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

/** Pictures and figures come from a copy of the rig run on a little, so they show a change even while it is paused. */
export interface TuningService {
  picture(leg: number, hold: Hold): Promise<TuningPicture>
  figures(): Promise<Figures>
  /**
   * Through the firmware's constant if it has one, which starts the run afresh; else by override. Null goes back to
   * what the files say.
   */
  setCarrier(hertz: number | null): void
}

export function tuningService(host: LabHost): Service<TuningService> {
  const spareForks: Fork[] = []

  async function onCopy<Result>(jobOf: (rig: Rig) => Job<Result>): Promise<Result> {
    const fork = spareForks.pop() ?? new Fork()
    const result = await inSlices(host.platform.clock, jobOf(fork.from(host.project, host.session.rig.save())))
    spareForks.push(fork)
    return result
  }

  function figures(): Promise<Figures> {
    const { session, pacer } = host
    const { settings, seconds } = session
    const isStale = (): boolean => host.session !== session || session.settings !== settings
    const hasMoved = (): boolean => pacer.running || session.seconds !== seconds
    // A run that goes on is soon measured again. A paused one is worth waiting for.
    return onCopy((rig) =>
      lookAhead(rig, ({ steady, frequency }) => {
        const isOff = !rig.mcu.peripherals.waveform.outputsEnabled
        return steady || isOff || isStale() || (frequency !== null && hasMoved())
      }),
    )
  }

  function setCarrier(hertz: number | null): void {
    const constant = carrierConstantOf(host.project)
    if (constant === null) return host.session.act({ set: { 'override.carrier': hertz } })

    const key = `define.${constant}`
    const others = Object.fromEntries(
      Object.entries(host.status().project?.set ?? {}).filter(([other]) => other !== key),
    )
    const { atStart } = userSettingsOf(host.session)
    const isHeld = host.session.settings.override.carrier !== null
    if (!host.reload(hertz === null ? others : { ...others, [key]: Math.round(hertz) })) {
      const problems = host.status().loadError?.problems ?? []
      host.dismissError()
      throw new InputError(problems.map(({ message }) => ({ message })))
    }
    const set = { ...atStart, ...(isHeld && { 'override.carrier': null }) }
    if (Object.keys(set).length > 0) host.session.act({ set })
    host.run()
  }

  return {
    picture: method([z.int().min(0).max(2), z.enum(HOLDS)], (leg, hold) => onCopy((rig) => pictureOf(rig, leg, hold))),
    figures: method([], figures),
    setCarrier: method([z.number().positive().nullable()], setCarrier),
  }
}

function* pictureOf(rig: Rig, leg: number, hold: Hold): Job<TuningPicture> {
  const period = yield* holdPeriod(rig, leg, hold)
  return { period, timing: timingOf(rig), carrierConstant: carrierConstantOf(rig.project) }
}
