import type { Bridge } from '../inverter/bridge.ts'
import type { Leg } from '../inverter/leg.ts'
import { gaussianNoise } from '../math/index.ts'
import type { AmplifierParameters, AnalogSensorParameters } from '../parameters.ts'
import { AnalogSensor } from '../quantities.ts'
import type { Step } from '../step.ts'

const { ia: IA, ib: IB, ic: IC, va: VA, vb: VB, vc: VC, vdc: VDC, idc: IDC } = AnalogSensor
const BANKS = [
  ['phaseCurrent', [IA, IB, IC]],
  ['terminalVoltage', [VA, VB, VC]],
  ['busVoltage', [VDC]],
  ['linkCurrent', [IDC]],
] as const
/** Noise takes a new value every nanosecond. */
const NOISE_HZ = 1e9
/** Spreads the sensors' seeds, so that no small change of the seed gives one sensor another's noise. */
const SEED_SPACING = 0x1000193
/** A filter that is this near its input has arrived, long before the difference is denormal and slow. */
const ARRIVED = 1e-30
/** Faster ones are taken as this, which keeps the series below in range. */
const FASTEST_FILTER_SECONDS = 1e-12

/** Sensors that share an amplifier's parameters, and so one decay. */
interface Bank {
  sensors: readonly AnalogSensor[]
  amplifier: AmplifierParameters
  filterHz: number
}

/** The amplifiers, filters and noise between the plant's quantities and the A/D inputs. Arrays are by sensor. */
export class AnalogSensors {
  /** Each filter's output at the step's start, in amperes or volts sensed. */
  private readonly filtered = new Float64Array(IDC + 1)
  /** The same at the time looked at. */
  private readonly looked = new Float64Array(IDC + 1)
  /** A sensor's input at the step's start and at the time looked at, as last taken. V8 would box arguments. */
  private firstInput = 0
  private lastInput = 0
  /** What is left of a filter's lag over that time: at its end, and on average. */
  private decay = 0
  private meanDecay = 0
  private readonly bankOf: Bank[] = []
  /** The others cost nothing until they are read. */
  private banksWithFilter: readonly Bank[] = []
  private hasShunts = false
  private seed = 0
  private readonly step: Step
  private readonly bridge: Bridge

  constructor(step: Step, bridge: Bridge) {
    this.step = step
    this.bridge = bridge
  }

  /** Once the step has begun. A filter that is new starts out settled. */
  configure(parameters: AnalogSensorParameters): void {
    const hadFilter = this.banksWithFilter.flatMap((bank) => bank.sensors)
    const banks = BANKS.map(([key, sensors]) => {
      const amplifier = parameters[key]
      return { sensors, amplifier, filterHz: 1 / Math.max(amplifier.filter, FASTEST_FILTER_SECONDS) }
    })
    this.hasShunts = parameters.phaseCurrent.kind === 'low-side'
    this.seed = parameters.seed
    this.banksWithFilter = banks.filter((bank) => bank.amplifier.filter > 0)
    for (const bank of banks) {
      for (const sensor of bank.sensors) {
        this.bankOf[sensor] = bank
        this.takeInputs(sensor)
        if (!hadFilter.includes(sensor)) this.filtered[sensor] = this.firstInput
      }
    }
  }

  /** Once the step has been sampled at its end. */
  completeStep(): void {
    const banks = this.banksWithFilter
    for (let index = 0; index < banks.length; index++) this.filter(banks[index], this.filtered)
  }

  /** At the time that the step has just been sampled at. */
  volts(sensor: AnalogSensor): number {
    const bank = this.bankOf[sensor]
    const { gain, offset, filter, noise } = bank.amplifier
    if (filter > 0) this.filter(bank, this.looked)
    else this.takeInputs(sensor)
    const volts = offset + gain * (filter > 0 ? this.looked[sensor] : this.lastInput)
    if (noise === 0) return volts
    const instant = Math.round(this.step.lookSeconds * NOISE_HZ)
    return volts + noise * gaussianNoise(this.seed + sensor * SEED_SPACING, instant)
  }

  private filter({ sensors, filterHz }: Bank, outputs: Float64Array): void {
    const { step } = this
    const timeConstants = (step.lookSeconds - step.start.seconds) * filterHz
    this.meanDecay = meanOfDecay(timeConstants)
    this.decay = 1 - timeConstants * this.meanDecay
    if (sensors[0] === IA) return this.filterPhaseCurrents(outputs)
    for (let index = 0; index < sensors.length; index++) {
      this.takeInputs(sensors[index])
      this.respond(sensors[index], outputs)
    }
  }

  /** The usual bank, spelt out: it takes about a fifth fewer instructions than the loop. */
  private filterPhaseCurrents(outputs: Float64Array): void {
    const { a, b, c } = this.bridge
    this.takeCurrents(IA, a)
    this.respond(IA, outputs)
    this.takeCurrents(IB, b)
    this.respond(IB, outputs)
    this.takeCurrents(IC, c)
    this.respond(IC, outputs)
  }

  /** Exact for an input that is a ramp over the step, and so stable however fast the filter. */
  private respond(sensor: AnalogSensor, outputs: Float64Array): void {
    const { firstInput, lastInput } = this
    const lag = (this.filtered[sensor] - firstInput) * this.decay - (lastInput - firstInput) * this.meanDecay
    outputs[sensor] = Math.abs(lag) < ARRIVED ? lastInput : lastInput + lag
  }

  private takeInputs(sensor: AnalogSensor): void {
    if (sensor <= IC) return this.takeCurrents(sensor, this.bridge.legs[sensor])
    const { start, values } = this.step
    this.firstInput = sensor === IDC ? start.idc : sensor === VDC ? start.vdc : start.voltage(sensor - VA)
    this.lastInput = values[sensor]
  }

  /** A low-side shunt carries what does not come from the positive rail. */
  private takeCurrents(phase: number, leg: Leg): void {
    const { step, bridge, hasShunts } = this
    const share = hasShunts ? 1 - leg.path.rail : 1
    const shortCurrent = hasShunts && (bridge.shorted >> (2 * phase)) & 1 ? bridge.faultCurrent : 0
    this.firstInput = share * step.start.current(phase) - shortCurrent
    this.lastInput = share * step.values[phase] - shortCurrent
  }

  save(): Float64Array {
    return this.filtered.slice()
  }

  restore(filtered: Float64Array): void {
    this.filtered.set(filtered)
  }
}

/** (1 − e^−x) / x for x ≥ 0, to 1 part in 10^5, from the series of e^(x/4) and one division. */
function meanOfDecay(x: number): number {
  const quarter = x / 4
  const series = 1 + quarter * (1 / 2 + quarter * (1 / 6 + quarter * (1 / 24 + quarter * (1 / 120 + quarter / 720))))
  const growth = 1 + quarter * series
  const squared = growth * growth
  return (series * (growth + 1) * (squared + 1)) / (4 * squared * squared)
}
