import { normalizePath, type FileReader } from '../../emulator/text/file-reader.ts'
import { InputError, type Problem } from '../../emulator/text/input-error.ts'
import type { Goal } from '../debugger/breakpoints.ts'
import { Debugger } from '../debugger/debugger.ts'
import { standingFindings } from '../findings/standing.ts'
import { loadProject, type Project } from '../project/load-project.ts'
import { isRecordingFile } from '../protocol/replay.ts'
import type { ProjectStatus, Status, Work } from '../protocol/status.ts'
import { readRecording } from '../recording/format.ts'
import { contentsOf, openRecording, type OpenedRecording } from '../recording/open-recording.ts'
import { Playback } from '../recording/playback.ts'
import type { Recording } from '../recording/recording.ts'
import { Session } from '../session/session.ts'
import { exampleOf, examplePath } from './examples.ts'
import { Pacer } from './pacer.ts'
import type { Platform } from './platform.ts'
import { Sources, type Drafts } from './sources.ts'

/** A step of the debugger's that is no longer than this ends at once, whatever the pace. */
const INSTANT_SECONDS = 0.02

type Cause = ProjectStatus['cause']

interface Request {
  path: string
  set: ProjectStatus['set']
  /** Recovered ones, to happen again once the load succeeds. */
  actions?: Work['actions']
}

/** A load that was tried, with every path that it asked for. */
interface Attempt extends Request {
  asked: ReadonlySet<string>
}

interface Failed extends Attempt {
  problems: readonly Problem[]
}

interface Loaded extends Attempt {
  project: Project
  session: Session
  cause: Cause
  /** If the project is a recording's. */
  opened?: OpenedRecording
}

/** What the services share: the open project, its run, and the pacer that moves it. */
export class LabHost {
  readonly platform: Platform
  readonly sources: Sources
  readonly pacer: Pacer
  readonly debugger = new Debugger()
  runId = 0
  /** Only while a recording is open. */
  playback: Playback | undefined

  private loaded?: Loaded
  private failed?: Failed
  /** Good for the next load only. */
  private prepared?: Loaded
  private runError: string | null = null
  /** Where the pacer's hurry ends. */
  private goalSeconds = Infinity

  constructor(platform: Platform) {
    this.platform = platform
    this.sources = new Sources(platform)
    this.pacer = new Pacer(platform.clock, (seconds) => this.advance(seconds))
  }

  get project(): Project {
    return this.current.project
  }

  get session(): Session {
    return this.current.session
  }

  get actions(): Session['actions'] {
    return this.loaded?.session.actions ?? []
  }

  /** `path` as the lab spells it. Throws unless it is an example's or the user chose it. */
  chosen(path: string): string {
    const normal = normalizePath(path)
    if (exampleOf(normal) !== null || this.platform.isChosen(normal)) return normal
    throw new InputError({ file: path, message: 'choose this file with Open first' })
  }

  /** Builds an example in advance, so that opening it as the first thing takes no time. */
  prepareExample(name: string): void {
    this.prepared = this.build({ path: examplePath(name), set: {} }, new Map(), 'opened', new Set())
  }

  open(path: string): boolean {
    return this.load({ path: this.chosen(path), set: {} }, new Map(), 'opened')
  }

  /** Changed keys are meant for the running project. Otherwise a load that failed is tried again. */
  reload(set?: Request['set']): boolean {
    const request = set === undefined ? (this.failed ?? this.current) : { path: this.current.path, set }
    return this.load(request, this.sources.drafts, 'reloaded')
  }

  /** What `reload` would load. The run is left alone. Throws `InputError`. */
  preview(): Project {
    const request = this.failed ?? this.current
    const reader = this.sources.readerFor(this.sources.drafts, new Set())
    return this.read(request, reader, request.path !== this.loaded?.path).project
  }

  restore({ path, set, drafts, actions }: Work): boolean {
    const request = { path: this.chosen(path), set, actions }
    // The drafts come back even if they do not assemble.
    this.sources.drafts = new Map(Object.entries(drafts))
    return this.load(request, this.sources.drafts, 'restored')
  }

  dismissError(): void {
    this.failed = undefined
    this.watchFiles()
  }

  /** Runs until it is paused, meets a breakpoint, or reaches the goal. */
  run(goal?: Goal): void {
    if (this.loaded === undefined || this.runError !== null) return
    this.debugger.aim(this.session, goal)
    this.pacer.run()
    if (goal !== undefined) this.advance(INSTANT_SECONDS)
  }

  /** Runs flat out to that moment, and pauses. */
  hurryTo(seconds: number): void {
    this.run()
    this.goalSeconds = seconds
    this.pacer.isHurrying = this.pacer.running
  }

  /** A recording starts again with its own actions. */
  reset(): void {
    this.begin({
      ...this.current,
      session: this.newSession(this.project, this.current.opened?.actions),
      cause: 'reset',
    })
  }

  status(): Status {
    const { pacer, loaded, failed } = this
    return {
      running: pacer.running,
      pace: pacer.pace,
      ratio: pacer.ratio,
      seconds: loaded?.session.seconds ?? 0,
      endSeconds: loaded?.session.endSeconds ?? 0,
      runId: this.runId,
      project: loaded === undefined ? null : this.describe(loaded),
      rig: loaded === undefined ? null : rigStatus(loaded.session),
      loadError:
        failed === undefined ? null : { path: failed.path, files: this.filesOf(failed), problems: failed.problems },
      runError: this.runError,
      unsavedFiles: [...this.sources.drafts.keys()],
    }
  }

  work(): Work | null {
    const { loaded, failed } = this
    const { drafts } = this.sources
    const isMending = failed !== undefined && [...failed.asked].some((path) => drafts.has(path))
    const request = isMending ? failed : (loaded ?? failed)
    if (request === undefined) return null
    const { path, set, actions: waiting = [] } = request
    const actions = waiting.length === 0 && path === loaded?.path ? this.actions : waiting
    return { path, set, drafts: Object.fromEntries(drafts), actions }
  }

  newSession(project: Project, actions?: readonly unknown[]): Session {
    return new Session(project, actions, () => this.platform.clock.nowMs())
  }

  private get current(): Loaded {
    if (this.loaded === undefined) throw new InputError({ message: 'Nothing is open.' })
    return this.loaded
  }

  private load(request: Request, drafts: Drafts, cause: Cause): boolean {
    const { path, set, actions = [] } = request
    const asked = new Set<string>()
    const isAnother = this.isAnother(path, cause)
    const prepared = cause === 'opened' && this.prepared?.path === path ? this.prepared : undefined
    this.prepared = undefined
    try {
      const loaded = prepared ?? this.build(request, drafts, cause, asked)
      const { opened } = loaded
      this.begin(loaded)
      this.sources.drafts = drafts
      this.failed = undefined
      if (isAnother) this.run()
      if (isAnother && opened !== undefined) this.hurryTo(opened.recording.seconds)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      this.failed = { path, set: isAnother ? set : this.current.set, actions, asked, problems: error.problems }
    }
    this.watchFiles()
    return this.failed === undefined
  }

  private isAnother(path: string, cause: Cause): boolean {
    return cause === 'opened' || cause === 'restored' || path !== this.loaded?.path
  }

  /** Adds each path that it asks for to `asked`, even if it fails. */
  private build({ path, set, actions = [] }: Request, drafts: Drafts, cause: Cause, asked: Set<string>): Loaded {
    const reader = this.sources.readerFor(drafts, asked)
    const { project, opened } = this.read({ path, set }, reader, this.isAnother(path, cause))
    const session = this.newSession(project, actions.length > 0 ? actions : opened?.actions)
    return { path, set, asked, project, session, cause, opened }
  }

  private read({ path, set }: Request, reader: FileReader, isAnother: boolean): Pick<Loaded, 'project' | 'opened'> {
    const opened = isRecordingFile(path) ? openRecording(this.mount(path, isAnother), path, { reader, set }) : undefined
    return { project: opened?.project ?? loadProject(path, reader, { set }), opened }
  }

  /** The open recording is not read again, since it may have been saved over. */
  private mount(path: string, isAnother: boolean): Recording {
    const kept = isAnother ? undefined : this.loaded?.opened?.recording
    const recording = kept ?? readRecording(path, this.platform.reader)
    this.sources.mount(path, contentsOf(recording, path), isAnother)
    return recording
  }

  private begin(loaded: Loaded): void {
    this.loaded = loaded
    this.playback = loaded.opened && new Playback(loaded.opened, loaded.session)
    this.pacer.isHurrying = false
    this.runError = null
    this.runId++
    this.pacer.restart()
  }

  private advance(seconds: number): number {
    const { session } = this
    const fromSeconds = session.seconds
    const { rig } = session
    const stopSeconds = Math.min(
      this.pacer.isHurrying ? this.goalSeconds : Infinity,
      this.playback?.stopSeconds ?? Infinity,
    )
    const stopState = Math.round(stopSeconds * rig.statesPerSecond)
    // A step is rounded up to whole states, so half of one is held back.
    const stepSeconds = Math.min(seconds, (stopState - rig.states - 0.5) / rig.statesPerSecond)
    try {
      if (this.debugger.advance(session, stepSeconds) || rig.states >= stopState) this.pacer.pause()
    } catch (error) {
      if (!(error instanceof InputError)) console.error(error)
      this.runError = error instanceof Error ? error.message : String(error)
    }
    if (this.runError !== null) this.pacer.pause()
    return session.seconds - fromSeconds
  }

  private watchFiles(): void {
    const { sources, loaded, failed } = this
    sources.keepOnly(new Set([...(loaded?.asked ?? []), ...(failed?.asked ?? [])]))
    this.platform.disk?.watch(
      sources.paths.filter((path) => sources.isOnDisk(path)),
      () => {
        const changed = [failed, loaded].find((attempt) => attempt && sources.changedOutside(attempt.asked))
        if (changed !== undefined) this.load(changed, sources.drafts, 'changed-on-disk')
      },
    )
  }

  private describe(loaded: Loaded): ProjectStatus {
    const { project, path, set, cause } = loaded
    return {
      title: project.title,
      warnings: project.warnings,
      path,
      files: this.filesOf(loaded),
      set,
      example: exampleOf(path),
      cause,
    }
  }

  private filesOf({ asked }: Attempt): string[] {
    return [...asked].filter((path) => this.sources.exists(path))
  }
}

function rigStatus({ readings, pwm, findings, faults, settings, rig }: Session): Status['rig'] {
  return { readings, pwm, findings, standing: standingFindings(rig), faults, settings }
}
