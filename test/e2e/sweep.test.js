import { expect, test } from 'vitest'
import {
  button,
  csvRows,
  expectAccessible,
  exported,
  page,
  results,
  tab,
  useWorkbench,
  write,
} from './support/result-tab.js'

/** Hopf's normal form: for mu > 0 a circle of radius √mu, whose exponents are 0 and −2 mu. */
const HOPF = `param mu = 1 in [0.5, 4]
x' = mu x - y - x (x^2 + y^2)
y' = x + mu y - y (x^2 + y^2)
x(0) = 1
y(0) = 0
t in [0, 40]
`

useWorkbench()

const chart = () => results().getByRole('application', { name: /^Sweep/ })

async function sweep(parameter, count, measure) {
  await tab('Sweep').click()
  await results().getByLabel('What to draw').selectOption(measure)
  await results().getByLabel(`Points of ${parameter}`).fill(String(count))
  await button('Sweep').click()
  await chart().waitFor()
  await button('Sweep').waitFor()
}

test('a bifurcation diagram has the radius of the cycle, and a point opens its run', async () => {
  await write(HOPF)
  await sweep('mu', 8, 'bifurcation')
  const [heads, ...rows] = await csvRows()
  expect(heads.slice(0, 2)).toEqual(['mu', 'x_maximum'])
  expect(rows.map(([mu]) => Number(mu))).toEqual([0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4])
  for (const [mu, maximum] of rows) expect(Number(maximum)).toBeCloseTo(Math.sqrt(mu), 3)
  expect(await exported('SVG')).toContain('local maxima of x')
  await expectAccessible()

  const { width, height } = await chart().boundingBox()
  await chart().click({ position: { x: width - 30, y: height / 2 } })
  await tab('Trajectory', true).waitFor()
  expect(await page.getByLabel('Value of mu').inputValue()).toBe('4')

  await tab('Sweep').click()
  await chart().press('ArrowLeft')
  await chart().getByText('μ = 3.5').waitFor()
  expect(await results().getByText('The model has changed').count()).toBe(0)
  await chart().press('Enter')
  expect(await page.getByLabel('Value of mu').inputValue()).toBe('3.5')
})

test('a drag narrows the range, and other settings outdate the drawing', async () => {
  await tab('Sweep').click()
  await results().getByLabel('Points of mu').fill('3')
  await button('Log spacing of mu').click()
  await results().getByText('The settings have changed').waitFor()
  const { width, height } = await chart().boundingBox()
  const [sourcePosition, targetPosition] = [width / 2, 2].map((x) => ({ x, y: height / 2 }))
  await chart().dragTo(chart(), { sourcePosition, targetPosition })
  await button('Sweep').waitFor()
  const narrow = (await csvRows()).slice(1).map(([mu]) => Number(mu))
  expect(narrow).toEqual([0.5, expect.any(Number), expect.closeTo(2, 0)])
  await chart().press('-')
  await expect.poll(() => results().getByLabel('End of mu').inputValue()).toBe('4')
  await button('Sweep').waitFor()
})

test('the cycle has its exponents, and crosses a plane at its radius', async () => {
  await write(HOPF)
  await tab('Chaos').click()
  await button('Compute').click()
  await results().getByRole('definition').first().waitFor()
  const shown = await results().getByRole('definition').allInnerTexts()
  expect(shown[1]).toMatch(/^−(2|1\.99)/)
  const [, first, second] = (await csvRows()).at(-1).map(Number)
  expect(first).toBeCloseTo(0, 1)
  expect(second).toBeCloseTo(-2, 1)

  await button('Section').click()
  await results().getByLabel('Level').fill('0')
  await button('Compute').click()
  await results().getByRole('img', { name: 'The Poincaré section' }).waitFor()
  const [, ...crossings] = await csvRows()
  expect(crossings).toHaveLength(6)
  for (const [, x] of crossings) expect(Number(x)).toBeCloseTo(1, 4)

  await button('Lengthen to t = 160').click()
  await expect.poll(() => page.getByLabel('To', { exact: true }).inputValue()).toBe('160')
  await tab('Sweep').click()
  await results().getByText('The model has changed').waitFor()
})

test('a map over the order opens a run at that order, and says so', async () => {
  await write('param k = 1 in [1, 2]\nD^0.5 y = k\ny(0) = 0\nt in [0, 4]\n')
  await tab('Sweep').click()
  await button('Vary a second parameter').click()
  await results().getByLabel('Start of order').fill('0.5')
  await results().getByLabel('Points of order').fill('2')
  await sweep('k', 2, 'final')
  await chart().press('ArrowUp')
  await chart().getByText('k = 1, order = 1').waitFor()
  // y = k t^α / Γ(1 + α)
  const expected = [4 / Math.sqrt(Math.PI), 4, 8 / Math.sqrt(Math.PI), 8]
  const [, ...rows] = await csvRows()
  expect(rows.map(([, , y]) => Number(y))).toEqual(expected.map((y) => expect.closeTo(y, 5)))
  await chart().press('ArrowDown')
  await chart().press('Enter')
  await results().getByText('Every order is set to 0.5').waitFor()
  await button('Use the model’s orders').press('Enter')
  await tab('Sweep').click()
  await button('Stop varying order').click()
})

test('a point that blows up is marked with its cause, and the rest are drawn', async () => {
  await write("param k = 0 in [-1, 2]\ny' = k y^2\ny(0) = 1\nt in [0, 0.75]\n")
  await sweep('k', 4, 'final')
  await results().getByText('1 of 4 points failed').waitFor()
  await chart().press('End')
  await chart().getByText('Failed:').waitFor()
  const [, ...rows] = await csvRows()
  for (const [k, y] of rows.slice(0, 3)) expect(Number(y)).toBeCloseTo(1 / (1 - 0.75 * k), 5)
  expect(rows[3][1]).toBe('')
})

test('another model opens on its solution, not on an empty sweep', async () => {
  await tab('Sweep').click()
  await page.getByRole('button', { name: /Logistic growth with memory/ }).click()
  await tab('Trajectory', true).waitFor()
})
