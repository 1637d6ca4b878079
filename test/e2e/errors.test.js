import { expect, test } from 'vitest'
import {
  button,
  expectAccessible,
  exported,
  page,
  results,
  tab,
  useWorkbench,
  write,
} from './support/result-tab.js'

useWorkbench()

const cell = (name) => results().getByRole('cell', { name }).first()
const steps = () => results().getByLabel('Steps')

async function copied(format) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await button('Copy').click()
  await page.getByRole('menuitem', { name: `Copy as ${format}` }).click()
  await page.getByText(`Copied the table as ${format}.`).first().waitFor()
  return page.evaluate('navigator.clipboard.readText()')
}

test('a paper’s table is one action from its example', async () => {
  await page.getByRole('button', { name: /Caputo problems/i }).click()
  await page.getByRole('button', { name: /Growth on a slowing clock/ }).click()
  await tab('Errors').click()
  await button('Table 3').click()
  await results().getByText('3 to the printed digits').waitFor()
  expect(await exported('CSV')).toMatch(/^40,80,max error,0\.000904114,0\.0009041\d+,reproduces,$/m)
  await button('Your own').click()
})

test('builds a table of two methods, and exports it in every form', async () => {
  await write("y' = 3 t^2\ny(0) = 0\nt in [0, 1]")
  await button('Methods: trapezoid').click()
  await page.getByRole('checkbox', { name: /^successive-midpoint/ }).check()
  await page.keyboard.press('Escape')
  await steps().fill('5, 50')
  // The trapezoid rule misses t³ by h²/2, and the midpoint rule by h²/4.
  await cell('2.000e−4').waitFor()
  await cell('1.000e−4').waitFor()

  const csv = await exported('CSV')
  expect(csv.trimEnd().split('\n')).toHaveLength(5)
  expect(await copied('CSV')).toBe(csv)
  await button('Max').click()
  expect(await copied('Markdown')).toContain('| 50 | 2.000e-4 | 2.00 | 1.000e-4 | 2.00 |')
  expect(await copied('LaTeX')).toContain('$50$ & $2.000 \\times 10^{-4}$ & $2.00$')
  expect(await exported('SVG')).toContain('max error')
  await expectAccessible()
})

test('names a bad list, and a long build can be cancelled', async () => {
  await steps().fill('10, many')
  await results().getByRole('alert').getByText('“many” in the steps is not a number').waitFor()
  await steps().fill('2000000, 3000000')
  await button('Cancel the table').click()
  await button('Build it').waitFor()
  expect(await button('Copy').isDisabled()).toBe(true)
  await steps().fill('100')
  await cell('5.000e−5').waitFor()
})

test('the rows pass through the steps that are set for the run', async () => {
  await page.getByRole('button', { name: /Growth on a slowing clock/ }).click()
  await tab('Errors').click()
  const runSteps = page.getByRole('group', { name: 'Run settings' }).getByLabel('Steps')
  await runSteps.fill('800')
  await runSteps.press('Enter')
  await expect.poll(() => steps().inputValue(), { timeout: 30_000 }).toBe('50, 100, 200, 400, 800')
})

test('refines a field in space, or by the level of its wavelets', async () => {
  await page.getByRole('button', { name: /Grids and wavelets/i }).click()
  await page.getByRole('button', { name: /Chafee-Infante front/ }).click()
  await tab('Errors').click()
  await cell('2.017e−6').waitFor()
  await page.getByRole('button', { name: /Caputo-Fabrizio diffusion on a square/ }).click()
  await tab('Errors').click()
  await results().getByLabel('Refine').selectOption('space')
  await results().getByText('Orders are in the number of cells.').waitFor()
  expect(await results().getByLabel('Cells').inputValue()).toBe('5, 10, 20, 40')
  await cell('9.749e−4').waitFor()
})
