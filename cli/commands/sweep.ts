import { InvalidArgumentError, type Command } from 'commander'
import { availableParallelism } from 'node:os'
import { InputError } from '../../emulator/text/input-error.ts'
import type { Project } from '../../lab/project/load-project.ts'
import { isMeasured, type PlannedPoint } from '../../lab/protocol/sweep.ts'
import { printable } from '../../lab/run/report.ts'
import type { Changes } from '../../lab/scenario/parse-scenario.ts'
import { parseAxis, type Axis } from '../../lab/sweep/axis.ts'
import { planPoints, type Shard } from '../../lab/sweep/plan.ts'
import { loadPoint, windowsOf, type SweepSetup } from '../../lab/sweep/point.ts'
import { closingLinesOf, csvOf, nameOf, tableRowsOf } from '../../lab/sweep/report.ts'
import { sweepResultOf, type SweepResult } from '../../lab/sweep/result.ts'
import { ExitCode } from '../exit-code.ts'
import { AtomicFile } from '../io/atomic-file.ts'
import { nodeReader } from '../io/node-reader.ts'
import { showProgress } from '../io/progress.ts'
import { formatTable } from '../io/table.ts'
import { setOption, timeOption } from './options.ts'
import { scenarioPathOf } from './run.ts'
import type { SweepPool } from './sweep-pool.ts'
import { checkOutputs, printWarnings } from './toolchain-options.ts'

const MOST_JOBS = 256

interface SweepOptions {
  vary: Axis[]
  set?: Changes
  time?: number
  from?: number
  to?: number
  margin?: number
  jobs?: number
  shard?: Shard
  json?: boolean
  csv?: string
}

export function addSweepCommand(program: Command): void {
  program
    .command('sweep')
    .description('run a scenario over ranges of its settings, and tabulate distortion, losses and safety')
    .argument('<file>', 'a scenario, a folder with a scenario.yaml, or firmware for the default board and motor')
    .requiredOption(
      '--vary <KEY=FROM:TO:STEP>',
      'such as override.deadTime=0.5us:3us:0.25us, or a list: KEY=A,B,C (repeatable, for every combination)',
      (text, earlier: Axis[] = []) => [...earlier, parseAxis(text)],
    )
    .addOption(setOption())
    .addOption(timeOption('--time <time>', "how long each point runs (default: the scenario's duration)"))
    .addOption(timeOption('--from <time>', 'where measuring starts (default: where the end of the run is steady)'))
    .addOption(timeOption('--to <time>', 'where measuring ends (default: the end of the run)'))
    .addOption(timeOption('--margin <time>', 'the gap between switches that is safe (default: 20 % of what they need)'))
    .option('--jobs <N>', 'how many points run at once (default: one for each core)', parseJobs)
    .option('--shard <I/N>', 'run only every Nth point, from the Ith on', parseShard)
    .option('--json', 'print the result as JSON')
    .option('--csv <file>', 'write a row for each point; - for standard output')
    .action(sweepFile)
}

async function sweepFile(file: string, options: SweepOptions): Promise<void> {
  const { vary: axes, set = {}, shard, csv, json } = options
  if (csv === '-' && json === true) throw new InputError({ message: '--json already writes to standard output' })
  const both = axes.find(({ key }) => Object.hasOwn(set, key))
  if (both !== undefined) throw new InputError({ message: `${both.key} is given to both --set and --vary` })
  const setup = {
    path: scenarioPathOf(file),
    set,
    seconds: options.time,
    fromSeconds: options.from,
    toSeconds: options.to,
  }
  const points = planPoints(axes, shard)

  // Loading the pool starts a process to count cores, which no other command should wait for.
  const { SweepPool } = await import('./sweep-pool.ts')
  const pool = new SweepPool(Math.max(1, Math.min(options.jobs ?? availableParallelism(), points.length)))
  try {
    const project = checkSetup(setup, planPoints(axes))
    checkOutputs(csv === undefined ? [] : [csv], [setup.path, ...(project?.files.keys() ?? [])])
    printWarnings(project?.firmware.warnings ?? [])
    const csvFile = csv === undefined ? undefined : new AtomicFile(csv)

    const outcomes = await runPoints(pool, setup, points)
    const result = sweepResultOf(outcomes, { axes, shard, marginSeconds: options.margin, project })
    process.exitCode = !outcomes.every(isMeasured) ? ExitCode.BadInput : result.ok ? ExitCode.Fine : ExitCode.Failed
    print(result, options)
    csvFile?.write(csvOf(result))
    csvFile?.commit()
  } finally {
    showProgress('')
    await pool.close()
  }
}

/** Loads the ends and the middle of the sweep. If all fail alike, the values are not to blame, and nothing is run. */
function checkSetup(setup: SweepSetup, points: readonly PlannedPoint[]): Project | undefined {
  const errors: InputError[] = []
  for (const point of [points[0], points[points.length >> 1], points[points.length - 1]]) {
    try {
      const project = loadPoint(setup, point, nodeReader)
      windowsOf(setup, project)
      return project
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      errors.push(error)
    }
  }
  // A file's own lines can refuse values, as an assembler's ERROR does; then those between may still be good.
  const isAlike = errors.every(({ message }) => message === errors[0].message)
  if (isAlike && (points.length <= 3 || errors[0].problems.every(({ line }) => line === undefined))) throw errors[0]
  return undefined
}

function runPoints(pool: SweepPool, setup: SweepSetup, points: PlannedPoint[]): Promise<SweepResult['points']> {
  let done = 0
  const report = (): void => showProgress(`${setup.path}: ${done++} of ${points.length} points`)
  report()
  return Promise.all(points.map((point) => pool.run(setup, point).finally(report)))
}

function print(result: SweepResult, { json, csv }: SweepOptions): void {
  showProgress('')
  const failed = result.points.flatMap((point) => (isMeasured(point) ? [] : point))
  for (const error of new Set(failed.map((point) => point.error))) {
    const [first, ...others] = failed.filter((point) => point.error === error)
    const more = others.length === 0 ? '' : ` and ${others.length} more`
    console.error(`At ${printable(nameOf(result.vary, first))}${more}: ${error}`)
  }
  if (json === true) return console.log(JSON.stringify(result, null, 2))
  const table = formatTable(tableRowsOf(result).map((row) => row.map(printable)))
  console[csv === '-' ? 'error' : 'log']([table, '', ...closingLinesOf(result).map(printable)].join('\n').trimEnd())
}

function parseJobs(text: string): number {
  const jobs = /^\d+$/.test(text) ? Number(text) : 0
  if (jobs < 1 || jobs > MOST_JOBS) throw new InvalidArgumentError(`Expected a whole number from 1 to ${MOST_JOBS}.`)
  return jobs
}

function parseShard(text: string): Shard {
  const [number, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0]
  if (number < 1 || number > count) throw new InvalidArgumentError('Expected I/N with I from 1 to N, such as 2/4.')
  return { number, count }
}
