import { app, clipboard, type BrowserWindow } from 'electron'
import { dirname, extname, isAbsolute } from 'node:path'
import * as z from 'zod'
import { writeFileAtomically } from '../cli/io/atomic-file.ts'
import { method, type Service } from '../lab/host/service.ts'
import { workSchema } from '../lab/host/work-schema.ts'
import { Recovery } from '../lab/protocol/recovery.ts'
import type { CommandInfo, FileKind } from '../lab/protocol/shell.ts'
import type { Work } from '../lab/protocol/status.ts'
import type { BridgeEvent } from '../preload/bridge.ts'
import { ChosenFiles, fileToOpen } from './chosen-files.ts'
import { askFileToOpen, askFileToSave, askToDiscard } from './dialogs.ts'
import { answerPage, type Requests } from './ipc.ts'
import { JsonStore } from './json-store.ts'
import type { LabThread } from './lab-thread.ts'
import { installMenu } from './menu.ts'
import { PAGE_URL } from './page.ts'
import { commandSchema, fileKindSchema } from './schemas.ts'
import { createWindow } from './window.ts'

/** The one window, joined to the lab's thread, the menus and the user's files. */
export class Desktop {
  private readonly lab: LabThread
  private readonly files: ChosenFiles
  private readonly recovery: Recovery
  private readonly window: BrowserWindow
  private commands: readonly CommandInfo[] = []
  private pageIsListening = false
  private waitingFile: string | null = null

  constructor(appFolder: string, lab: LabThread) {
    const dataFolder = app.getPath('userData')
    this.lab = lab
    lab.listener = {
      onMessage: (message) => this.send('labMessage', message),
      onRestarted: () => this.send('labRestarted', this.recovery.labDied()),
    }
    this.files = new ChosenFiles(
      dataFolder,
      (path) => this.lab.allow(path),
      () => this.updateMenu(),
    )
    this.recovery = new Recovery(
      new JsonStore(dataFolder, 'work', workSchema),
      new JsonStore(dataFolder, 'lost-work', workSchema),
    )
    this.updateMenu()
    answerPage(this.requests(), (message) => this.lab.post(message))

    this.window = createWindow(appFolder)
    this.window.on('close', (event) => this.guardEdits(event))
    this.window.on('closed', () => this.recovery.closeInGoodOrder())
    this.window.webContents.on('render-process-gone', (_, { reason }) => {
      // The run and the drafts are in the lab, so a new page carries on where the old one was.
      if (reason !== 'clean-exit' && this.pageIsListening) this.loadPage()
    })
    this.loadPage()
  }

  /** Comes to the front with the likeliest of these files, if there are any. */
  open(paths: readonly string[]): void {
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    const path = fileToOpen(paths)
    if (path === undefined) return
    this.files.choose(path)
    if (this.pageIsListening) this.send('openFile', path)
    else this.waitingFile = path
  }

  private requests(): Service<Requests> {
    const paths = z.array(z.string())
    return {
      start: method([], () => this.greetPage()),
      dropped: method([paths], (dropped) => this.open(dropped)),
      chooseFile: method([fileKindSchema], (kind) => this.chooseFile(kind)),
      saveFile: method([z.string(), z.union([z.string(), z.instanceof(Uint8Array)])], (name, content) =>
        this.saveFile(name, content),
      ),
      recentFiles: method([], () => this.files.recent),
      copyText: method([z.string()], (text) => clipboard.writeText(text)),
      confirmDiscard: method([paths], (unsaved) => askToDiscard(this.window, unsaved)),
      setCommands: method([z.array(commandSchema)], (commands) => {
        if (JSON.stringify(commands) === JSON.stringify(this.commands)) return
        this.commands = commands
        this.updateMenu()
      }),
      keepWork: method([workSchema], (work) => {
        // The next launch will trust this path.
        if (!isAbsolute(work.path) || this.files.has(work.path)) this.recovery.keep(work)
      }),
      forgetLostWork: method([], () => this.recovery.forgetLostWork()),
    }
  }

  private loadPage(): void {
    this.pageIsListening = false
    this.window.loadURL(PAGE_URL).catch((error: unknown) => console.error(error))
  }

  private greetPage(): { file: string | null; lostWork: Work | null } {
    const { waitingFile: file } = this
    const { lostWork } = this.recovery
    if (lostWork !== null && isAbsolute(lostWork.path)) this.files.allow(lostWork.path)
    this.pageIsListening = true
    this.waitingFile = null
    return { file, lostWork }
  }

  private async chooseFile(kind: FileKind): Promise<string | null> {
    const path = await askFileToOpen(this.window, kind, this.latestFolder)
    if (path === null) return null
    // A capture is brought into a project; it is nothing to reopen by itself.
    if (kind === 'capture') this.files.allow(path)
    else this.files.choose(path)
    return path
  }

  private async saveFile(name: string, content: string | Uint8Array): Promise<string | null> {
    const path = await askFileToSave(this.window, name, this.latestFolder)
    if (path === null) return null
    writeFileAtomically(path, content)
    if (extname(path).toLowerCase() === '.p196') this.files.choose(path)
    return path
  }

  private get latestFolder(): string | undefined {
    return this.files.recent.map((path) => dirname(path))[0]
  }

  private guardEdits(closing: Electron.Event): void {
    const { unsavedFiles } = this.recovery
    if (unsavedFiles.length === 0) return
    closing.preventDefault()
    void askToDiscard(this.window, unsavedFiles).then((discard) => {
      if (discard) this.window.destroy()
    })
  }

  private updateMenu(): void {
    installMenu({
      commands: this.commands,
      recentFiles: this.files.recent,
      onCommand: (id) => this.send('command', id),
      onOpenRecent: (path) => this.open([path]),
      onClearRecent: () => this.files.setRecent([]),
    })
  }

  private send(channel: BridgeEvent, value: unknown): void {
    if (this.pageIsListening && !this.window.isDestroyed()) this.window.webContents.send(channel, value)
  }
}
