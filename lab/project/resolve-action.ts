import type * as z from 'zod'
import { InputError } from '../../emulator/text/input-error.ts'
import { eventSchema, type ParsedAction, type ScenarioEvent } from '../scenario/event-schema.ts'
import { FAULT_KINDS } from '../scenario/fault-schema.ts'
import {
  flattenTree,
  formatKeyPath,
  parseKeyPath,
  valueAtPath,
  withValueAtPath,
  type KeyPath,
} from '../scenario/key-path.ts'
import { LIVE_SECTIONS, type Scenario } from '../scenario/scenario-schema.ts'
import { checkEach, hint, KeyError, refuse, validate } from '../scenario/validate.ts'
import { checkOverrides, checkPlant, checkSerialText } from './checks.ts'
import { fitsLocation, type MemoryNames } from './memory-location.ts'
import { requireChannel, requireControl, requirePin, terminalPinsOf } from './wiring.ts'

/** These decide how the rig is built. */
const FIXED_KEYS = /^(board\.(wiring|preset)|motor\.(kind|preset|nameplate))\b/

/**
 * Puts events in order of time, and checks each against the settings as the ones before it leave them; or throws
 * `KeyError`. In the result, `set` has dotted keys and SI values, so that applying it needs no further checks.
 */
export function resolveEvents(
  events: readonly ScenarioEvent[],
  firstSettings: Scenario,
  names: MemoryNames,
  at: KeyPath,
): ScenarioEvent[] {
  let settings = firstSettings
  const inOrder = [...events.entries()].sort(([, a], [, b]) => a.at - b.at)
  return checkEach(inOrder, ([index, event]) => {
    const resolved = resolveEvent(event, settings, names, [...at, index])
    settings = withSettings(settings, resolved.set)
    return resolved
  })
}

/** The same for what has no place in a file, and has not been parsed. Throws `InputError`. */
export function resolveUserActions(
  events: readonly unknown[],
  settings: Scenario,
  names: MemoryNames,
): ScenarioEvent[] {
  try {
    return resolveEvents(validate(eventSchema.array(), events), settings, names, [])
  } catch (error) {
    if (!(error instanceof KeyError)) throw error
    const problems = error.problems.map(({ path, message }) => ({
      message: `${formatKeyPath(path.slice(1))}: ${message}`,
    }))
    throw new InputError(problems)
  }
}

function resolveEvent(action: ScenarioEvent, settings: Scenario, names: MemoryNames, at: KeyPath): ScenarioEvent {
  const { variant } = settings.chip
  checkEach(Object.keys(action.pin ?? {}), (pin) => requirePin(variant, pin, [...at, 'pin', pin]))
  checkEach(Object.keys(action.analog ?? {}), (pin) => requireChannel(variant, pin, [...at, 'analog', pin]))
  checkEach(Object.entries(action.write ?? {}), ([name, value]) => {
    const location = names.find(name) ?? refuse([...at, 'write', name], names.whyNot(name))
    if (location.fractionBits > 0) refuse([...at, 'write', name], 'write the raw number, without a Q format')
    if (!fitsLocation(value, location))
      refuse([...at, 'write', name], `${value} does not fit in ${8 * location.bytes} bits`)
  })
  checkEach(action.clear ?? [], (kind) => {
    const known = ['all', ...FAULT_KINDS]
    if (!known.includes(kind)) refuse([...at, 'clear'], `no fault "${kind}"${hint(kind, known)}`)
  })
  if (action.fault !== undefined && settings.board === null) refuse([...at, 'fault'], 'the scenario has no board')
  if (action.serial !== undefined) checkSerialText(action.serial, settings, [...at, 'serial'])
  if (action.serial !== undefined && terminalPinsOf(settings).rxd === undefined) {
    refuse([...at, 'serial'], 'the terminal has no rxd pin to send on')
  }
  if (action.set === undefined) return action

  const set = checkEach(flattenTree(action.set), ([key, value]) => {
    const path = [...at, 'set', key]
    const resolved = resolveSetting(settings, key, value, path)
    const canRamp = typeof resolved === 'number' && typeof valueAtPath(settings, parseKeyPath(key)) === 'number'
    if (action.over !== undefined && !canRamp) refuse(path, 'a ramp needs a number to start from and one to end at')
    return [key, resolved] as const
  })
  return { ...action, set: Object.fromEntries(set) }
}

/** The settings once a resolved `set` has had its full effect. */
export function withSettings(settings: Scenario, set: ParsedAction['set'] = {}): Scenario {
  return Object.entries(set).reduce(
    (result, [key, value]) => withValueAtPath(result, parseKeyPath(key), value),
    settings,
  )
}

function resolveSetting(settings: Scenario, key: string, value: unknown, at: KeyPath): unknown {
  const path = parseKeyPath(key)
  const [section, ...inner] = path
  if (!Object.hasOwn(LIVE_SECTIONS, section) || inner.length === 0 || FIXED_KEYS.test(key)) {
    const sections = Object.keys(LIVE_SECTIONS)
    const isMisspelt = valueAtPath(settings, [section]) === undefined
    refuse(at, `cannot change during a run${isMisspelt ? hint(String(section), sections) : ''}`)
  }
  const name = section as keyof typeof LIVE_SECTIONS
  if (settings[name] === null) refuse(at, `the scenario has no ${name}`)
  if (name === 'controls') requireControl(settings, String(inner[0]), at)

  try {
    const schema: z.ZodType = LIVE_SECTIONS[name]
    const resolved = valueAtPath(validate(schema, withValueAtPath(settings[name], inner, value)), inner)
    const check = name === 'override' || name === 'controls' ? checkOverrides : checkPlant
    check(withValueAtPath(settings, path, resolved))
    return resolved
  } catch (error) {
    throw error instanceof KeyError ? new KeyError(error.problems.map(({ message }) => ({ path: at, message }))) : error
  }
}
