import { NEVER } from '../../core/scheduler.ts'
import type { Peripheral, PeripheralContext } from '../peripheral.ts'
import type { Ports } from '../ports/ports.ts'
import { pinOf } from '../support/lookups.ts'
import { AsyncReceiver, type AsyncReceiverState } from './async-receiver.ts'
import { AsyncTransmitter, type AsyncTransmitterState } from './async-transmitter.ts'
import { BaudGenerator, type BaudGeneratorState, type PulseAlarm } from './baud-generator.ts'
import { Control, EMPTY, SerialRegisters, Status, type SerialValues } from './serial-registers.ts'
import { SyncShifter, type SyncShifterState } from './sync-shifter.ts'

export interface SerialPortState {
  registers: SerialValues
  baud: BaudGeneratorState
  transmitter: AsyncTransmitterState
  receiver: AsyncReceiverState
  shifter: SyncShifterState
}

/** One of the MH's serial ports: its registers, and the choice between the asynchronous and synchronous units. */
export class SerialPort implements Peripheral<SerialPortState> {
  private readonly registers: SerialRegisters
  private readonly baud: BaudGenerator
  private readonly transmitter: AsyncTransmitter
  private readonly receiver: AsyncReceiver
  private readonly shifter: SyncShifter
  private readonly emptyAlarm: PulseAlarm

  constructor(context: PeripheralContext, ports: Ports, x: number) {
    const { clock } = context
    const pins = {
      data: pinOf(context, `RXD${x}`),
      dataOutput: ports.functionOutput(`RXD${x}`),
      clock: pinOf(context, `SCLK${x}#`),
      clockOutput: ports.functionOutput(`SCLK${x}#`),
    }
    this.registers = new SerialRegisters(context, x)
    this.baud = new BaudGenerator(clock, pinOf(context, `BCLK${x}`))
    this.transmitter = new AsyncTransmitter(this.registers, this.baud, ports.functionOutput(`TXD${x}`))
    this.receiver = new AsyncReceiver(this.registers, this.baud, pins.data, clock)
    this.shifter = new SyncShifter(this.registers, this.baud, pins, clock)

    const { values } = this.registers
    this.emptyAlarm = this.baud.createAlarm(() => (values.status |= Status.TXE))
    context.mapSfr(`SBUF${x}_RX`, { peek: () => values.received, read: () => this.readData() })
    context.mapSfr(`SP${x}_STATUS`, { peek: () => values.status, read: () => this.readStatus(), isSteady: true })
    context.mapSfr(`SBUF${x}_TX`, { peek: () => values.written, write: (value) => this.writeData(value) })
    context.mapSfr(`SP${x}_CON`, { peek: () => values.control, write: (value) => this.writeControl(value) })
    context.mapSfr(`SP${x}_BAUD`, { peek: () => values.baud, write: (value, lanes) => this.writeBaud(value, lanes) })
  }

  reset(): void {
    this.registers.reset()
    this.baud.restart(0)
    this.abandonTransfers()
    this.proceed()
  }

  save(): SerialPortState {
    return {
      registers: this.registers.save(),
      baud: this.baud.save(),
      transmitter: this.transmitter.save(),
      receiver: this.receiver.save(),
      shifter: this.shifter.save(),
    }
  }

  restore(saved: SerialPortState): void {
    this.registers.restore(saved.registers)
    this.baud.restore(saved.baud)
    this.transmitter.restore(saved.transmitter)
    this.receiver.restore(saved.receiver)
    this.shifter.restore(saved.shifter)
  }

  private readData(): number {
    this.registers.values.receivedUnread = false
    return this.registers.values.received
  }

  private readStatus(): number {
    const { values, asynchronous } = this.registers
    const { status } = values
    values.status &= Status.TXE
    if (status & Status.RI && !asynchronous) this.shifter.requestReception()
    return status
  }

  private writeData(value: number): void {
    const { values } = this.registers
    values.written = value
    values.writtenWaits = true
    values.status &= ~Status.TXE
    this.registers.loadShifter()
    this.proceed()
  }

  private writeControl(value: number): void {
    const { registers } = this
    const { mode } = registers
    const changed = value ^ registers.values.control
    registers.values.control = value
    const modeChanged = registers.mode !== mode || (mode === 4 && (changed & Control.DIR) !== 0)
    if (modeChanged) this.abandonTransfers()
    this.receiver.enable(registers.asynchronous && registers.has(Control.REN))
    if (!registers.asynchronous && (modeChanged || changed & Control.REN)) this.shifter.requestReception()
    this.proceed()
  }

  private writeBaud(value: number, lanes: number): void {
    this.registers.values.baud = value
    if (lanes <= 0xff) return
    this.baud.restart(value)
    this.proceed()
  }

  private abandonTransfers(): void {
    this.registers.values.shifter = EMPTY
    this.registers.values.writtenWaits = false
    this.transmitter.abandon()
    this.receiver.enable(false)
    this.shifter.abandon()
  }

  /** Open point: TXE is clear after reset, and set by the first tick that finds the transmitter empty. */
  private proceed(): void {
    const { baud, registers } = this
    baud.arm(this.emptyAlarm, registers.values.shifter === EMPTY ? baud.nextBoundary(baud.pulsesPerTick) : NEVER)
    if (registers.asynchronous) this.transmitter.startIfLoaded()
    else this.shifter.startNext()
  }
}
