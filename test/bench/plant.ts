import assert from 'node:assert/strict'
import { nodeReader } from '../../cli/io/node-reader.ts'
import { loadProject } from '../../lab/project/load-project.ts'
import { Plant, Quantity, type PlantParameters } from '../../plant-models/index.ts'
import type { InductionParameters } from '../../plant-models/parameters.ts'
import { cpuSecondsOf, median, type Figure } from './figure.ts'
import { examplePath } from './sessions.ts'

const SECONDS = 10
const TRIALS = 5
const MOTOR_HZ = 50
const CARRIER_HZ = 16_000
const DEAD_SECONDS = 2e-6
const STEP_SECONDS = 10e-6
const PEAK_VOLTS = 250

/** What the V/f example would cost if the chip, the wiring, the findings and the trace cost nothing. */
export function plant(): Figure[] {
  const { board, motor, load } = loadProject(examplePath('induction-vf'), nodeReader).scenario
  assert.ok(board !== null && motor?.kind === 'induction')
  const pace = (work: string, finalSpeed: () => number): Figure => {
    const trial = (): void => {
      const slip = 1 - (finalSpeed() * motor.polePairs) / (2 * Math.PI * MOTOR_HZ)
      assert.ok(slip > 0 && slip < 0.01, `${work}: the motor does not run`)
    }
    const value = SECONDS / median(Array.from({ length: TRIALS }, () => cpuSecondsOf(trial)))
    return { work, value, unit: 'x real time' }
  }
  return [
    pace('The plant alone at 16 kHz', () => switchPlant({ board, motor, load })),
    pace('Bare Heun steps of its motor', () => stepMotor(motor)),
  ]
}

/** Sine PWM at the gates, and a look at the encoder whenever it asks for one. Returns the final speed. */
function switchPlant(parameters: PlantParameters): number {
  const plant = new Plant(parameters)
  const edges = edgesOfOneCycle(PEAK_VOLTS / parameters.board.dcLink.voltage)
  for (let cycle = 0; cycle < SECONDS * MOTOR_HZ; cycle++) {
    for (const edge of edges) {
      const seconds = cycle / MOTOR_HZ + edge.seconds
      while (plant.nextSenseSeconds < seconds) plant.senseAt(plant.nextSenseSeconds)
      plant.setGate(edge.gate, edge.on, seconds)
    }
  }
  return plant.read(Quantity.speed, SECONDS)
}

function edgesOfOneCycle(depth: number): { seconds: number; gate: number; on: boolean }[] {
  const edges = []
  for (let period = 0; period < CARRIER_HZ / MOTOR_HZ; period++) {
    for (let leg = 0; leg < 3; leg++) {
      const duty = 0.5 + depth * Math.sin(2 * Math.PI * ((period * MOTOR_HZ) / CARRIER_HZ - leg / 3))
      const [rise, fall] = [-1, 1].map((side) => (period + 0.5 + (side * duty) / 2) / CARRIER_HZ)
      edges.push(
        { seconds: rise - DEAD_SECONDS / 2, gate: 2 * leg + 1, on: false },
        { seconds: rise + DEAD_SECONDS / 2, gate: 2 * leg, on: true },
        { seconds: fall - DEAD_SECONDS / 2, gate: 2 * leg, on: false },
        { seconds: fall + DEAD_SECONDS / 2, gate: 2 * leg + 1, on: true },
      )
    }
  }
  return edges.sort((a, b) => a.seconds - b.seconds)
}

/** The motor's five equations on a sine supply, all in local variables. Returns the final speed. */
function stepMotor(motor: InductionParameters): number {
  const { polePairs, statorResistance, magnetizingInductance, viscousFriction } = motor
  const rotorInductance = magnetizingInductance + motor.rotorLeakageInductance
  const coupling = magnetizingInductance / rotorInductance
  const rotorRate = motor.rotorResistance / rotorInductance
  const perHenry = STEP_SECONDS / (motor.statorLeakageInductance + coupling * motor.rotorLeakageInductance)
  const perInertia = STEP_SECONDS / motor.inertia
  const turnCosine = Math.cos(2 * Math.PI * MOTOR_HZ * STEP_SECONDS)
  const turnSine = Math.sin(2 * Math.PI * MOTOR_HZ * STEP_SECONDS)
  let [voltsX, voltsY, currentX, currentY, fluxX, fluxY, speed] = [PEAK_VOLTS, 0, 0, 0, 0, 0, 0]

  for (let step = 0; step < SECONDS / STEP_SECONDS; step++) {
    const [startCurrentX, startCurrentY, startFluxX, startFluxY, startSpeed] = [currentX, currentY, fluxX, fluxY, speed]
    // Heun's step is the mean of the start and two Euler steps.
    for (let stage = 0; stage < 2; stage++) {
      const slopeX = rotorRate * (magnetizingInductance * currentX - fluxX) - polePairs * speed * fluxY
      const slopeY = rotorRate * (magnetizingInductance * currentY - fluxY) + polePairs * speed * fluxX
      const torque = 1.5 * polePairs * coupling * (fluxX * currentY - fluxY * currentX)
      currentX += perHenry * (voltsX - statorResistance * currentX - coupling * slopeX)
      currentY += perHenry * (voltsY - statorResistance * currentY - coupling * slopeY)
      fluxX += STEP_SECONDS * slopeX
      fluxY += STEP_SECONDS * slopeY
      speed += perInertia * (torque - viscousFriction * speed)
    }
    currentX = (startCurrentX + currentX) / 2
    currentY = (startCurrentY + currentY) / 2
    fluxX = (startFluxX + fluxX) / 2
    fluxY = (startFluxY + fluxY) / 2
    speed = (startSpeed + speed) / 2
    const turnedX = voltsX * turnCosine - voltsY * turnSine
    voltsY = voltsX * turnSine + voltsY * turnCosine
    voltsX = turnedX
  }
  return speed
}
