import * as z from 'zod'
import type { VariantName } from '../../emulator/variants/index.ts'
import { oneOrMore, pinSchema } from './common-schema.ts'

/** `from-chip`: the board listens. `open-drain`: it pulls low and is pulled up, so several may share a pin. */
export type WireKind = 'from-chip' | 'analog' | 'logic' | 'open-drain'

interface Wire {
  title: string
  kind: WireKind
  /** Where it goes unless the scenario says otherwise. */
  pins: readonly string[]
}

export const WIRES = {
  gateAHigh: { title: 'Phase a high-side gate', kind: 'from-chip', pins: ['WG1'] },
  gateALow: { title: 'Phase a low-side gate', kind: 'from-chip', pins: ['WG1_N'] },
  gateBHigh: { title: 'Phase b high-side gate', kind: 'from-chip', pins: ['WG2'] },
  gateBLow: { title: 'Phase b low-side gate', kind: 'from-chip', pins: ['WG2_N'] },
  gateCHigh: { title: 'Phase c high-side gate', kind: 'from-chip', pins: ['WG3'] },
  gateCLow: { title: 'Phase c low-side gate', kind: 'from-chip', pins: ['WG3_N'] },
  brake: { title: 'Brake chopper', kind: 'from-chip', pins: ['P2.7'] },
  currentA: { title: 'Phase a current', kind: 'analog', pins: ['ACH0'] },
  currentB: { title: 'Phase b current', kind: 'analog', pins: ['ACH1'] },
  currentC: { title: 'Phase c current', kind: 'analog', pins: [] },
  currentDc: { title: 'DC-link current', kind: 'analog', pins: [] },
  busVoltage: { title: 'Bus voltage', kind: 'analog', pins: ['ACH2'] },
  voltageA: { title: 'Terminal a voltage', kind: 'analog', pins: [] },
  voltageB: { title: 'Terminal b voltage', kind: 'analog', pins: [] },
  voltageC: { title: 'Terminal c voltage', kind: 'analog', pins: [] },
  potentiometer: { title: 'Potentiometer', kind: 'analog', pins: ['ACH3'] },
  encoderA: { title: 'Encoder A', kind: 'logic', pins: ['T1CLK'] },
  encoderB: { title: 'Encoder B', kind: 'logic', pins: ['T1DIR'] },
  encoderIndex: { title: 'Encoder index', kind: 'logic', pins: ['EPA0'] },
  hallA: { title: 'Hall sensor a', kind: 'logic', pins: ['EPA1'] },
  hallB: { title: 'Hall sensor b', kind: 'logic', pins: ['EPA2'] },
  hallC: { title: 'Hall sensor c', kind: 'logic', pins: ['EPA3'] },
  tachometer: { title: 'Tachometer', kind: 'logic', pins: [] },
  overCurrent: { title: 'Over-current comparator', kind: 'open-drain', pins: ['EXTINT', 'P2.4'] },
  overVoltage: { title: 'Over-voltage comparator', kind: 'open-drain', pins: ['EXTINT', 'P2.5'] },
} as const satisfies Record<string, Wire>

export type WireName = keyof typeof WIRES
export const WIRE_NAMES = Object.keys(WIRES) as WireName[]

/** In the plant's order of switches. */
export const GATE_WIRES = ['gateAHigh', 'gateALow', 'gateBHigh', 'gateBLow', 'gateCHigh', 'gateCLow'] as const

export function defaultPinsOf(wire: WireName, variant: VariantName): readonly string[] {
  // The MH has too few capture channels for Hall sensors.
  return wire.startsWith('hall') && variant === 'MH' ? [] : WIRES[wire].pins
}

const pinsSchema = oneOrMore(pinSchema).transform((pins) => pins.filter((pin) => pin !== 'none'))

function wireSchema({ title, pins }: Wire): z.ZodOptional<typeof pinsSchema> {
  return pinsSchema
    .optional()
    .meta({ title, description: `A pin, a list of pins, or none. By default ${pins.join(' and ') || 'none'}.` })
}

export const wiringSchema = z
  .strictObject(
    Object.fromEntries(WIRE_NAMES.map((name) => [name, wireSchema(WIRES[name])])) as Record<
      WireName,
      ReturnType<typeof wireSchema>
    >,
  )
  .meta({ title: 'Wiring', description: 'Which pin of the chip each signal of the board goes to.' })
