import { createLabClient, type Lab } from '../../lab/protocol/services.ts'
import { FIRST_EXAMPLE, type RecoveryOffer, type Shell } from '../../lab/protocol/shell.ts'
import type { Bridge } from '../../preload/bridge.ts'
import { Channel } from './channel.ts'
import { Shortcuts } from './shortcuts.ts'
import { WorkKeeper } from './work-keeper.ts'

declare global {
  interface Window {
    /** There only in Electron. */
    phase196?: Bridge
  }
}

export interface Connection {
  lab: Lab
  shell: Shell
}

/** Call once. With no file on the command line, the first example is running when this resolves. */
export async function connect(): Promise<Connection> {
  const bridge = window.phase196 ?? (await (await import('./browser-bridge.ts')).createBrowserBridge())
  const openedFiles = new Channel<string>()
  const commands = new Channel<string>()
  const offers = new Channel<RecoveryOffer>()
  const shortcuts = new Shortcuts((id) => commands.send(id))

  const { lab, abandonCalls } = createLabClient(
    { post: bridge.postToLab, listen: bridge.onLabMessage },
    { workChanged: bridge.keepWork },
  )
  const keeper = new WorkKeeper(bridge, lab)

  bridge.onOpenFile((path) => openedFiles.send(path))
  bridge.onCommand((id) => commands.send(id))
  bridge.onLabRestarted((work) => {
    abandonCalls('The lab stopped unexpectedly.')
    if (work !== null) offers.send(keeper.offer('lab-died', work))
  })
  window.addEventListener('keydown', (event) => shortcuts.handle(event))

  const { file, lostWork } = await bridge.start()
  if (lostWork !== null) offers.send(keeper.offer('app-killed', lostWork))
  if (file !== null) openedFiles.send(file)
  // In Electron the lab outlives a reload of the page.
  else if ((await lab.run.status()).project === null) await lab.project.openExample(FIRST_EXAMPLE)

  const shell: Shell = {
    kind: window.phase196 === undefined ? 'browser' : 'electron',
    chooseFile: bridge.chooseFile,
    saveFile: bridge.saveFile,
    recentFiles: bridge.recentFiles,
    onOpenFile: (listener) => openedFiles.listen(listener),
    setCommands(all) {
      // Picked field by field, since the caller's objects may be reactive or carry their handlers.
      const plain = all.map(({ id, label, menu, group, shortcut, enabled, checked }) => {
        return { id, label, menu, group, shortcut, enabled, checked }
      })
      shortcuts.commands = plain
      bridge.setCommands(plain)
    },
    onCommand: (listener) => commands.listen(listener),
    copyText: bridge.copyText,
    confirmDiscard: () => keeper.confirmDiscard(),
    saveSource: (path) => keeper.saveSource(path),
    onRecovery: (listener) => offers.listen(listener),
  }
  return { lab, shell }
}
