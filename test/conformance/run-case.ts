import Papa from 'papaparse'
import { Plant, Quantity, StepValue } from '../../plant-models/index.ts'
import { measure, type Trace } from './metrics.ts'
import { parametersOf, type ReferenceCase } from './reference-case.ts'
import { Stimulus } from './stimulus.ts'

export interface Verdict {
  /** Each column's and metric's worst error, as a share of its tolerance. */
  shares: Record<string, number>
  gatesMatch: boolean
  /** The plant's values in the reference's rows and columns. */
  csv: string
}

const TERMINAL_VOLTAGE = /^v[abc]{1,2}$/

export function runCase(reference: ReferenceCase, referenceCsv: string): Verdict {
  const [columns, ...rows] = Papa.parse<string[]>(referenceCsv, { skipEmptyLines: true }).data
  const sampleTicks = rows.map(([seconds]) => Math.round(Number(seconds) / reference.tick))
  const { samples, trace, stimulus } = simulate(reference, sampleTicks)
  const results = samples.map((values) => columns.slice(1).map((column) => valueOf(column, values)))

  const shares: Record<string, number> = {}
  columns.slice(1).forEach((column, index) => {
    const errors = rows.map((row, at) =>
      row[index + 1] === '' ? 0 : Math.abs(results[at][index] - Number(row[index + 1])),
    )
    const misses = TERMINAL_VOLTAGE.test(column) ? (reference.allowedVoltageMisses ?? 0) : 0
    shares[column] = (errors.sort((first, second) => second - first)[misses] ?? 0) / reference.tolerance[column]
  })
  for (const [name, expected] of Object.entries(reference.metrics ?? {})) {
    shares[name] = Math.abs(measure(name, trace, reference) - expected) / reference.tolerance[name]
  }

  const { onTicks, firstTurnOnTick } = reference.gateCheck
  const gatesMatch = onTicks.every(
    (ticks, gate) =>
      ticks === stimulus.onTicks[gate] && (ticks === 0 || firstTurnOnTick[gate] === stimulus.firstTurnOnTick[gate]),
  )
  const data = rows.map(([seconds], at) => [seconds, ...results[at].map((value) => Number(value.toPrecision(9)))])
  return { shares, gatesMatch, csv: `${Papa.unparse([columns, ...data], { newline: '\n' })}\n` }
}

function valueOf(column: string, values: Float64Array): number {
  if (column in Quantity) return values[Quantity[column as keyof typeof Quantity]]
  if (TERMINAL_VOLTAGE.test(column)) return valueOf(`v${column[1]}`, values) - valueOf(`v${column[2]}`, values)
  throw new Error(`unknown column ${column}`)
}

function simulate(reference: ReferenceCase, sampleTicks: number[]) {
  const { tick, stopTick, gates, mechanics } = reference
  const parameters = parametersOf(reference)
  const plant = new Plant(parameters)
  const stimulus = new Stimulus(reference)
  const samples: Float64Array[] = []
  const trace: Trace = { seconds: [], ia: [], ib: [], ic: [], vdc: [] }
  const names = Object.keys(trace) as (keyof Trace)[]
  const record = (values: Readonly<Float64Array>): void =>
    names.forEach((name) => trace[name].push(values[StepValue[name]]))
  const ignore = (): void => undefined
  plant.observe({ stepCompleted: record, switchesChanged: ignore, shootThroughChanged: ignore, pulseSwallowed: ignore })
  record(plant.readAll(0))

  let loadStepSeconds = mechanics?.loadStepTime ?? Infinity
  const stepLoadBy = (seconds: number): void => {
    if (seconds < loadStepSeconds) return
    const load = { ...parameters.load, activeTorque: mechanics?.loadStepTorque ?? 0 }
    plant.reconfigure({ ...parameters, load }, loadStepSeconds)
    loadStepSeconds = Infinity
  }
  const advanceTo = (toTick: number): void => {
    while (sampleTicks[samples.length] <= toTick) {
      const seconds = sampleTicks[samples.length] * tick
      stepLoadBy(seconds)
      samples.push(plant.readAll(seconds).slice())
    }
    stepLoadBy(toTick * tick)
  }

  for (let startTick = 0; startTick < stopTick; startTick += 2 * gates.halfPeriodTicks) {
    advanceTo(startTick)
    for (const edge of stimulus.period(startTick, plant.read(Quantity.angle, startTick * tick))) {
      advanceTo(edge.tick)
      plant.setGate(edge.switchIndex, edge.on, edge.tick * tick)
    }
  }
  advanceTo(stopTick)
  record(plant.readAll(stopTick * tick))
  return { samples, trace, stimulus }
}
