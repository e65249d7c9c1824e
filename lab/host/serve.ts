import { createBirpc } from 'birpc'
import { InputError } from '../../emulator/text/input-error.ts'
import type { LabCalls, LabEvents, Port, Reply } from '../protocol/services.ts'
import { LabHost } from './lab-host.ts'
import type { Platform } from './platform.ts'
import type { AnyMethod } from './service.ts'
import { SERVICES } from './services.ts'
import { WorkReporter } from './work-reporter.ts'

/** Runs a lab, and answers the window at the other end of `port`. */
export function serveLab(port: Port, platform: Platform): LabHost {
  const host = new LabHost(platform)
  const methods = new Map<string, AnyMethod>()
  for (const [service, create] of Object.entries(SERVICES)) {
    for (const [name, method] of Object.entries(create(host) as Record<string, AnyMethod>))
      methods.set(`${service}.${name}`, method)
  }

  async function call(service: string, name: string, args: unknown[]): Promise<Reply> {
    try {
      const method = methods.get(`${service}.${name}`)
      if (method === undefined) throw new Error(`The lab has no ${service}.${name}.`)
      return { value: await method.invoke(args) }
    } catch (error) {
      return { failure: String(error instanceof Error ? error.message : error), problems: problemsOf(error) }
    } finally {
      reporter.check()
    }
  }

  const window = createBirpc<LabEvents, LabCalls>(
    { call },
    { post: port.post, on: port.listen, eventNames: ['workChanged'] },
  )
  const reporter = new WorkReporter(host, (work) => void window.workChanged(work))
  return host
}

function problemsOf(error: unknown): InputError['problems'] {
  if (error instanceof InputError) return error.problems
  // A fault of ours: the stack is what a bug report needs.
  console.error(error)
  return []
}
