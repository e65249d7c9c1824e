import { Hook } from '../core/hook.ts'
import { Drive, strongDrive, type Level, type Pin } from '../core/pin.ts'
import { Stage } from '../core/scheduler.ts'
import type { InterruptLine, Peripheral, PeripheralContext } from './peripheral.ts'
import { numbered, pinOf, resetValueOf } from './support/lookups.ts'
import { Wakeup } from './support/wakeup.ts'

/** Open point: the layout of AD_COMMAND and AD_TEST. */
const CHANNEL = 0x0f
const GO = 0x10
const COMMAND_BITS = 0x7f
const Mode = { TenBit: 0, EightBit: 1, DetectHigh: 2, DetectLow: 3 } as const
const OFF0 = 0x04
const OFF1 = 0x10
/** By OFF1:0. */
const OFFSET_VOLTS = [0, 0.0025, -0.0025, -0.005]

const STATUS = 0x10
/** Open point: from either kind of trigger to the opening of the sample window. */
const SAMPLE_DELAY_STATES = 3

type Activity = 'idle' | 'armed' | 'starting' | 'sampling' | 'converting'

interface Converter {
  command: number
  test: number
  time: number
  result: number
  threshold: number
  activity: Activity
  /** AD_TIME as it was at the trigger. */
  latchedTime: number
  /** What the sample will convert to. */
  code: number
  resultUnread: boolean
}

export interface AdcState {
  converter: Converter
  referenceVolts: number
  heldVolts: (number | null)[]
  dueState: number
}

/** The A/D converter with its multiplexer. Voltages are measured from ANGND; a logic level is ANGND or VREF. */
export class Adc implements Peripheral<AdcState> {
  /** The sample window has closed: the channel and its voltage. */
  readonly sampled = new Hook<number, number>()
  referenceVolts = 5
  private readonly heldVolts: (number | null)[]
  /** Only pins that have been held are watched, since others may carry an encoder's edges. */
  private readonly watchedPins = new Set<Pin>()
  private readonly sources: ((() => number) | null)[]
  private readonly pins: readonly Pin[]
  private readonly resetValues: Converter
  private readonly converter: Converter
  private readonly wakeup: Wakeup
  private readonly interrupt: InterruptLine

  constructor(private readonly context: PeripheralContext) {
    this.pins = numbered(context.variant.adcChannels, (channel) => pinOf(context, `ACH${channel}`))
    this.heldVolts = this.pins.map(() => null)
    this.sources = this.pins.map(() => null)
    this.interrupt = context.interruptLine('AD')
    this.wakeup = new Wakeup(context.clock, Stage.Peripheral, () => this.advance())
    const [command, test, time, result] = ['AD_COMMAND', 'AD_TEST', 'AD_TIME', 'AD_RESULT'].map((name) =>
      resetValueOf(context, name),
    )
    const idle = { threshold: 0, activity: 'idle', latchedTime: 0, code: 0, resultUnread: false } as const
    this.resetValues = { command, test, time, result, ...idle }
    const converter = (this.converter = { ...this.resetValues })

    context.mapSfr('AD_TIME', { peek: () => converter.time, write: (value) => (converter.time = value) })
    context.mapSfr('AD_TEST', {
      peek: () => converter.test,
      write: (value) => (converter.test = test | (value & (OFF1 | OFF0))),
    })
    context.mapSfr('AD_COMMAND', {
      peek: () => converter.command,
      write: (value) => this.writeCommand(command | (value & COMMAND_BITS)),
    })
    context.mapSfr('AD_RESULT', {
      peek: () => converter.result,
      read: () => this.readResult(),
      write: (value, lanes) => lanes > 0xff && this.writeThreshold(value >> 8),
      isSteady: true,
    })
  }

  /**
   * Holds a channel at a voltage, overruling any connected source, until it is set to `null`.
   * The port reads the pin as 1 from half of VREF up.
   */
  setVoltage(channel: number, volts: number | null): void {
    this.checkChannel(channel)
    if (volts !== null && !Number.isFinite(volts)) throw new RangeError(`ACH${channel} cannot be set to ${volts} V`)
    const pin = this.pins[channel]
    pin.driveFromOutside(strongDrive(this.levelOf(volts ?? 0)))
    if (volts === null && this.sources[channel] === null) pin.driveFromOutside(Drive.Off)
    this.hold(channel, volts)
  }

  /**
   * Takes a channel's voltage from `source`, which is asked at the sample instant and when its port is read.
   * Returns the source that it replaces.
   */
  connect(channel: number, source: () => number): (() => number) | null {
    this.checkChannel(channel)
    const replaced = this.sources[channel]
    this.sources[channel] = source
    this.setVoltage(channel, null)
    return replaced
  }

  /** A port's `levels`, with a 1 for each of its `pins` that a connected source holds at half of VREF or above. */
  portLevels(pins: readonly Pin[], levels: number): number {
    const firstChannel = this.pins.indexOf(pins[0])
    for (let bit = 0; bit < pins.length && firstChannel + bit < this.pins.length; bit++) {
      const channel = firstChannel + bit
      if (this.sources[channel] !== null) levels |= this.levelOf(this.voltsOn(channel)) << bit
    }
    return levels
  }

  /** An event on an EPA channel with AD set. Open point: one arming serves one event. */
  startFromEpa(): void {
    if (this.converter.activity === 'armed') this.start()
  }

  reset(): void {
    Object.assign(this.converter, this.resetValues)
    this.wakeup.cancel()
  }

  save(): AdcState {
    const { converter, referenceVolts, heldVolts, wakeup } = this
    return { converter: { ...converter }, referenceVolts, heldVolts: [...heldVolts], dueState: wakeup.dueState }
  }

  restore(saved: AdcState): void {
    Object.assign(this.converter, saved.converter)
    this.referenceVolts = saved.referenceVolts
    saved.heldVolts.forEach((volts, channel) => this.hold(channel, volts))
    this.wakeup.at(saved.dueState)
  }

  private get mode(): number {
    return (this.converter.command >> 5) & 3
  }

  private get bits(): number {
    return this.mode === Mode.TenBit ? 10 : 8
  }

  private get channel(): number {
    return this.converter.command & CHANNEL
  }

  /** A held voltage lapses when its pin is driven to the other logic level. */
  private hold(channel: number, volts: number | null): void {
    const pin = this.pins[channel]
    this.heldVolts[channel] = volts
    if (volts === null || this.watchedPins.has(pin)) return
    this.watchedPins.add(pin)
    pin.changed.listen((level) => {
      const held = this.heldVolts[channel]
      if (held !== null && !pin.isOverruled && level !== this.levelOf(held)) this.heldVolts[channel] = null
    })
  }

  private levelOf(volts: number): Level {
    return volts >= this.referenceVolts / 2 ? 1 : 0
  }

  private checkChannel(channel: number): void {
    if (channel in this.pins) return
    throw new RangeError(
      `The ${this.context.variant.name} has A/D channels 0 to ${this.pins.length - 1}, not ${channel}`,
    )
  }

  private readResult(): number {
    this.converter.resultUnread = false
    return this.converter.result
  }

  private writeThreshold(threshold: number): void {
    this.converter.threshold = threshold
    this.converter.result = (threshold << 8) | (this.converter.result & 0xff)
  }

  private writeCommand(command: number): void {
    const { converter } = this
    converter.command = command
    converter.result &= ~STATUS
    converter.activity = 'armed'
    if (command & GO) this.start()
    else this.wakeup.cancel()
  }

  private start(): void {
    const { time } = this.converter
    this.converter.latchedTime = time
    this.enter('starting', SAMPLE_DELAY_STATES)
    if (time >> 5 === 0 || (time & 0x1f) < 2) this.context.report('ad-time-invalid', time)
    if (this.channel >= this.pins.length) this.context.report('ad-channel-missing', this.channel)
  }

  private enter(activity: Activity, states: number): void {
    this.converter.activity = activity
    this.wakeup.at(this.context.clock.now + states)
  }

  private advance(): void {
    if (this.converter.activity === 'starting') this.openWindow()
    else if (this.converter.activity === 'sampling') this.closeWindow()
    else this.finish()
  }

  private openWindow(): void {
    const { converter } = this
    if (converter.resultUnread) this.context.report('ad-result-overwritten', converter.result & CHANNEL)
    converter.resultUnread = false
    converter.result = (this.mode >= Mode.DetectHigh ? converter.threshold << 8 : 0) | STATUS | this.channel
    this.enter('sampling', 4 * (converter.latchedTime >> 5) + 1)
  }

  private closeWindow(): void {
    const { converter, channel, bits } = this
    const volts = this.voltsOn(channel)
    const offsetVolts = OFFSET_VOLTS[(converter.test & OFF1 ? 2 : 0) | (converter.test & OFF0 ? 1 : 0)]
    const levels = 1 << bits
    const code = Math.floor((levels * (volts + offsetVolts)) / this.referenceVolts + 0.5)
    converter.code = Math.max(0, Math.min(levels - 1, code)) | 0
    this.enter('converting', bits * ((converter.latchedTime & 0x1f) + 1) + 2)
    this.sampled.emit(channel, volts)
  }

  /** Open point: threshold detection repeats 8-bit conversions, and stops at the first that trips. */
  private finish(): void {
    const { converter, mode } = this
    const { code, threshold } = converter
    if (mode === Mode.DetectHigh || mode === Mode.DetectLow) {
      if (mode === Mode.DetectHigh ? code <= threshold : code >= threshold) return this.openWindow()
      converter.result &= ~STATUS
    } else {
      converter.result = (code << (16 - this.bits)) | this.channel
      converter.resultUnread = true
    }
    converter.activity = 'idle'
    this.interrupt.raise()
  }

  /** Open point: a channel that the variant lacks converts ANGND. */
  private voltsOn(channel: number): number {
    if (channel >= this.pins.length) return 0
    const pin = this.pins[channel]
    const analogVolts = pin.isOverruled ? null : (this.heldVolts[channel] ?? this.sources[channel]?.())
    return analogVolts ?? pin.level * this.referenceVolts
  }
}
