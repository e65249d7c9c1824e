import { capture } from './capture.ts'
import { run, sweep } from './commands.ts'
import { core } from './core.ts'
import type { Figure } from './figure.ts'
import { plant } from './plant.ts'
import { debugging, drive, findingFlood, hour, pinFlood, seek } from './sessions.ts'

type Rows = Record<string, () => Figure[] | Promise<Figure[]>>

export const QUICK_ROWS: Rows = {
  core,
  vf: () => drive('V/f as shipped', 'induction-vf', {}, 5),
  'vf-16k': () => drive('V/f at 16 kHz', 'induction-vf', { 'define.CARRIER_HZ': 16000 }, 20),
  foc: () => drive('Field-oriented', 'pmsm-foc', {}, 10),
  plant,
  debugging,
  run,
  seek,
  sweep,
  // Loaded late, so that Playwright is in no other row's process.
  window: async () => (await import('./window.ts')).workbench(),
}

export const LONG_ROWS: Rows = { capture, hour, 'pin-flood': pinFlood, 'finding-flood': findingFlood }

export const ROWS = { ...QUICK_ROWS, ...LONG_ROWS }
