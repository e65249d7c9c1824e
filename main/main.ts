import { app } from 'electron'
import { join, resolve } from 'node:path'
import { Desktop } from './desktop.ts'
import { LabThread } from './lab-thread.ts'
import { confinePage, servePage } from './page.ts'

/** The files on the command line. An Electron that is not packaged has the app's own folder there first. */
function namedFiles(): string[] {
  const operands = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))
  return operands.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path))
}

function start(files: string[]): void {
  // The lab gets ready while Electron does.
  const lab = new LabThread(join(import.meta.dirname, 'lab.worker.cjs'), { expectsExample: files.length === 0 })
  confinePage()
  const desktop = app.whenReady().then(() => {
    servePage(join(import.meta.dirname, 'page'))
    return new Desktop(import.meta.dirname, lab)
  })
  const open = (paths: string[]): void => void desktop.then((ready) => ready.open(paths))

  open(files)
  app.on('second-instance', (_event, _arguments, _folder, data) => open((data as { files: string[] }).files))
  // On macOS the Finder and the Dock use this, not the command line.
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  app.on('window-all-closed', () => app.quit())
}

// Settings and recovery files can live elsewhere: on a portable drive, or in a test's own folder.
if (process.env.PHASE196_USER_DATA) app.setPath('userData', resolve(process.env.PHASE196_USER_DATA))

const files = namedFiles()
if (app.requestSingleInstanceLock({ files })) start(files)
else app.quit()
