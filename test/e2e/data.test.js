import { readFileSync } from 'node:fs'
import { AxeBuilder } from '@axe-core/playwright'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'

const MODEL =
  'param alpha = 0.9 in [0.2, 1]\nparam k = 2 in [0.1, 5]\nD^alpha y = -k y\ny(0) = 1\nt in [0, 1.5]\n'

/** y = E_½(−√t), from its series with Γ(n/2 + 1) = (n/2) Γ(n/2). */
function relaxation(t) {
  const gammas = [1, Math.sqrt(Math.PI) / 2]
  for (let n = 2; n < 60; n++) gammas.push((n / 2) * gammas[n - 2])
  return gammas.reduce((sum, gamma, n) => sum + (-Math.sqrt(t)) ** n / gamma, 0)
}

const comma = (value) => value.toFixed(6).replace('.', ',')
const ROWS = Array.from({ length: 12 }, (_, k) => (k + 1) / 8).flatMap((t) => [
  `${comma(t)};blank;${comma(1)}`,
  `${comma(t)};gel;${comma(relaxation(t))}`,
])
const TABLE = ['Time;Sample;Stress', ...ROWS].join('\r\n')

let workbench, page

beforeAll(async () => {
  workbench = await startWorkbench({ viewport: { width: 1100, height: 700 } })
  page = workbench.page
  page.setDefaultTimeout(20_000)
})
afterEach(() => expect(workbench.errors).toEqual([]))
afterAll(() => workbench?.close())

const results = () => page.locator('.results')
const button = (name) => results().getByRole('button', { name, exact: true })
const editor = () => page.locator('.cm-content')

async function type(text) {
  await editor().click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
}

async function drop(name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new globalThis.DataTransfer()
      transfer.items.add(new File([text], name))
      return transfer
    },
    [name, text],
  )
  await page.dispatchEvent('main', 'drop', { dataTransfer })
}

async function exported(kind) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(kind).click()])
  return readFileSync(await download.path(), 'utf8')
}

async function expectAccessible() {
  const { violations } = await new AxeBuilder({ page }).include('.results').analyze()
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([])
}

test('a dropped file is filtered and fitted, and gives its order back', async () => {
  await editor().getByText('alpha').first().waitFor()
  await type(MODEL)
  await drop('gel.csv', TABLE)
  await results().getByLabel('Filter by').selectOption('Sample')
  await results().getByLabel('Where Sample is').selectOption('gel')
  await results().getByText('12 points from 12 rows').waitFor()
  expect(await editor().innerText()).toMatch(
    /data obs = "gel.csv" time Time value Stress where Sample = "gel"/,
  )
  await expectAccessible()

  await button('Fit').click()
  await results().getByLabel('Fit alpha').check()
  await results().getByLabel('Fit k').check()
  await button('Fit the model').click()
  await button('Use in the model').click()
  const text = await editor().innerText()
  expect(Number(/alpha = ([\d.]+)/.exec(text)[1])).toBeCloseTo(0.5, 4)
  expect(Number(/k = ([\d.]+)/.exec(text)[1])).toBeCloseTo(1, 4)
  expect(await results().innerText()).not.toContain('before the last change')
  expect((await exported('CSV')).trim().split('\n')).toHaveLength(13)
  await expectAccessible()
})

test('the file outlasts a restart, and a run reopens with its own series', async () => {
  await page.keyboard.press('ControlOrMeta+Enter')
  await page.getByRole('tab', { name: 'History' }).click()
  const entry = page.locator('.entry').getByRole('button', { name: /digit/ }).first()
  await entry.waitFor()
  await workbench.restart()
  await results().getByText('12 points from 12 rows').waitFor()

  await drop('gel.csv', TABLE.split('\r\n').slice(0, 9).join('\n'))
  await results().getByText('4 points from 4 rows').waitFor()
  await page.getByRole('tab', { name: 'History' }).click()
  await entry.click()
  await results().getByText('stored with the run').waitFor()
  await results().getByText('12 points').waitFor()
  await page.getByRole('tab', { name: 'Trajectory' }).click()
  expect(await exported('SVG')).toContain('>data<')
})

test('a missing file is asked for by name', async () => {
  await type('data u = "input.csv"\nD^0.5 y = u(t)\ny(0) = 0\nt in [0, 1]')
  await page.getByRole('tab', { name: 'Data' }).click()
  await results().getByText('Where is “input.csv”?').waitFor()
  await drop('input.csv', 't,u\n0,1\n1,1\n')
  await results().getByText('2 points from 2 rows').waitFor()
  await page.getByRole('tab', { name: 'Trajectory' }).click()
  await results().and(page.locator('[aria-busy=false]')).waitFor()
  const last = (await exported('CSV')).trim().split('\n').at(-1).split(',')
  expect(Number(last[1])).toBeCloseTo(2 / Math.sqrt(Math.PI), 6)
})
