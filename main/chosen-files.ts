import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import * as z from 'zod'
import { nodeReader } from '../cli/io/node-reader.ts'
import { mainFileOf } from '../lab/protocol/shell.ts'
import { JsonStore } from './json-store.ts'

const MOST_RECENT_FILES = 10

/** The files that the user has picked, now or on an earlier day. The lab may start from these alone. */
export class ChosenFiles {
  /** Latest first. */
  recent: string[]
  private readonly all = new Set<string>()
  private readonly store: JsonStore<string[]>

  constructor(
    dataFolder: string,
    private readonly onAllowed: (path: string) => void,
    private readonly onRecentChanged: () => void,
  ) {
    this.store = new JsonStore(dataFolder, 'recent-files', z.array(z.string()))
    this.recent = this.store.read() ?? []
    for (const path of this.recent) this.allow(path)
  }

  has(path: string): boolean {
    return this.all.has(resolve(path))
  }

  allow(path: string): void {
    this.all.add(resolve(path))
    this.onAllowed(path)
  }

  /** Allows the file, and puts it first among the recent ones. */
  choose(path: string): void {
    this.allow(path)
    this.setRecent([path, ...this.recent.filter((other) => other !== path)].slice(0, MOST_RECENT_FILES))
  }

  setRecent(paths: string[]): void {
    this.recent = paths
    this.store.write(paths)
    this.onRecentChanged()
  }
}

/** Of the files and folders given, the file to open. A folder stands for the files directly in it. */
export function fileToOpen(paths: readonly string[]): string | undefined {
  return mainFileOf(paths.flatMap((path) => (isFolder(path) ? filesIn(path) : [path]))) ?? paths[0]
}

function filesIn(folder: string): string[] {
  return nodeReader
    .list(folder)
    .map((name) => join(folder, name))
    .filter((path) => !isFolder(path))
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    // Opening it will tell the user what is wrong.
    return false
  }
}
