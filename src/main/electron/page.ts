import { app, dialog, type BrowserWindow } from 'electron'
import { PAGE_URL } from './security'

/** A page that dies twice in this time would go on doing so. */
const RELAPSE_MS = 60_000

/** Loads the page, and loads it again if its process dies. The text is in the store, so that loses nothing. */
export function keepPageLoaded(window: BrowserWindow): void {
  let lastDeath = -Infinity

  function load(): void {
    if (window.isDestroyed()) return
    // Closing the window or a crash also rejects a load, and each has its own event.
    window.loadURL(PAGE_URL).catch((error) => console.error(String(error)))
  }

  async function askToRetry(reason: string): Promise<void> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `The workbench’s page keeps stopping (${reason}).`,
      detail: 'Your history and models are safe. “leffler serve” opens them in a browser.',
      buttons: ['Try Again', 'Quit'],
      cancelId: 1,
    })
    if (response === 0) load()
    else app.quit()
  }

  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return
    const relapsed = performance.now() - lastDeath < RELAPSE_MS
    lastDeath = performance.now()
    if (relapsed) void askToRetry(reason)
    else setImmediate(load)
  })
  load()
}
