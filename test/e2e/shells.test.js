import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { built, RELAXATION } from '../main/fixtures'
import { launchBrowser } from '../support/browser.js'
import { launchOnDouble } from '../support/electron-double'
import { scratchFolder } from '../support/scratch'
import { startServe } from '../support/serve'
import { frameOf } from './support/frame.js'

const eventually = (read) => expect.poll(read, { timeout: 20_000 })

async function newPage() {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  return browser.newPage({ viewport: { width: 1440, height: 900 } })
}

/** Shows the double's window in a browser: its files come from the app's protocol, and its host is the preload's. */
async function show(desktop, page) {
  const host = desktop.window.page.leffler
  await page.route('**', async (route) => {
    const response = await desktop.fetchOwn(`leffler://workbench${new URL(route.request().url()).pathname}`)
    const body = Buffer.from(await response.arrayBuffer())
    await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body })
  })
  await page.exposeFunction('callHost', (name, args) => host[name](...args))
  await page.exposeFunction('listenToHost', (name) =>
    host[name](
      (payload) => void page.evaluate(([to, value]) => window[to](value), [name, payload]).catch(() => {}),
    ),
  )
  await page.addInitScript((names) => {
    const member = (name) =>
      name.startsWith('on')
        ? (listener) => void ((window[name] = listener), window.listenToHost(name))
        : (...args) => window.callHost(name, structuredClone(args))
    window.leffler = Object.fromEntries(names.map((name) => [name, member(name)]))
  }, Object.keys(host))
  await page.goto('http://localhost/')
}

test('the page works through the desktop shell: a given file is solved, run from the menu and saved', async () => {
  const folder = scratchFolder()
  const file = join(folder, 'given.fde')
  writeFileSync(file, RELAXATION.text)
  const desktop = await launchOnDouble(built('main', 'index.js'), { args: ['--data-dir', folder, file] })
  onTestFinished(() => desktop.close())
  const page = await newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await show(desktop, page)
  const frame = frameOf({ page })
  const choose = (command) => desktop.menu.find(({ id }) => id === command).click()

  await eventually(frame.text).toBe(RELAXATION.text)
  await frame.statusSays(/correct digits/)
  await frame.editor().press('ControlOrMeta+End')
  // Electron gives the menu only those keys that the page leaves alone.
  await page.evaluate(() => {
    window.presses = []
    addEventListener('keydown', (event) => window.presses.push(event), { capture: true })
  })
  for (const { id, accelerator } of desktop.menu)
    if (id && accelerator)
      await page.keyboard.press(
        accelerator.replace('CmdOrCtrl', 'ControlOrMeta').replace(/\b[A-Z]$/, 'Key$&'),
      )
  const presses = await page.evaluate(() =>
    window.presses.map(({ key, defaultPrevented }) => ({ key, defaultPrevented })),
  )
  expect(presses).toContainEqual({ key: 'Enter', defaultPrevented: false })
  expect(presses.filter(({ defaultPrevented }) => defaultPrevented)).toEqual([])
  choose('run')
  await frame.statusSays('Kept in History')
  choose('show-history')
  await eventually(() => frame.runs().count()).toBe(1)

  await page.keyboard.insertText(' # mine')
  choose('save')
  await eventually(() => readFileSync(file, 'utf8')).toBe(`${RELAXATION.text} # mine`)
  expect(errors).toEqual([])
})

test('a tab that outlives its server keeps its text and says what to do', async () => {
  const folder = scratchFolder()
  const first = await startServe(folder)
  onTestFinished(() => first.stop())
  const page = await newPage()
  const frame = frameOf({ page })
  await page.goto(first.address)
  await frame.statusSays(/correct digits/)
  const text = await frame.text()

  await first.stop()
  const second = await startServe(folder, { port: new URL(first.address).port })
  onTestFinished(() => second.stop())
  await page
    .getByRole('alert')
    .getByText(/open\s+the\s+address that it prints/)
    .waitFor()
  expect(await frame.text()).toBe(text)
  expect(await (await page.reload()).text()).toContain('It is a new one at every start.')
})
