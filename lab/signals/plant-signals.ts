import { Quantity, StepValue } from '../../plant-models/index.ts'
import { GATE_COMMANDS, PHASES, SWITCH_STATES, type SignalInfo } from '../protocol/signals.ts'
import type { Unit } from '../protocol/units.ts'
import { Rate } from '../rig/load-meter.ts'
import { heldSignal, type Signal } from './signal.ts'
import type { SmoothQuantity } from './step-table.ts'

type Values = Readonly<Float64Array>

function plant(name: string, unit: Unit, description: string): SignalInfo {
  return { name, group: 'plant', unit, description }
}

function smooth(quantity: SmoothQuantity, unit: Unit, description: string): Signal {
  return {
    info: plant(quantity, unit, description),
    shape: 'linear',
    read: ({ board }) => board?.plant.read(Quantity[quantity], board.seconds) ?? 0,
    quantity,
  }
}

/** One that jumps when a switch does, so a step starts elsewhere than the last one ended. */
function jumping(info: SignalInfo, atStart: (values: Values) => number, atEnd: (values: Values) => number): Signal {
  return {
    info,
    shape: 'linear',
    read: ({ board }) => (board === undefined ? 0 : atEnd(board.values)),
    follow: ({ board }, tape) => [
      board?.stepped.listen((values) => {
        tape.addChange(tape.lastSeconds, atStart(values))
        tape.add(values[StepValue.seconds], atEnd(values))
      }),
    ],
  }
}

function legSignals(leg: number): Signal[] {
  const next = (leg + 1) % PHASES.length
  const [phase, nextPhase] = [PHASES[leg], PHASES[next]]
  return [
    jumping(
      plant(`v${phase}`, 'V', `Terminal ${phase} above the negative rail`),
      (values) => values[StepValue.vaStart + leg],
      (values) => values[StepValue.va + leg],
    ),
    jumping(
      plant(`v${phase}${nextPhase}`, 'V', `Line voltage from ${phase} to ${nextPhase}`),
      (values) => values[StepValue.vaStart + leg] - values[StepValue.vaStart + next],
      (values) => values[StepValue.va + leg] - values[StepValue.va + next],
    ),
  ]
}

function switchInfo(name: string, index: number, what: string): SignalInfo {
  const description = `Phase ${PHASES[index >> 1]} ${index & 1 ? 'low' : 'high'} side ${what}`
  return { name, group: 'power-stage', unit: '', bits: 1, description }
}

function gateSignal(name: string, index: number): Signal {
  return {
    info: switchInfo(name, index, 'is told to be on'),
    shape: 'held',
    read: ({ board }) => ((board?.gates ?? 0) >> index) & 1,
    follow: ({ board, statesPerSecond }, tape) => [
      board?.gateChanged.listen(
        (which, on) => which === index && tape.add(board.gateEdgeState / statesPerSecond, on ? 1 : 0),
      ),
    ],
  }
}

function switchSignal(name: string, index: number): Signal {
  return {
    info: switchInfo(name, index, 'conducts'),
    shape: 'held',
    read: ({ board }) => ((board?.plant.conductingAt(board.seconds) ?? 0) >> index) & 1,
    follow: ({ board }, tape) => [
      board?.switched.listen((conducting, seconds) => tape.addChange(seconds, (conducting >> index) & 1)),
    ],
  }
}

function power(name: string, what: string, ...rates: Rate[]): Signal {
  return heldSignal(
    { name, group: 'power-stage', unit: 'W', description: `${what}, over the last millisecond` },
    ({ loads }) => rates.reduce<number>((sum, rate) => sum + loads.rate(rate), 0),
    ({ loads }) => [loads.updated],
  )
}

/** Without a board they all read 0. */
export const PLANT_SIGNALS: readonly Signal[] = [
  ...PHASES.map((phase) => smooth(`i${phase}`, 'A', `Phase ${phase} current, out of the inverter`)),
  ...PHASES.flatMap((_, leg) => legSignals(leg)),
  smooth('vdc', 'V', 'DC-link voltage'),
  jumping(
    plant('idc', 'A', 'DC-link current, into the bridge'),
    (values) => values[StepValue.idcStart],
    (values) => values[StepValue.idc],
  ),
  smooth('speed', 'rad/s', 'Mechanical speed'),
  smooth('torque', 'Nm', 'Electromagnetic torque'),
  smooth('angle', 'rad', 'Electrical angle of the rotor, unwrapped'),
  ...GATE_COMMANDS.map(gateSignal),
  ...SWITCH_STATES.map(switchSignal),
  power('loss', 'All losses of the bridge', Rate.conduction, Rate.switching, Rate.shootThrough),
  power('loss_conduction', 'Conduction loss', Rate.conduction),
  power('loss_switching', 'Switching loss', Rate.switching),
  power('loss_shoot_through', 'Shoot-through loss', Rate.shootThrough),
  power('brake_power', 'Power in the brake resistor', Rate.brake),
]
