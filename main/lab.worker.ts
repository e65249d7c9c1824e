import { createReadStream } from 'node:fs'
import { constants, getPriority, setPriority } from 'node:os'
import { parentPort, workerData } from 'node:worker_threads'
import { writeFileAtomically } from '../cli/io/atomic-file.ts'
import { nodeReader } from '../cli/io/node-reader.ts'
import { normalizePath } from '../emulator/text/file-reader.ts'
import { bundledExamples } from '../lab/host/bundled-examples.ts'
import { serveLab } from '../lab/host/serve.ts'
import { FIRST_EXAMPLE } from '../lab/protocol/shell.ts'
import { FileWatcher } from './file-watcher.ts'
import type { LabThreadData, ToLabThread } from './lab-thread.ts'

const NICENESS = 5

if (parentPort === null) throw new Error('The lab runs in a worker thread.')
// The run can catch up, but a late frame shows. Only on Linux does this lower one thread and not the whole app.
if (process.platform === 'linux') setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW))
const port = parentPort
const chosen = new Set<string>()
const watcher = new FileWatcher()

const host = serveLab(
  {
    post: (message) => port.postMessage(message),
    listen: (listener) =>
      port.on('message', (envelope: ToLabThread) => {
        if ('chosen' in envelope) chosen.add(normalizePath(envelope.chosen))
        else listener(envelope.message)
      }),
  },
  {
    clock: {
      nowMs: () => performance.now(),
      after: (delayMs, run) => (delayMs > 0 ? setTimeout(run, delayMs) : setImmediate(run)),
    },
    examples: bundledExamples,
    reader: nodeReader,
    isChosen: (path) => chosen.has(path),
    stream: (path) => createReadStream(path, { highWaterMark: 1 << 20 }),
    disk: { write: writeFileAtomically, watch: (paths, onChange) => watcher.watch(paths, onChange) },
  },
)
if ((workerData as LabThreadData).expectsExample) host.prepareExample(FIRST_EXAMPLE)
