import { Circuit } from './circuit.ts'
import { faultKey, type Fault } from './faults.ts'
import { PowerStage, type PowerStageState } from './inverter/power-stage.ts'
import type { PlantParameters } from './parameters.ts'
import type { AnalogSensor, PlantObserver, Quantity } from './quantities.ts'
import { AnalogSensors } from './sensors/analog-sensors.ts'
import { LogicSensors, type LogicSensorsState } from './sensors/logic-sensors.ts'
import { Solver, type SolverState } from './solver.ts'
import { stepLimitSeconds } from './step-limit.ts'

export interface PlantState {
  parameters: PlantParameters
  faults: readonly Fault[]
  isBraking: boolean
  stage: PowerStageState
  solver: SolverState
  analog: Float64Array
  logic: LogicSensorsState
}

/**
 * An inverter, its DC link, a motor with its load, and their sensors.
 *
 * It is lazy: each call first completes the steps that end before its `seconds`, which must never go back. Only the
 * setters can move a step's end. A look at the very instant of a switching edge sees the values just before it.
 * Parameter and fault records are kept, not copied, and must not be changed afterwards.
 *
 * A `PlantError` from the constructor or a setter refuses that change. From anywhere else it means that the run has
 * left the range that can be simulated; no value past that point is ever given out.
 */
export class Plant {
  private readonly stage = new PowerStage()
  private readonly solver: Solver
  private readonly analog: AnalogSensors
  private readonly logic: LogicSensors
  private observer: PlantObserver | undefined = undefined
  private activeFaults: readonly Fault[] = []
  private isBraking = false
  /** The time of the latest call. A field, since V8 would box it as an argument to all but the smallest methods. */
  private targetSeconds = 0

  constructor(parameters: PlantParameters) {
    const circuit = new Circuit(parameters, [], this.stage.bridge)
    this.solver = new Solver(circuit)
    this.analog = new AnalogSensors(this.solver.step, this.stage.bridge)
    this.logic = new LogicSensors(this.solver, this.stage)

    const { board, load } = parameters
    const { start } = this.solver.step
    start.vdc = board.dcLink.precharge * board.dcLink.voltage
    start.speed = load.initialSpeed
    start.shaftAngle = circuit.machine.polePairs === 0 ? 0 : load.initialAngle / circuit.machine.polePairs
    this.change(parameters, [], 0)
  }

  get parameters(): PlantParameters {
    return this.solver.circuit.parameters
  }

  /** The faults that stand. A glitch is over too soon to count. */
  get faults(): readonly Fault[] {
    return this.activeFaults
  }

  /** When `senseAt` must next be called: the time of an edge, or of a new prediction. Any setter may bring it forward. */
  get nextSenseSeconds(): number {
    return this.logic.nextSeconds
  }

  /** The observer must not call the plant. */
  observe(observer: PlantObserver | undefined): void {
    this.observer = this.stage.observer = this.stage.driver.observer = observer
  }

  /**
   * Sets an input of the gate driver, after polarity. Switches are indexed as in `SWITCH_NAMES`.
   * Returns false if `nextSenseSeconds` is sure to stand, as it mostly does.
   */
  setGate(switchIndex: number, on: boolean, seconds: number): boolean {
    this.targetSeconds = seconds
    return this.driveGate(switchIndex, on)
  }

  setBrake(on: boolean, seconds: number): void {
    if (on === this.isBraking) return
    this.cutStep(seconds)
    this.applyBrake(on)
    this.beginStep()
    this.logic.lookAgainAt(seconds)
  }

  /** A fault replaces, or clears, the one of its kind on the same phase, switch or channel. */
  setFault(fault: Fault, active: boolean, seconds: number): void {
    if (fault.kind === 'fault-glitch') {
      this.logic.glitchEndSeconds = active ? seconds + fault.width : Infinity
      this.logic.lookAgainAt(seconds)
      return
    }
    const others = this.activeFaults.filter((other) => faultKey(other) !== faultKey(fault))
    this.change(this.parameters, active ? [...others, fault] : others, seconds)
  }

  /** Changes any parameters, and keeps the state. Those that describe time zero have no effect. */
  reconfigure(parameters: PlantParameters, seconds: number): void {
    this.change(parameters, this.activeFaults, seconds)
  }

  /** Completes the steps that end before `seconds`. It cuts none short. */
  runTo(seconds: number): void {
    this.targetSeconds = seconds
    this.catchUp()
  }

  read(quantity: Quantity, seconds: number): number {
    return this.readAll(seconds)[quantity]
  }

  /** Every quantity, laid out as `StepValue`. The array is reused by the next call of any method. */
  readAll(seconds: number): Readonly<Float64Array> {
    this.targetSeconds = seconds
    return this.sample()
  }

  /** A sensor's output. Its noise depends only on the seed, the sensor and the time. */
  sensorVolts(sensor: AnalogSensor, seconds: number): number {
    this.readAll(seconds)
    return this.analog.volts(sensor)
  }

  /** False while a leg's low-side shunt is outside its window, or has not settled. An in-line sensor is always valid. */
  isCurrentSensorValid(leg: number, seconds: number): boolean {
    const { kind, settlingTime } = this.parameters.board.sensors.phaseCurrent
    this.runTo(seconds)
    return kind === 'in-line' || seconds >= this.stage.lowSideSinceSeconds(leg) + settlingTime
  }

  /** The switches that conduct, a bit each. */
  conductingAt(seconds: number): number {
    this.runTo(seconds)
    return this.stage.bridge.conducting
  }

  /** The logic outputs as bits of `Sense`. Before `nextSenseSeconds` it changes nothing; after, it predicts anew. */
  senseAt(seconds: number): number {
    this.targetSeconds = seconds
    return this.sense()
  }

  private sample(): Readonly<Float64Array> {
    const { step } = this.solver
    this.catchUp()
    step.lookSeconds = this.targetSeconds
    step.sample()
    return step.values
  }

  private sense(): number {
    if (this.targetSeconds >= this.logic.nextSeconds) {
      this.catchUp()
      this.solver.step.lookSeconds = this.targetSeconds
      this.logic.look()
    }
    return this.logic.levels
  }

  private driveGate(switchIndex: number, on: boolean): boolean {
    const { driver } = this.stage
    this.catchUp()
    driver.inputSeconds = this.targetSeconds
    driver.setInput(switchIndex, on)
    return this.logic.expectSwitching()
  }

  private catchUp(): void {
    const { solver, targetSeconds } = this
    const { driver } = this.stage
    for (;;) {
      const isSwitching = driver.nextChangeSeconds <= solver.endSeconds
      const seconds = isSwitching ? driver.nextChangeSeconds : solver.endSeconds
      if (!(seconds < targetSeconds)) return
      solver.step.lookSeconds = seconds
      if (isSwitching) this.switchBridge()
      else {
        this.completeStep()
        this.beginStep()
      }
    }
  }

  private switchBridge(): void {
    const { stage } = this
    const { step } = this.solver
    stage.driver.completeChanges()
    const changed = stage.updateBridge()
    if (!stage.bridge.isRerouted(changed)) return stage.report(changed, step)
    this.completeStep()
    stage.addSwitchingLoss(changed, step)
    stage.report(changed, step)
    this.beginStep()
  }

  private cutStep(seconds: number): void {
    this.runTo(seconds)
    this.solver.step.lookSeconds = seconds
    this.completeStep()
  }

  /** Ends the step at its `lookSeconds`. */
  private completeStep(): void {
    const { step } = this.solver
    if (step.lookSeconds <= step.start.seconds) return
    this.solver.sampleEnd()
    this.analog.completeStep()
    step.moveStart()
    this.observer?.stepCompleted(step.values)
  }

  private beginStep(): void {
    // Should the step fail, every later call comes to `catchUp`, tries it again and fails the same way.
    this.solver.endSeconds = -Infinity
    this.solver.begin()
  }

  private change(parameters: PlantParameters, faults: readonly Fault[], seconds: number): void {
    const { stage, solver } = this
    const circuit = new Circuit(parameters, faults, stage.bridge)
    this.runTo(seconds)
    // Refuses what is too fast to simulate, while nothing has been changed.
    stepLimitSeconds(circuit, solver.step.start)

    this.cutStep(seconds)
    solver.replaceCircuit(circuit)
    this.configureParts(faults)
    stage.driver.inputSeconds = seconds
    stage.driver.updateOutputs()
    stage.report(stage.updateBridge(), solver.step)
    this.beginStep()
    this.analog.configure(parameters.board.sensors)
    this.logic.lookAgainAt(seconds)
  }

  private configureParts(faults: readonly Fault[]): void {
    this.activeFaults = faults
    this.stage.configure(this.parameters.board, faults)
    this.logic.configure(this.parameters, faults)
    this.solver.step.polePairs = this.solver.circuit.machine.polePairs
    this.applyBrake(this.isBraking)
  }

  private applyBrake(on: boolean): void {
    const { link } = this.solver.circuit
    this.isBraking = on
    link.setBrake(on)
    this.solver.step.brakeConductance = link.brakeConductance
  }

  /** Plain data. It also depends on how far looks have run the plant: call `runTo` first where that matters. */
  save(): PlantState {
    return {
      parameters: this.parameters,
      faults: this.activeFaults,
      isBraking: this.isBraking,
      stage: this.stage.save(),
      solver: this.solver.save(),
      analog: this.analog.save(),
      logic: this.logic.save(),
    }
  }

  restore(state: PlantState): void {
    this.solver.circuit = new Circuit(state.parameters, state.faults, this.stage.bridge)
    this.solver.circuit.wireBridge()
    this.isBraking = state.isBraking
    this.configureParts(state.faults)
    this.stage.restore(state.stage)
    this.solver.restore(state.solver)
    this.analog.configure(state.parameters.board.sensors)
    this.analog.restore(state.analog)
    this.logic.restore(state.logic)
  }
}
