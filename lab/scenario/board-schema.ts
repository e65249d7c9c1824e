import type * as z from 'zod'
import { choice, flag, group, ranged, whole } from './plant-fields.ts'

const LEVELS = ['low', 'high'] as const
const DELAY: [number, number] = [0, 100e-6]

const driver = group('Gate driver', 'Between the gate pins and the switches.', {
  activeLevel: choice('Active level', 'The pin level that turns a switch on.', LEVELS),
  pull: choice('Pull resistors', 'Where a resistor pulls each of the six gate pins.', ['up', 'down', 'none']),
  pullResistance: ranged('Pull resistance', 'Of each pull resistor.', 'Ω', [100, 10e6]),
  delay: ranged('Propagation delay', 'From input to output, on both edges.', 's', DELAY),
  minimumPulse: ranged(
    'Minimum pulse',
    'Shorter pulses and gaps are swallowed. The delay is at least this.',
    's',
    DELAY,
  ),
  interlock: flag('Interlock', 'Holds both switches of a leg off while both inputs are on.'),
  interlockDeadTime: ranged('Interlock dead time', 'The least dead time that the interlock lets through.', 's', DELAY),
})

const switches = group('Switches', 'Each of the six switches, with its diode.', {
  kind: choice('Kind', 'A MOSFET conducts both ways; an IGBT leaves reverse current to its diode.', ['igbt', 'mosfet']),
  turnOnDelay: ranged('Turn-on delay', 'From the driver’s output until the switch conducts.', 's', DELAY),
  turnOffDelay: ranged(
    'Turn-off delay',
    'From the driver’s output until the switch blocks, tail included.',
    's',
    DELAY,
  ),
  onVoltage: ranged('On-state voltage', 'An IGBT’s drop at zero current. A MOSFET has none.', 'V', [0, 10]),
  onResistance: ranged('On-state resistance', 'The rise of the switch’s drop with current.', 'Ω', [0, 100]),
  diodeVoltage: ranged('Diode voltage', 'The diode’s drop at zero current.', 'V', [0, 10]),
  diodeResistance: ranged('Diode resistance', 'The rise of the diode’s drop with current.', 'Ω', [0, 100]),
  turnOnEnergy: ranged('Turn-on energy', 'Per ampere at the test voltage, diode recovery included.', 'J/A', [0, 0.1]),
  turnOffEnergy: ranged('Turn-off energy', 'Per ampere at the test voltage.', 'J/A', [0, 0.1]),
  testVoltage: ranged('Test voltage', 'The DC voltage at which the switching energies hold.', 'V', [1, 10e3]),
  shootThroughCurrent: ranged('Shoot-through current', 'Drawn from the link by a shorted leg.', 'A', [0, 100e3]),
})

const dcLink = group('DC link', 'What feeds the bridge. A stiff link uses only the voltage.', {
  kind: choice('Kind', 'Stiff holds its voltage. A capacitor is fed one way, so braking pumps it up.', [
    'stiff',
    'capacitor',
  ]),
  voltage: ranged('Voltage', 'Of a stiff link, or the peak of the rectified supply.', 'V', [0, 10e3]),
  supply: choice('Supply', 'What the rectifier is fed with.', ['dc', 'single-phase', 'three-phase']),
  mainsFrequency: ranged('Mains frequency', 'The ripple is at two or six times this.', 'Hz', [1, 1000]),
  supplyResistance: ranged('Supply resistance', 'In series with the rectifier, on its DC side.', 'Ω', [1e-4, 1e9]),
  capacitance: ranged('Capacitance', 'Across the link.', 'F', [1e-9, 1000]),
  bleedResistance: ranged('Bleed resistance', 'Always across the capacitor.', 'Ω', [0.1, 1e12]),
  precharge: ranged('Precharge', 'The capacitor’s voltage at time zero, as a share of the supply’s peak.', '', [0, 10]),
})

const brake = group('Brake chopper', 'A resistor that a pin switches across the link.', {
  activeLevel: choice('Active level', 'The pin level that turns the chopper on.', LEVELS),
  resistance: ranged('Resistance', 'Of the brake resistor.', 'Ω', [0.01, 1e9]),
})

const amplifier = {
  offset: ranged('Offset', 'The output at zero input.', 'V', [-100, 100]),
  filter: ranged('Filter', 'The time constant of a first-order low-pass; 0 for none.', 's', [0, 10]),
  noise: ranged('Noise', 'Gaussian, rms, at the output.', 'V', [0, 5]),
}
const currentAmplifier = {
  gain: ranged('Gain', 'Output volts per instantaneous ampere.', 'V/A', [-1000, 1000]),
  ...amplifier,
}
const voltageAmplifier = {
  gain: ranged('Gain', 'Output volts per volt above the negative rail.', 'V/V', [-1000, 1000]),
  ...amplifier,
}

const sensors = group('Sensors', 'The analogue signals that can be wired to the A/D converter.', {
  phaseCurrent: group('Phase currents', 'Positive out of the inverter.', {
    kind: choice('Kind', 'A low-side shunt sees the current only while it flows in the low side.', [
      'in-line',
      'low-side',
    ]),
    ...currentAmplifier,
    settlingTime: ranged('Settling time', 'From the low switch turning on until its shunt may be sampled.', 's', DELAY),
  }),
  linkCurrent: group('DC-link current', 'Positive from the link into the bridge.', currentAmplifier),
  busVoltage: group('Bus voltage', 'Across the DC link.', voltageAmplifier),
  terminalVoltage: group('Terminal voltages', 'From each output to the negative rail.', voltageAmplifier),
  seed: whole('Noise seed', 'The same seed gives the same noise.', [0, 0xffffffff]),
})

const comparator = {
  hysteresis: ranged('Hysteresis', 'The output is released this share below the threshold.', '', [0, 0.99]),
  blanking: ranged('Blanking time', 'A shorter excess does not reach the output.', 's', [0, 1]),
}

export const boardSchema = group('Board', 'The inverter and its sensors.', {
  driver,
  switches,
  dcLink,
  brake,
  sensors,
  overCurrent: group('Over-current comparator', 'Watches each phase, both signs, and shoot-through.', {
    threshold: ranged('Threshold', 'Instantaneous phase current.', 'A', [1e-3, 1e6]),
    ...comparator,
  }),
  overVoltage: group('Over-voltage comparator', 'Watches the DC link.', {
    threshold: ranged('Threshold', 'Instantaneous link voltage.', 'V', [1e-3, 1e6]),
    ...comparator,
  }),
})

export type Board = z.output<typeof boardSchema>
export type BoardInput = z.input<typeof boardSchema>
