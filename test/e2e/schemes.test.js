import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'
import { frameOf } from './support/frame.js'

// The published Newton-polynomial scheme never adds its first two panels, so here it lags by 2 h k.
const RAMP = "param k = 1 in [0, 4]\ny' = k\ny(0) = 0\nt in [0, 1]"
const PATIENT = { timeout: 15_000 }

let workbench, page, frame

beforeAll(async () => {
  workbench = await startWorkbench({ viewport: { width: 1100, height: 700 } })
  page = workbench.page
  frame = frameOf(workbench)
  page.setDefaultTimeout(PATIENT.timeout)
})
afterEach(() => expect(workbench.errors).toEqual([]))
afterAll(() => workbench?.close())

const exported = async (kind) => String(await frame.download(() => frame.button(kind).click()))
const chartTexts = async () =>
  [...(await exported('SVG')).matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text)
const methods = async () => {
  await page.getByRole('button', { name: /^Method:/ }).click()
  return page.getByRole('dialog', { name: /^Method/ })
}

async function lastValues() {
  const rows = (await exported('CSV')).trim().split(/\r?\n/).slice(1)
  return rows
    .filter((row) => row.split(',').at(-2) === '1')
    .map((row) => Number(Number(row.split(',').at(-1)).toFixed(6)))
}

async function openExample(title) {
  await frame.search(title)
  await frame.button(title).click()
  await frame.search('')
}

test('a published scheme is warned about, measured, and overlaid with the truth', async () => {
  await frame.startModel('Ramp', RAMP)
  await (
    await methods()
  )
    .getByRole('button', { name: /newton-polynomial/ })
    .first()
    .click()
  await frame.fill('Steps', '10')
  await frame.button('Published').click()
  await frame.statusSays('2.0e−1 from the true solution')
  expect(await frame.status().locator('button.warning').textContent()).toMatch(/true solution|repaired/)

  await frame.button('True solution').click()
  await expect.poll(lastValues, PATIENT).toEqual([0.8, 1])
  await frame.slider('k').press('End')
  await expect.poll(lastValues, PATIENT).toEqual([3.2, 4])

  await frame.button('Repaired').click()
  await expect.poll(lastValues, PATIENT).toEqual([4, 4])
  await frame.button("Go back to the model's own settings").click()
  await frame.select('Tolerance').waitFor()
})

test('a model opens on the view and the overlay that it names', async () => {
  await frame.startModel(
    'Field',
    'D^0.5 y = t - y\ny(0) = 1\nt in [0, 2]\nshow slope-field\nshow orders 0.4, 0.6',
  )
  await page.getByText('The arrows show the right-hand side').waitFor()
  await expect.poll(chartTexts, PATIENT).toEqual(expect.arrayContaining(['order = 0.4', 'order = 0.6']))
})

test('an ensemble shows its mean, band and paths, and the adaptive solver is marked', async () => {
  await openExample('COVID-19: stochastic')
  await frame.statusSays('Mean of 20 random paths')
  await frame.statusSays('from steps and sampling')
  expect(await chartTexts()).toEqual(expect.arrayContaining(['mean', '± 1 sd', 'sample paths', 'Is', 'F']))
  expect(
    await (await methods()).getByRole('button', { name: /^Adaptive collocation/ }).textContent(),
  ).toMatch(/Not for this model.*noise/)
  await page.keyboard.press('Escape')
  await page.getByRole('tab', { name: 'Table' }).click()
  await page.getByRole('columnheader', { name: 'S sd' }).waitFor()
})

test('a piecewise model names its phases and its source, and has no overlay of operators', async () => {
  await openExample('COVID-19: three phases')
  await frame.statusSays('One random path')
  await frame.statusSays('with the noise off')
  expect((await chartTexts()).join()).toMatch(/Classical,.*Atangana-Baleanu,.*Classical with noise/)
  expect(await page.getByRole('list', { name: 'Sources' }).textContent()).toContain('Cetin')
  expect(await frame.button('Operators').and(page.locator('.results *')).count()).toBe(0)
})
