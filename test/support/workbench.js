import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { launchBrowser } from './browser.js'
import { startServe } from './serve.js'

/**
 * The built workbench in a real browser. `errors` gathers console and page errors. `restart()` starts the
 * service afresh on the same data, and loads its new address in the same `page`.
 */
export async function startWorkbench({
  dataDir,
  viewport = { width: 1440, height: 900 },
  colorScheme = 'light',
  deviceScaleFactor = 1,
} = {}) {
  const directory = dataDir ?? mkdtempSync(join(tmpdir(), 'leffler-'))
  let server, browser

  async function close() {
    await browser?.close()
    await server?.stop()
    if (!dataDir) rmSync(directory, { recursive: true, force: true })
  }

  try {
    server = await startServe(directory)
    browser = await launchBrowser()
    const context = await browser.newContext({
      viewport,
      colorScheme,
      deviceScaleFactor,
      acceptDownloads: true,
    })
    const page = await context.newPage()
    const errors = []
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
    await page.goto(server.address)
    return {
      page,
      errors,
      dataDir: directory,
      get address() {
        return server.address
      },
      async restart() {
        await page.goto('about:blank')
        await server.stop()
        server = await startServe(directory)
        await page.goto(server.address)
      },
      close,
    }
  } catch (error) {
    await close()
    throw error
  }
}
