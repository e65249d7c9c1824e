import { Hook } from '../../emulator/core/hook.ts'
import { Drive, strongDrive, type Level, type Pin } from '../../emulator/core/pin.ts'
import { Stage, type Alarm } from '../../emulator/core/scheduler.ts'
import type { Stateful } from '../../emulator/core/stateful.ts'
import type { Mcu } from '../../emulator/mcu.ts'
import {
  AnalogSensor,
  neededDeadTimeSeconds,
  Plant,
  Sense,
  type Fault,
  type PlantState,
} from '../../plant-models/index.ts'
import { requireChannel, type Wiring } from '../project/wiring.ts'
import type { Scenario } from '../scenario/scenario-schema.ts'
import { GATE_WIRES, WIRE_NAMES, WIRES, type WireName } from '../scenario/wiring-schema.ts'

export type BoardSettings = Pick<Scenario, 'motor' | 'load'> & { board: NonNullable<Scenario['board']> }

const ANALOG_SENSORS: Partial<Record<WireName, AnalogSensor>> = {
  ...{ currentA: AnalogSensor.ia, currentB: AnalogSensor.ib, currentC: AnalogSensor.ic, currentDc: AnalogSensor.idc },
  ...{ voltageA: AnalogSensor.va, voltageB: AnalogSensor.vb, voltageC: AnalogSensor.vc, busVoltage: AnalogSensor.vdc },
}
const LOGIC_SENSORS: Partial<Record<WireName, number>> = Sense

/** The chip's weak pull-up gives about 10 µA, and a logic low is below 0.8 V. */
const WEAKEST_USEFUL_PULL_DOWN_OHMS = 80e3

/** A pin of the chip that the plant's logic sensors drive. */
interface SenseLine {
  pin: Pin
  /** The bits of `Sense` that reach it. */
  bits: number
  isOpenDrain: boolean
}

export interface BoardState {
  settings: BoardSettings
  gates: number
  overruledGates: number
  sense: number
  plant: PlantState
}

/** The copper between the chip's pins and the plant. */
export class Board implements Stateful<BoardState> {
  readonly plant: Plant
  /** What the driver is told, after wiring and polarity: the switch's index, and whether it is to be on. */
  readonly gateChanged = new Hook<number, boolean>()
  /** The bits of `Sense` that have changed, before they reach the pins. */
  readonly senseChanged = new Hook<number>()
  /** The plant's values at the end of each step, laid out as `StepValue`. Listeners must not call the plant. */
  readonly stepped = new Hook<Readonly<Float64Array>>()
  /** The switches that conduct, a bit each, and since when in seconds. */
  readonly switched = new Hook<number, number>()
  /** These give an index of a leg or switch, and a time in seconds. */
  readonly shootThroughBegan = new Hook<number, number>()
  readonly pulseSwallowed = new Hook<number, number>()

  /** By switch; `undefined` for one that is not wired. */
  readonly gatePins: readonly (Pin | undefined)[]
  /** The sensor on each A/D channel. */
  readonly sensorOnChannel: (AnalogSensor | undefined)[] = []
  /** The gates that are told to be on, a bit each. */
  gates = 0
  /** Those that follow a bench capture instead of their pin. */
  overruledGates = 0
  /** When a gate last changed. A captured edge may lie between two state times. */
  gateEdgeState = 0
  /** The logic sensors, as bits of `Sense`. */
  sense = 0
  /** The shortest dead time at the gates that keeps a leg's switches from conducting together. */
  neededDeadSeconds = 0

  private readonly brakePin: Pin | undefined
  private readonly senseLines: SenseLine[] = []
  private readonly senseAlarm: Alarm
  private readonly statesPerSecond: number
  private activeLevel: Level = 0

  constructor(
    private readonly mcu: Mcu,
    public settings: BoardSettings,
    wiring: Wiring,
  ) {
    this.statesPerSecond = mcu.clockHz / 2
    this.adopt(settings)
    this.plant = new Plant(settings)
    this.plant.observe({
      stepCompleted: (values) => this.stepped.emit(values),
      switchesChanged: (conducting, seconds) => this.switched.emit(conducting, seconds),
      shootThroughChanged: (leg, active, seconds) => active && this.shootThroughBegan.emit(leg, seconds),
      pulseSwallowed: (index, _wasOn, _widthSeconds, seconds) => this.pulseSwallowed.emit(index, seconds),
    })
    this.senseAlarm = mcu.scheduler.createAlarm(Stage.Outside, () => this.readSensors())

    const pinOf = (wire: WireName): Pin | undefined => wiring[wire].map((name) => mcu.pin(name)).at(0)
    this.gatePins = GATE_WIRES.map(pinOf)
    this.brakePin = pinOf('brake')
    // A resistor keeps the chopper off while its pin floats.
    this.brakePin?.driveFromOutside(levelOf(settings.board.brake) === 0 ? Drive.WeakHigh : Drive.WeakLow)
    for (const wire of WIRE_NAMES) for (const name of wiring[wire]) this.connectSensor(wire, name)
    this.fitResistors()
    this.sense = this.plant.senseAt(0)
    this.driveSenseLines(~0)
    this.gatePins.forEach((pin, index) => pin?.changed.listen((level) => this.followGatePin(index, level)))
    this.brakePin?.changed.listen(() => this.driveBrake())
  }

  get seconds(): number {
    return this.mcu.scheduler.now / this.statesPerSecond
  }

  /** The plant's quantities now, laid out as `StepValue`. The array is reused. */
  get values(): Readonly<Float64Array> {
    return this.plant.readAll(this.seconds)
  }

  /** Brings the gates and the brake into line with their pins, as when power comes on. */
  followPins(): void {
    this.gatePins.forEach((pin, index) => pin !== undefined && this.followGatePin(index, pin.level))
    this.driveBrake()
  }

  /** `null` gives the gate back to its pin. */
  overruleGate(index: number, on: boolean | null, state: number): void {
    this.overruledGates = on === null ? this.overruledGates & ~(1 << index) : this.overruledGates | (1 << index)
    this.driveGate(index, on ?? this.gatePins[index]?.level === this.activeLevel, state)
  }

  reconfigure(settings: BoardSettings): void {
    this.plant.reconfigure(settings, this.seconds)
    this.adopt(settings)
    this.fitResistors()
    this.followPins()
  }

  beginFault(fault: Fault): void {
    this.plant.setFault(fault, true, this.seconds)
    this.scheduleSensors()
  }

  /** `kind` may be `all`. */
  clearFaults(kind: string): void {
    const cleared = this.plant.faults.filter((fault) => kind === 'all' || fault.kind === kind)
    for (const fault of cleared) this.plant.setFault(fault, false, this.seconds)
    this.scheduleSensors()
  }

  save(): BoardState {
    const { settings, gates, overruledGates, sense } = this
    return { settings, gates, overruledGates, sense, plant: this.plant.save() }
  }

  restore({ settings, gates, overruledGates, sense, plant }: BoardState): void {
    this.adopt(settings)
    this.gates = gates
    this.overruledGates = overruledGates
    this.sense = sense
    this.plant.restore(plant)
    this.scheduleSensors()
  }

  private connectSensor(wire: WireName, pinName: string): void {
    const sensor = ANALOG_SENSORS[wire]
    if (sensor !== undefined) {
      const channel = requireChannel(this.mcu.variant.name, pinName)
      this.sensorOnChannel[channel] = sensor
      this.mcu.peripherals.adc.connect(channel, () => this.plant.sensorVolts(sensor, this.seconds))
    }
    const bit = LOGIC_SENSORS[wire]
    if (bit === undefined) return
    const pin = this.mcu.pin(pinName)
    const isOpenDrain = WIRES[wire].kind === 'open-drain'
    // A glitch strikes the line that protects the bridge, and not the port pins that tell the cause.
    const bits = bit | (isOpenDrain && pinName === 'EXTINT' ? Sense.faultGlitch : 0)
    const shared = this.senseLines.find((line) => line.pin === pin)
    if (shared === undefined) this.senseLines.push({ pin, bits, isOpenDrain })
    else shared.bits |= bits
  }

  private adopt(settings: BoardSettings): void {
    this.settings = settings
    this.activeLevel = levelOf(settings.board.driver)
    this.neededDeadSeconds = neededDeadTimeSeconds(settings.board)
  }

  private fitResistors(): void {
    const { driver } = this.settings.board
    const pullDown = driver.pullResistance <= WEAKEST_USEFUL_PULL_DOWN_OHMS ? Drive.WeakLow : Drive.Off
    const pull = { up: Drive.WeakHigh, down: pullDown, none: Drive.Off }[driver.pull]
    for (const pin of this.gatePins) pin?.driveFromOutside(pull)
  }

  private followGatePin(index: number, level: Level): void {
    if ((this.overruledGates & (1 << index)) === 0) this.driveGate(index, level === this.activeLevel, this.mcu.states)
  }

  private driveGate(index: number, on: boolean, state: number): void {
    if (on === ((this.gates & (1 << index)) !== 0)) return
    this.gates ^= 1 << index
    this.gateEdgeState = state
    if (this.plant.setGate(index, on, state / this.statesPerSecond)) this.scheduleSensors()
    this.gateChanged.emit(index, on)
  }

  private driveBrake(): void {
    this.plant.setBrake(this.brakePin?.level === levelOf(this.settings.board.brake), this.seconds)
    this.scheduleSensors()
  }

  /** Follows every change to the plant that may bring a sensor's edge forward. */
  private scheduleSensors(): void {
    const { scheduler } = this.mcu
    const dueState = Math.ceil(this.plant.nextSenseSeconds * this.statesPerSecond)
    scheduler.arm(this.senseAlarm, dueState > scheduler.now ? dueState : scheduler.now + 1)
  }

  private readSensors(): void {
    const changed = this.sense ^ this.plant.senseAt(this.seconds)
    this.scheduleSensors()
    if (changed === 0) return
    this.sense ^= changed
    this.senseChanged.emit(changed)
    this.driveSenseLines(changed)
  }

  private driveSenseLines(changed: number): void {
    for (let index = 0; index < this.senseLines.length; index++) {
      const { pin, bits, isOpenDrain } = this.senseLines[index]
      if ((changed & bits) === 0) continue
      const active = this.sense & bits
      pin.driveFromOutside(isOpenDrain ? (active === 0 ? Drive.WeakHigh : Drive.Low) : strongDrive(active))
    }
  }
}

function levelOf({ activeLevel }: { activeLevel: 'low' | 'high' }): Level {
  return activeLevel === 'high' ? 1 : 0
}
