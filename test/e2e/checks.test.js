import { readFileSync } from 'node:fs'
import { AxeBuilder } from '@axe-core/playwright'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'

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
const verdictOf = (card, word) => card.locator('> .row').getByText(word, { exact: true })

async function exportedSvg() {
  const [download] = await Promise.all([page.waitForEvent('download'), button('SVG').click()])
  return readFileSync(await download.path(), 'utf8')
}

async function expectAccessible() {
  const { violations } = await new AxeBuilder({ page }).include('.results').analyze()
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([])
}

test('a verdict flips as the order crosses its critical value', async () => {
  await page.getByRole('button', { name: /Stable below a critical order/ }).click()
  const card = results().getByRole('article')
  await card.getByRole('definition').getByText('0.936549').waitFor()
  await page.getByRole('slider').fill('0.93')
  await results().locator('.findings[aria-busy=false]').waitFor()
  await verdictOf(card, 'stable').waitFor()
  await page.getByRole('slider').fill('0.94')
  await verdictOf(card, 'unstable').waitFor()
  expect(await exportedSvg()).toContain('eigenvalue outside')
  await expectAccessible()

  await page.getByRole('tab', { name: 'Phase' }).click()
  expect(await exportedSvg()).toContain('unstable equilibrium')
  await button('Equilibria').click()
  expect(await exportedSvg()).not.toContain('equilibrium')
})

test('one click takes a safe step', async () => {
  await page.locator('.cm-content').click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText('D^0.8 y = -50 y\ny(0) = 1\nt in [0, 10]\nmethod pece with steps = 20')
  await page.getByRole('tab', { name: 'Checks' }).click()
  const card = results().getByRole('article', { name: /step/i })
  await verdictOf(card, 'fails').waitFor()
  await expectAccessible()
  await card.getByRole('button').click()
  await verdictOf(card, 'holds').waitFor()
  // The scheme needs 50 h^0.8 < Γ(2.8), so h < 0.01435.
  expect(Number(await page.getByLabel('Steps', { exact: true }).inputValue())).toBeGreaterThanOrEqual(697)
})
