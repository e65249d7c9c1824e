import { extensionOf, fileNameOf } from '../../emulator/text/file-reader.ts'
import type { Work } from './status.ts'

/** What the window opens when it is given no file. */
export const FIRST_EXAMPLE = 'induction-vf'

export const MENUS = ['File', 'Edit', 'View', 'Run', 'Debug', 'Help'] as const

/** Something the window can do, as the shell needs to know it for menus and shortcuts. */
export interface CommandInfo {
  id: string
  label: string
  menu: (typeof MENUS)[number]
  /** Neighbours of different groups get a separator between them. */
  group?: string
  /** Such as `CmdOrCtrl+Shift+S`, `F5` or `Space`. A bare key leaves fields, editors and buttons their own use of it. */
  shortcut?: string
  enabled?: boolean
  checked?: boolean
}

/** What an Open dialog offers. */
export const FILE_KINDS = {
  project: {
    name: 'Scenarios, firmware and recordings',
    extensions: ['yaml', 'yml', 'p196', 'a96', 'asm', 'hex', 'ihx', 'bin', 'json'],
  },
  firmware: { name: 'Firmware', extensions: ['a96', 'asm', 'hex', 'ihx', 'bin'] },
  recording: { name: 'Recordings', extensions: ['p196'] },
  capture: { name: 'Bench captures', extensions: ['csv', 'tsv', 'txt', 'vcd'] },
} as const

export type FileKind = keyof typeof FILE_KINDS

export type Unsubscribe = () => void

/** What the window needs from its surroundings, the same in Electron and in a browser. */
export interface Shell {
  readonly kind: 'electron' | 'browser'

  /** Asks the user for a file. Gives a path that the lab may now read, or null if they cancel. */
  chooseFile(kind: FileKind): Promise<string | null>
  /** Asks where to keep an export, and writes it. Gives the name it got, or null if they cancel. */
  saveFile(suggestedName: string, content: Uint8Array | string): Promise<string | null>
  /** Paths that the lab may read, latest first. */
  recentFiles(): Promise<string[]>
  /** A file was dropped, named on the command line or picked from the recent ones. Waits for the first listener. */
  onOpenFile(listener: (path: string) => void): Unsubscribe

  /** Replaces all commands: they fill the native menus, and their shortcuts work in both shells. */
  setCommands(commands: readonly CommandInfo[]): void
  onCommand(listener: (id: string) => void): Unsubscribe

  copyText(text: string): Promise<void>

  /** Ask before opening something else. True at once if no edits are unsaved, else if the user gives them up. */
  confirmDiscard(): Promise<boolean>
  /** Saves a file's draft; one that is not on disk goes through `saveFile`. False if the user cancels. */
  saveSource(path: string): Promise<boolean>
  /** The lab died and was restarted, or the app was killed last time. Waits for the first listener. */
  onRecovery(listener: (offer: RecoveryOffer) => void): Unsubscribe
}

export interface RecoveryOffer {
  cause: 'lab-died' | 'app-killed'
  /** It may hold no drafts and no actions, when the lab died with nothing to lose. */
  work: Work
  /** Opens the project with its drafts, and runs it through the actions. */
  restore(): Promise<void>
  discard(): void
}

export function discardQuestion(unsavedFiles: readonly string[]): string {
  return `Discard the unsaved edits to ${unsavedFiles.map(fileNameOf).join(', ')}?`
}

/** Of several files given at once, the one to open: a scenario before firmware, and nearer the top before deeper. */
export function mainFileOf(paths: readonly string[]): string | undefined {
  const extensions: readonly string[] = FILE_KINDS.project.extensions
  const rank = (path: string): number => {
    const index = extensions.indexOf(extensionOf(path))
    return /^scenario\./i.test(fileNameOf(path)) ? -1 : index < 0 ? extensions.length : index
  }
  const depth = (path: string): number => path.split(/[\\/]/).length
  return [...paths].sort((a, b) => rank(a) - rank(b) || depth(a) - depth(b))[0]
}

/** A project as the command line hands it to a browser. */
export interface ProjectPack {
  path: string
  /** In base 64, by path. */
  files: Record<string, string>
}
