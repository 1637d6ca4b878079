import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { launchOnDouble } from '../../support/electron-double'
import { checkOptions, itemsOf, overBridge, overIpc, strict } from '../../support/electron-rules'
import { scratchFolder } from '../../support/scratch'
import { built, caller } from '../fixtures'

const eventually = (read) => expect.poll(read, { timeout: 20_000 })

async function launch(folder, { args = [], ...options } = {}) {
  const desktop = await launchOnDouble(built('main', 'index.js'), {
    args: ['--no-sandbox', '--data-dir', folder, ...args],
    ...options,
  })
  onTestFinished(() => (desktop.app.quit(), desktop.exited))
  return desktop
}

test('files that the system names before the page is there all arrive, and a missing one is reported', async () => {
  const folder = scratchFolder()
  const [plain, url, mac, missing] = ['a', 'b é', 'c', 'd'].map((name) => join(folder, `${name}.fde`))
  for (const path of [plain, url, mac]) writeFileSync(path, 'text')
  const desktop = await launch(folder, {
    args: [plain, pathToFileURL(url).href, missing],
    async beforeReady(app) {
      app.emit('open-file', { preventDefault() {} }, mac)
      await new Promise((resolve) => setTimeout(resolve, 50))
    },
  })
  const names = []
  desktop.window.page.leffler.onFile(({ name }) => names.push(name))
  await eventually(() => names.toSorted()).toEqual(['a.fde', 'b é.fde', 'c.fde'])
  await eventually(() => desktop.errorBoxes).toEqual([expect.stringContaining('“d.fde” could not be opened')])
  expect(desktop.paths.userData).toBe(join(folder, 'desktop'))
  expect(existsSync(join(folder, 'history.sqlite'))).toBe(true)
})

test('a second instance opens nothing', async () => {
  const folder = scratchFolder()
  const { window, workers, exited } = await launch(folder, { firstInstance: false })
  expect([window, workers, await exited]).toEqual([undefined, [], 0])
  expect(existsSync(join(folder, 'history.sqlite'))).toBe(false)
})

test.each([
  [
    { x: 100, y: 60, width: 1200, height: 800 },
    { x: 100, y: 60, width: 1200, height: 800 },
  ],
  [
    { x: 2500, y: -900, width: 1200, height: 2000 },
    { x: 720, y: 30, width: 1200, height: 1050 },
  ],
  [
    { x: 1e12, y: 0, width: 'wide' },
    { x: 0, y: 0, width: 1440, height: 900 },
  ],
])('a window left at %j opens on the screen', async (bounds, expected) => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'window.json'), JSON.stringify({ bounds, maximized: false }))
  const desktop = await launch(folder)
  expect(desktop.window.bounds).toEqual(expected)
})

test('a page that dies is loaded again, and one that keeps dying asks the user', async () => {
  const desktop = await launch(scratchFolder())
  const { window, dialogs, dialogAnswers } = desktop
  window.crash('oom')
  await eventually(() => window.loads).toBe(2)
  const { ask, receive } = caller(window.page.leffler.send)
  window.page.leffler.onMessage(receive)
  expect((await ask('state/load')).output).toEqual({})
  expect(dialogs).toEqual([])

  dialogAnswers.push({ response: 0 }, { response: 1 })
  window.crash('crashed')
  await eventually(() => window.loads).toBe(3)
  window.crash('launch-failed')
  expect(await desktop.exited).toBe(0)
  expect(dialogs.at(-1).message).toContain('launch-failed')
})

test('a packed app finds each file, from inside its archive or beside it', async () => {
  const { bundled } = await vi.importActual('../../../src/main/paths')
  const resources = scratchFolder()
  const [packed, unpacked] = ['app.asar', 'app.asar.unpacked'].map((name) => join(resources, name, 'out'))
  const worker = join(unpacked, 'main', 'worker.js')
  expect(bundled('worker.js', join(packed, 'main'))).toBe(join(packed, 'main', 'worker.js'))
  mkdirSync(dirname(worker), { recursive: true })
  writeFileSync(worker, '')
  for (const from of [packed, unpacked]) {
    expect(bundled('worker.js', join(from, 'main'))).toBe(worker)
    expect(bundled('../renderer', join(from, 'main'))).toBe(join(packed, 'renderer'))
  }
})

test('the double refuses what Electron does not have or cannot copy', () => {
  expect(() => checkOptions('WebPreferences', { enableRemoteModule: true })).toThrow('has no')
  expect(() => checkOptions('BrowserWindowConstructorOptions', { width: '1' })).toThrow('must be a number')
  expect(() => itemsOf([{ role: 'toggleFullScreen' }])).toThrow('is never')
  expect(() => strict('App', { restart() {} })).toThrow('has no')
  expect(() => strict('App', {}).on('renderer-process-crashed', () => {})).toThrow('never emits')
  expect(() => strict('BrowserWindow', { isDestroyed: () => true, focus() {} }).focus()).toThrow('destroyed')
  for (const value of [() => {}, new Proxy({}, {}), new Int32Array(new SharedArrayBuffer(4))])
    expect(() => overIpc({ value })).toThrow('could not be cloned')
  expect(overBridge(Object.assign(new Error('text'), { kind: 'input' })).kind).toBeUndefined()
})
