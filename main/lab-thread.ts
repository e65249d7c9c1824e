import { Worker } from 'node:worker_threads'

/** The page's messages travel wrapped, so that none of them can pass for a choice of the user's. */
export type ToLabThread = { message: unknown } | { chosen: string }

export interface LabThreadData {
  /** Whether the window is going to ask for the first example. */
  expectsExample: boolean
}

export interface LabThreadListener {
  onMessage(message: unknown): void
  /** Whatever was posted before this will never be answered. */
  onRestarted(): void
}

/** Keeps a lab that dies at birth from taking a whole core. */
const RESTART_DELAY_MS = 500

/** The lab's worker thread, started again whenever it dies. */
export class LabThread {
  /** The lab speaks only once it has been spoken to, so this may be set late. */
  listener?: LabThreadListener
  private readonly chosen = new Set<string>()
  private worker: Worker

  constructor(
    private readonly script: string,
    data: LabThreadData,
  ) {
    this.worker = this.spawn(data)
  }

  post(message: unknown): void {
    this.worker.postMessage({ message } satisfies ToLabThread)
  }

  /** Lets the lab open this file. */
  allow(path: string): void {
    this.chosen.add(path)
    this.worker.postMessage({ chosen: path } satisfies ToLabThread)
  }

  private spawn(workerData: LabThreadData): Worker {
    return new Worker(this.script, { workerData })
      .on('message', (message) => this.listener?.onMessage(message))
      .on('error', (error) => console.error('The lab died:', error))
      .on('exit', () => setTimeout(() => this.restart(), RESTART_DELAY_MS))
  }

  private restart(): void {
    this.worker = this.spawn({ expectsExample: false })
    for (const path of this.chosen) this.allow(path)
    this.listener?.onRestarted()
  }
}
