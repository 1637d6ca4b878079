import { _electron } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { electronBinary, hasDisplay } from '../../scripts/desktop.js'
import { built, RELAXATION, RELAXATION_AT_1 } from '../main/fixtures'
import { scratchFolder } from '../support/scratch'

const executablePath = hasDisplay() && electronBinary()
if (!executablePath)
  process.stderr.write('The Electron smoke test was not run: it needs Electron’s binary and a display.\n')

test.runIf(executablePath)('the real desktop app opens and solves', async () => {
  const env = { ...process.env, LEFFLER_DATA_DIR: scratchFolder() }
  // The terminals of some editors set this, and it would turn Electron into plain Node.
  delete env.ELECTRON_RUN_AS_NODE
  const app = await _electron.launch({
    executablePath,
    args: [built('main', 'index.js')],
    env,
    chromiumSandbox: process.getuid?.() !== 0,
  })
  onTestFinished(() => app.close())
  const page = await app.firstWindow()
  await page.locator('.cm-editor').waitFor()
  expect(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())).toBe(true)
  expect(await page.evaluate(() => [typeof require, isSecureContext])).toEqual(['undefined', true])
  const last = await page.evaluate(
    (input) =>
      new Promise((resolve) => {
        window.leffler.onMessage(({ id, type, output }) => {
          if (id === -1 && type !== 'progress') resolve(output?.solution.series[0].values.at(-1))
        })
        window.leffler.send({ type: 'request', id: -1, route: 'solution/preview', input })
      }),
    RELAXATION,
  )
  expect(last).toBeCloseTo(RELAXATION_AT_1, 7)
})
