import { BrowserWindow, screen, type Rectangle } from 'electron'
import { readFileSync, writeFileSync } from 'node:fs'
import { z } from 'zod'
import { bundled } from '../paths'

const DEFAULT_SIZE = { width: 1440, height: 900 }
/** So much of a window must be on a screen for the user to take hold of it. */
const GRIP = 80

const placement = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
})
type Placement = z.infer<typeof placement>

function isReachable({ x, y, width }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x)
    return overlap >= GRIP && y > area.y - GRIP && y < area.y + area.height - GRIP
  })
}

function recall(file: string): Placement | undefined {
  try {
    const saved = placement.parse(JSON.parse(readFileSync(file, 'utf8')))
    return isReachable(saved.bounds) ? saved : undefined
  } catch {
    return undefined
  }
}

function remember(file: string, window: BrowserWindow): void {
  const saved: Placement = { bounds: window.getNormalBounds(), maximized: window.isMaximized() }
  try {
    writeFileSync(file, JSON.stringify(saved))
  } catch {
    // A window's place is not worth a dialog on the way out.
  }
}

/** The workbench's window, where the user left it. */
export function createWindow(placementFile: string): BrowserWindow {
  const saved = recall(placementFile)
  const { workAreaSize } = screen.getPrimaryDisplay()
  const window = new BrowserWindow({
    width: Math.min(DEFAULT_SIZE.width, workAreaSize.width),
    height: Math.min(DEFAULT_SIZE.height, workAreaSize.height),
    ...saved?.bounds,
    minWidth: 900,
    minHeight: 600,
    title: 'Leffler',
    show: false,
    webPreferences: {
      preload: bundled('../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  window.once('ready-to-show', () => {
    if (saved?.maximized) window.maximize()
    window.show()
  })
  window.on('close', () => remember(placementFile, window))
  return window
}
