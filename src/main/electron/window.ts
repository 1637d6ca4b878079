import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron'
import { readFileSync, writeFileSync } from 'node:fs'
import { z } from 'zod'
import { bundled } from '../paths'

const DEFAULT_SIZE = { width: 1440, height: 900 }
/** The page's `--bg`, which shows until it is drawn. */
const BACKGROUND = { light: '#f5f6f8', dark: '#12151b' }

const placement = z.object({
  bounds: z.object({ x: z.int32(), y: z.int32(), width: z.int32().positive(), height: z.int32().positive() }),
  maximized: z.boolean(),
})
type Placement = z.infer<typeof placement>

/** The screen that the window was on may have gone, or shrunk. */
function ontoScreen(bounds: Rectangle): Rectangle {
  const { workArea: area } = screen.getDisplayMatching(bounds)
  const width = Math.min(bounds.width, area.width)
  const height = Math.min(bounds.height, area.height)
  const x = Math.max(area.x, Math.min(bounds.x, area.x + area.width - width))
  const y = Math.max(area.y, Math.min(bounds.y, area.y + area.height - height))
  return { x, y, width, height }
}

function recall(file: string): Placement | undefined {
  try {
    const saved = placement.parse(JSON.parse(readFileSync(file, 'utf8')))
    return { ...saved, bounds: ontoScreen(saved.bounds) }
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
    // Shown at once: under Wayland, a hidden window may never get `ready-to-show`.
    backgroundColor: nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light,
    webPreferences: {
      preload: bundled('../preload/index.cjs'),
      // Not `app.enableSandbox()`, which strips the `--no-sandbox` that some Linux systems need to start.
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (saved?.maximized) window.maximize()
  window.on('close', () => remember(placementFile, window))
  return window
}
