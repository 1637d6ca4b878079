import { expect, test } from 'vitest'
import {
  button,
  csvRows,
  editor,
  expectAccessible,
  exported,
  page,
  results,
  tab,
  useWorkbench,
  workbench,
  write,
} from './support/result-tab.js'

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

useWorkbench()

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

test('a dropped file is filtered and fitted, and gives its order back', async () => {
  await write(MODEL)
  await drop('gel.csv', TABLE)
  await results().getByLabel('Filter by').selectOption('Sample')
  await results().getByLabel('Where Sample is').selectOption('gel')
  await results().getByText('12 points from 12 rows').waitFor()
  expect(await editor().innerText()).toMatch(
    /data obs = "gel.csv" time Time value Stress where Sample = "gel"/,
  )

  await button('Fit').click()
  await results().getByLabel('Fit alpha').check()
  await results().getByLabel('Fit k').check()
  await button('Fit the model').click()
  await button('Use in the model').click()
  const text = await editor().innerText()
  expect(Number(/alpha = ([\d.]+)/.exec(text)[1])).toBeCloseTo(0.5, 4)
  expect(Number(/k = ([\d.]+)/.exec(text)[1])).toBeCloseTo(1, 4)
  expect(await results().innerText()).not.toContain('before the last change')
  expect(await csvRows()).toHaveLength(13)
  await expectAccessible()
})

test('the file outlasts a restart, and a run reopens with its own series', async () => {
  await page.keyboard.press('ControlOrMeta+Enter')
  await tab('History').click()
  const entry = page.locator('.entry').getByRole('button', { name: /digit/ }).first()
  await entry.waitFor()
  await workbench.restart()
  await results().getByText('12 points from 12 rows').waitFor()

  await drop('gel.csv', TABLE.split('\r\n').slice(0, 9).join('\n'))
  await results().getByText('4 points from 4 rows').waitFor()
  await tab('History').click()
  await entry.click()
  await results().getByText('stored with the run').waitFor()
  await results().getByText('12 points').waitFor()
  await tab('Trajectory').click()
  expect(await exported('SVG')).toContain('>data<')
})

test('a missing file is asked for by name', async () => {
  await write('data u = "input.csv"\nD^0.5 y = u(t)\ny(0) = 0\nt in [0, 1]')
  await tab('Data').click()
  await results().getByText('Where is “input.csv”?').waitFor()
  await drop('input.csv', 't,u\n0,1\n1,1\n')
  await results().getByText('2 points from 2 rows').waitFor()
  await tab('Trajectory').click()
  await results().and(page.locator('[aria-busy=false]')).waitFor()
  const last = (await csvRows()).at(-1)
  expect(Number(last[1])).toBeCloseTo(2 / Math.sqrt(Math.PI), 6)
})
