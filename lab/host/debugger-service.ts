import * as z from 'zod'
import { ADDRESS_SPACE } from '../../emulator/memory/map.ts'
import { InputError, type Problem } from '../../emulator/text/input-error.ts'
import { BreakpointSet } from '../debugger/breakpoints.ts'
import { DebugInfo } from '../debugger/debug-info.ts'
import { refuse } from '../debugger/expression.ts'
import { loadOf, positionOf, programOf, sfrValuesOf } from '../debugger/inspect.ts'
import { listingOf } from '../debugger/listing.ts'
import { goalOf } from '../debugger/stepping.ts'
import { watchedValue, writeValue } from '../debugger/values.ts'
import { BACKWARD_STEPS, FORWARD_STEPS } from '../protocol/debugger.ts'
import type { BackwardStep, Breakpoint, BreakpointStatus, BreakTarget, ForwardStep } from '../protocol/debugger.ts'
import type { CodePlace, CpuLoad, Listing, Position, Program, WatchedValue } from '../protocol/debugger.ts'
import type { LabHost } from './lab-host.ts'
import { method, type Service } from './service.ts'

export interface DebuggerService {
  program(): Program
  /** `visited` are addresses known to hold code. */
  listing(visited: readonly number[]): Listing
  placeOf(address: number): CodePlace
  /** What a load with the present drafts would object to. The run is left alone. */
  check(): { errors: readonly Problem[]; warnings: readonly Problem[] }

  /** Replaces them all. They apply to every run of the project at that path. */
  setBreakpoints(path: string, breakpoints: readonly Breakpoint[]): void
  breakpointStatuses(): BreakpointStatus[]
  /** A step that takes long goes on as a run, which can be paused. */
  step(step: ForwardStep): void
  stepBack(step: BackwardStep): void
  runTo(target: BreakTarget): void
  /** Pauses, and moves the rig to the instruction behind an edge of a gate signal. */
  traceEdge(signal: string, seconds: number): void
  /** Pauses, and moves the rig to the instruction at `pc` as it led to that moment. `text` is the halt's. */
  traceMoment(seconds: number, pc: number | null, text: string): void

  position(): Position
  /** Each is a variable, an SFR or an address, with or without a format, or an expression. */
  values(texts: readonly string[]): WatchedValue[]
  sfrValues(): Record<string, number>
  memory(address: number, bytes: number): Uint8Array
  /** Logs an action that gives this memory the value of an expression. */
  write(reference: string, value: string): void
  load(): CpuLoad
  terminalText(): string
}

const address = z.int().min(0).max(0xffff)
const text = z.string()
const target = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), file: text, line: z.int().positive(), around: z.array(text).optional() }),
  z.object({ kind: z.literal('address'), name: text }),
  z.object({ kind: z.literal('watch'), name: text, on: z.enum(['read', 'write', 'access']) }),
  z.object({ kind: z.enum(['interrupt', 'finding']), name: text.optional() }),
  z.object({ kind: z.literal('trip') }),
])
const breakpoint = z.object({ id: z.int(), target, enabled: z.boolean(), condition: text })

export function debuggerService(host: LabHost): Service<DebuggerService> {
  const paused = (): LabHost['session'] => {
    host.pacer.pause()
    return host.session
  }
  return {
    program: method([], () => programOf(host.session.rig)),
    listing: method([z.array(address)], (visited) => listingOf(host.session.rig, visited)),
    placeOf: method([address], (at) => DebugInfo.of(host.project).placeOf(at)),
    check: method([], () => checkDrafts(host)),

    setBreakpoints: method([text, z.array(breakpoint)], (path, all) => host.debugger.setBreakpoints(path, all)),
    breakpointStatuses: method([], () => host.debugger.breakpointStatuses(host.session)),
    step: method([z.enum(FORWARD_STEPS)], (step) => host.run(goalOf(host.session.rig, step))),
    stepBack: method([z.enum(BACKWARD_STEPS)], (step) => host.debugger.stepBack(paused(), step)),
    runTo: method([target], (target) => {
      const { session } = host
      const [{ addresses, problem }] = new BreakpointSet(session, [{ id: 0, target, enabled: false, condition: '' }])
        .statuses
      if (problem !== undefined) refuse(problem)
      host.run(() => addresses.includes(session.rig.mcu.pc))
    }),
    traceEdge: method([text, z.number().min(0)], (signal, seconds) =>
      host.debugger.traceEdge(paused(), signal, seconds),
    ),
    traceMoment: method([z.number().min(0), address.nullable(), text], (seconds, pc, text) =>
      host.debugger.traceMoment(paused(), seconds, pc, text),
    ),

    position: method([], () => ({ ...positionOf(host.session.rig), halt: host.debugger.haltOf(host.session) })),
    values: method([z.array(text)], (texts) => texts.map((text) => watchedValue(host.session.rig, text))),
    sfrValues: method([], () => sfrValuesOf(host.session.rig)),
    memory: method([address, z.int().min(0)], (start, bytes) => {
      const { mcu } = host.session.rig
      return Uint8Array.from({ length: Math.min(bytes, ADDRESS_SPACE - start) }, (_, index) => mcu.peek(start + index))
    }),
    write: method([text, text], (reference, value) => writeValue(host.session, reference, value)),
    load: method([], () => loadOf(host.session.rig)),
    terminalText: method([], () => host.session.terminalText),
  }
}

function checkDrafts(host: LabHost): ReturnType<DebuggerService['check']> {
  try {
    return { errors: [], warnings: host.preview().warnings }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { errors: error.problems, warnings: [] }
  }
}
