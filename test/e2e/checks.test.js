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

const verdictOf = (card, word) => card.locator('> .row').getByText(word, { exact: true })

test('a verdict flips as the order crosses its critical value', async () => {
  await page.getByRole('button', { name: /Stable below a critical order/ }).click()
  const card = results().getByRole('article')
  await card.getByRole('definition').getByText('0.936549').waitFor()
  await page.getByRole('slider').fill('0.93')
  await results().locator('.findings[aria-busy=false]').waitFor()
  await verdictOf(card, 'stable').waitFor()
  await page.getByRole('slider').fill('0.94')
  await verdictOf(card, 'unstable').waitFor()
  expect(await exported('SVG')).toContain('eigenvalue outside')
  await expectAccessible()

  await tab('Phase').click()
  expect(await exported('SVG')).toContain('unstable equilibrium')
  await button('Equilibria').click()
  expect(await exported('SVG')).not.toContain('equilibrium')
})

test('one click takes a safe step', async () => {
  await write('D^0.8 y = -50 y\ny(0) = 1\nt in [0, 10]\nmethod pece with steps = 20')
  await tab('Checks').click()
  const card = results().getByRole('article', { name: /step/i })
  await verdictOf(card, 'fails').waitFor()
  await card.getByRole('button').click()
  await verdictOf(card, 'holds').waitFor()
  // The scheme needs 50 h^0.8 < Γ(2.8), so h < 0.01435.
  expect(Number(await page.getByLabel('Steps', { exact: true }).inputValue())).toBeGreaterThanOrEqual(697)
})
