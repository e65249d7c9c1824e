import { app, BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron'
import { join } from 'node:path'
import * as z from 'zod'
import { JsonStore } from './json-store.ts'

const FIRST_SIZE = { width: 1600, height: 960 }
const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
})

/** A sandboxed window, where the user last left it. */
export function createWindow(appFolder: string): BrowserWindow {
  const store = new JsonStore(app.getPath('userData'), 'window', placeSchema)
  const place = store.read()
  const window = new BrowserWindow({
    ...fitOnScreen(place?.bounds),
    minWidth: 960,
    minHeight: 600,
    title: app.name,
    icon: join(appFolder, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#171b21' : '#f5f6f8',
    webPreferences: {
      preload: join(appFolder, 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (place?.maximized === true) window.maximize()
  window.on('close', () => store.write({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }))
  return window
}

/** The screen that the window was on may have shrunk or gone. */
function fitOnScreen(bounds?: Rectangle): Rectangle {
  const area = (bounds === undefined ? screen.getPrimaryDisplay() : screen.getDisplayMatching(bounds)).workArea
  const width = Math.min((bounds ?? FIRST_SIZE).width, area.width)
  const height = Math.min((bounds ?? FIRST_SIZE).height, area.height)
  const within = (wanted: number | undefined, start: number, room: number): number =>
    Math.round(Math.min(Math.max(wanted ?? start + room / 2, start), start + room))
  return {
    x: within(bounds?.x, area.x, area.width - width),
    y: within(bounds?.y, area.y, area.height - height),
    width,
    height,
  }
}
