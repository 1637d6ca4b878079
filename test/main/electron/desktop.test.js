import { mkdirSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { openStore } from '../../../src/main/store/store'
import { CHANNELS } from '../../../src/shared/channels'
import { MAX_DATA_BYTES } from '../../../src/solver/limits'
import { launchOnDouble } from '../../support/electron-double'
import { frameAt } from '../../support/electron-window'
import { built, caller, ENDLESS, isAlive, RELAXATION, RELAXATION_AT_1 } from '../fixtures'

const folder = mkdtempSync(join(tmpdir(), 'leffler-'))
const PATIENCE = { timeout: 20_000 }
let desktop, host, ask

beforeAll(async () => {
  vi.stubEnv('LEFFLER_DATA_DIR', folder)
  desktop = await launchOnDouble(built('main', 'index.js'))
  host = desktop.window.page.leffler
  const line = caller(host.send)
  host.onMessage(line.receive)
  ask = line.ask
})

afterAll(() => {
  for (const worker of desktop?.workers ?? []) worker.kill()
  rmSync(folder, { recursive: true, force: true })
})

test('the window is sandboxed, and can go nowhere', async () => {
  const { options, response, shown, contents, onWindowOpen } = desktop.window
  expect(shown).toBe(true)
  expect(options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  })
  expect(response.headers.get('content-security-policy')).toContain("script-src 'self';")
  expect(await response.text()).toContain('<script type="module"')
  for (const url of ['leffler://workbench/..%2fmain%2findex.js', 'leffler://other/index.html'])
    expect((await desktop.fetchOwn(url)).status).toBe(404)
  const preventDefault = vi.fn()
  contents.emit('will-navigate', { preventDefault })
  expect(preventDefault).toHaveBeenCalled()
  expect(onWindowOpen({})).toEqual({ action: 'deny' })
})

test('the page may write to the clipboard and nothing else, and no dictionary is fetched', () => {
  const { onPermissionRequest, onPermissionCheck, dictionaries } = desktop.session
  const permissions = {
    'clipboard-sanitized-write': true,
    'clipboard-read': false,
    media: false,
    openExternal: false,
  }
  for (const [permission, granted] of Object.entries(permissions)) {
    const grant = vi.fn()
    onPermissionRequest(desktop.window.contents, permission, grant)
    expect([grant.mock.calls, onPermissionCheck(null, permission)]).toEqual([[[granted]], granted])
  }
  expect(desktop.schemes.get('leffler')).toEqual({ standard: true, secure: true })
  expect(dictionaries).toEqual([])
})

test('another sender is ignored', async () => {
  const { contents, frame } = desktop.window
  const request = { type: 'request', id: 0, route: 'state/save', input: { key: 'k', value: 'v' } }
  desktop.ipcMain.emit(CHANNELS.message, { sender: {}, senderFrame: frame }, request)
  for (const senderFrame of [
    null,
    frameAt('about:blank'),
    frameAt(frame.url, { parent: frame }),
    frameAt(frame.url, { isDestroyed: () => true }),
  ])
    desktop.ipcMain.emit(CHANNELS.message, { sender: contents, senderFrame }, request)
  expect((await ask('state/load')).output).toEqual({})
})

test('a mistake reaches the page with its place', async () => {
  const { refusal } = await ask('solution/preview', {
    ...RELAXATION,
    text: RELAXATION.text.replace('-y', '-z'),
  })
  expect(refusal).toMatchObject({ kind: 'input', mistakes: [{ line: 1, column: 12 }] })
})

test('a worker killed in mid-run fails that run, and the next one works', async () => {
  const doomed = ask('runs/start', { ...ENDLESS, name: 'doomed' })
  await doomed.underWay
  const victims = desktop.workers.filter(({ pid }) => pid)
  victims[0].emit('error', 'FatalError', 'a test', '{}')
  for (const { pid } of victims) process.kill(pid, 'SIGKILL')
  expect((await doomed).refusal.message).toContain('ended unexpectedly')
  await expect.poll(() => victims.some(({ pid }) => pid), PATIENCE).toBe(false)
  const { view } = (await ask('runs/start', { ...RELAXATION, name: 'next' })).output
  expect(view.solution.series[0].values.at(-1)).toBeCloseTo(RELAXATION_AT_1, 7)
  const { runs } = (await ask('runs/list', { offset: 0, count: 9 })).output
  expect(runs.map(({ status }) => status)).toEqual(['done', 'failed'])
})

test('files are saved where the user says, and again by handle without a dialog', async () => {
  const filePath = join(folder, 'saved.fde')
  desktop.dialogAnswers.push({ canceled: true, filePath: '' }, { canceled: false, filePath })
  expect(await host.saveFile({ name: 'a.fde', bytes: Uint8Array.of(65), handle: filePath })).toBeUndefined()
  const saved = await host.saveFile({ name: 'a.fde', bytes: Uint8Array.of(65) })
  await host.saveFile({ ...saved, bytes: Uint8Array.of(66) })
  expect(readFileSync(filePath, 'utf8')).toBe('B')
  desktop.dialogAnswers.push(
    { canceled: false, filePaths: [filePath] },
    { canceled: false, filePaths: [`${filePath}x`] },
  )
  expect(await host.openFile(['fde'])).toMatchObject({ name: 'saved.fde', bytes: Uint8Array.of(66) })
  expect(desktop.dialogs.at(-1).defaultPath).toBe(folder)
  await expect(host.openFile(['fde'])).rejects.toThrow(/^“saved.fdex” could not be opened: no such file/)
})

test('a file that is too large, and a folder that has gone, are named', async () => {
  const huge = join(folder, 'huge.csv')
  writeFileSync(huge, '')
  truncateSync(huge, MAX_DATA_BYTES + 1)
  desktop.dialogAnswers.push(
    { canceled: false, filePaths: [huge] },
    { canceled: false, filePath: join(folder, 'gone', 'a.fde') },
  )
  await expect(host.openFile(['csv'])).rejects.toThrow(/“huge.csv” could not be opened: .* limit/)
  await expect(host.saveFile({ name: 'a.fde', bytes: Uint8Array.of(65) })).rejects.toThrow(
    '“a.fde” could not be saved: no such file or directory.',
  )
})

test('a model finds the tables in its own folder, and no other file', async () => {
  const home = join(folder, 'study')
  mkdirSync(home)
  for (const path of ['study/m.fde', 'study/a.csv', 'outside.csv']) writeFileSync(join(folder, path), 'A')
  desktop.dialogAnswers.push({ canceled: false, filePaths: [join(home, 'm.fde')] })
  const { handle } = await host.openFile(['fde'])
  expect(await host.readBeside(handle, 'a.csv')).toEqual(Uint8Array.of(65))
  for (const name of ['b.csv', 'm.fde', '../outside.csv', join(folder, 'outside.csv')])
    expect(await host.readBeside(handle, name)).toBeUndefined()
  expect(await host.readBeside('unknown', 'a.csv')).toBeUndefined()
})

test('a second instance hands over its file, and the menu its commands', async () => {
  writeFileSync(join(folder, 'given.fde'), 'text')
  desktop.app.emit('second-instance', {}, ['leffler', '--flag', 'given.fde'], folder)
  expect((await new Promise(host.onFile)).name).toBe('given.fde')
  const command = new Promise(host.onCommand)
  desktop.menu.find(({ accelerator }) => accelerator === 'CmdOrCtrl+Enter').click()
  expect(await command).toBe('run')
})

test('a right click offers the clipboard in text only', () => {
  const editFlags = { canCut: false, canCopy: false, canPaste: true }
  desktop.window.contents.emit('context-menu', {}, { isEditable: false, selectionText: '', editFlags })
  expect(desktop.popup).toBeUndefined()
  desktop.window.contents.emit('context-menu', {}, { isEditable: true, selectionText: '', editFlags })
  expect(desktop.popup.filter(({ enabled }) => enabled)).toMatchObject([{ role: 'paste' }])
})

test('closing remembers the window, marks the run interrupted and ends the workers', async () => {
  await ask('runs/start', { ...ENDLESS, name: 'unfinished' }).underWay
  const pids = desktop.workers.map(({ pid }) => pid).filter(Boolean)
  desktop.window.bounds.width = 1200
  expect(await desktop.close()).toBe(0)
  expect(JSON.parse(readFileSync(join(folder, 'window.json'), 'utf8')).bounds.width).toBe(1200)
  const store = openStore(folder)
  expect(store.runs.list({ offset: 0, count: 1 }).runs).toMatchObject([
    { name: 'unfinished', status: 'interrupted' },
  ])
  store.close()
  await expect.poll(() => pids.filter(isAlive), PATIENCE).toEqual([])
})
