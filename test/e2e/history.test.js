import AxeBuilder from '@axe-core/playwright'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openDatabase } from '../../src/main/store/database'
import { readRunFile, writeRunFile } from '../../src/main/store/run-file'
import { Runs } from '../../src/main/store/runs'
import { numberedRun } from '../main/store/services.js'
import { startWorkbench } from '../support/workbench.js'
import { frameOf } from './support/frame.js'

const RUNS = 10_000
const FILE = readFileSync(join(import.meta.dirname, '../fixtures/run-1.fderun'))

const eventually = (read) => expect.poll(read, { timeout: 30_000 })
const says = (words) => workbench.page.getByText(words).first().waitFor()

let dataDir
let workbench
let frame

beforeAll(async () => {
  dataDir = mkdtempSync(join(tmpdir(), 'leffler-'))
  const { db } = openDatabase(dataDir)
  const runs = new Runs(db)
  db.transaction(() => {
    for (let k = 1; k <= RUNS; k++) runs.import(numberedRun(k, 2))
  })()
  db.close()
  workbench = await startWorkbench({ dataDir, viewport: { width: 1100, height: 700 } })
  frame = frameOf(workbench)
})
afterEach(() => expect(workbench.errors).toEqual([]))
afterAll(async () => {
  await workbench?.close()
  rmSync(dataDir, { recursive: true })
})

async function drop(name, bytes) {
  const dataTransfer = await workbench.page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name))
      return transfer
    },
    { name, bytes: [...bytes] },
  )
  await frame.editor().dispatchEvent('drop', { dataTransfer })
}

test('the keyboard reaches any of 10,000 runs, and search finds one', async () => {
  const { page } = workbench
  const focused = () => page.evaluate(() => document.activeElement.querySelector('span')?.textContent)
  await frame.showShelf('History')
  await frame.runs().first().getByRole('button').first().focus()
  for (const [key, name] of [
    ['ArrowDown', 'run 9999'],
    ['End', 'run 1'],
    ['ArrowUp', 'run 2'],
  ]) {
    await page.keyboard.press(key)
    await eventually(focused).toBe(name)
  }
  await page.keyboard.press('Enter')
  await eventually(frame.text).toContain('y(0) = 2\n')
  expect(await frame.runs().count()).toBeLessThan(200)
  expect(await frame.runs().locator('button:not([tabindex="-1"])').count()).toBe(2)
  await frame.search('#777')
  await eventually(() => frame.runs().allTextContents()).toEqual([expect.stringContaining('run 777')])
})

test('a dropped run repeats without its data file, and is exported again', async () => {
  await drop('ramp.fderun', FILE)
  await says('Imported “data”')
  await eventually(() => frame.runs().first().textContent()).toMatch(/imported.*Driven by a ramp/)
  await frame.button('Run again').click()
  await says(/The repeat (gives|agrees with) the stored result/)

  await frame.button('Details of data').first().click()
  const { violations } = await new AxeBuilder({ page: workbench.page })
    .setLegacyMode()
    .include('[aria-label="Library"]')
    .include('[role="dialog"]')
    .analyze()
  expect(violations).toEqual([])
  const details = workbench.page.getByRole('dialog', { name: 'Details of data' })
  const run = readRunFile(
    'file',
    await frame.download(() => details.getByRole('button', { name: 'Export' }).click()),
  )
  expect(run.settings.data.f.values).toEqual([0, 1, 2])
  expect(run.solution.series[0].values[0]).toBeCloseTo(4 / (3 * Math.sqrt(Math.PI)), 7)
})

test('a chosen file with a wrong result does not repeat, and a cut one is refused', async () => {
  const run = { ...readRunFile('file', FILE), name: 'Wrong' }
  run.solution.series[0].values[1] *= 2
  const [chooser] = await Promise.all([
    workbench.page.waitForEvent('filechooser'),
    frame.button('Import a run').click(),
  ])
  await chooser.setFiles({ name: 'wrong.fderun', mimeType: 'text/plain', buffer: writeRunFile(run) })
  await says('Imported “Wrong”')
  await frame.button('Run again').click()
  await says('The repeat differs from the stored result: y is off')
  await drop('cut.fderun', FILE.subarray(0, 200))
  await says('“cut.fderun” is cut short')
})

test('unsaved text that another window overwrites becomes a draft', async () => {
  const { page } = workbench
  const other = await page.context().newPage()
  await other.goto(workbench.address)
  await frameOf({ page: other }).startModel('Elsewhere', 'D^0.7 z = -z')
  const { db } = openDatabase(dataDir)
  const stored = db.prepare(`SELECT value FROM state WHERE key = 'model.text'`).pluck()
  await eventually(() => stored.get()).toContain('D^0.7 z')
  db.close()
  await other.close()

  await frame.editor().press('Control+End')
  await page.keyboard.insertText('\n# here')
  await frame.showShelf('My models')
  await page.getByRole('button', { name: /^Elsewhere/ }).click()
  await eventually(frame.text).toBe('D^0.7 z = -z')
})
