import { readFileSync } from 'node:fs'
import { AxeBuilder } from '@axe-core/playwright'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'

const GROWTH = 'param alpha = 0.5 in [0.1, 1]\nD^alpha y = Gamma(alpha + 1)\ny(0) = 0\nt in [0, 2]'
const HELIX = "u' = -v\nv' = u\nw' = 1\nu(0) = 1\nv(0) = 0\nw(0) = 0\nt in [0, 20]\nplot u, v, w"
const PATIENT = { timeout: 15_000 }

let workbench, page

beforeAll(async () => {
  workbench = await startWorkbench({ viewport: { width: 1100, height: 700 } })
  page = workbench.page
  page.setDefaultTimeout(PATIENT.timeout)
})
afterEach(() => expect(workbench.errors).toEqual([]))
afterAll(() => workbench?.close())

const button = (name) => page.locator('.results').getByRole('button', { name, exact: true })
const openTab = (name) => page.getByRole('tab', { name, exact: true }).click()

async function solve(text, unknown) {
  await openTab('Table')
  await page.locator('.cm-content').click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
  await page.getByRole('columnheader', { name: unknown, exact: true }).waitFor()
}

async function exported(name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()])
  return readFileSync(await download.path(), 'utf8')
}

const svgTexts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text)

async function expectAccessible() {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.results').analyze()
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([])
}

test('an overlay of orders solves each, says which cannot run, and exports them all', async () => {
  await solve(GROWTH, 'y')
  await openTab('Trajectory')
  await button('Orders').click()
  await page.getByLabel('Orders to overlay').fill('0.25, 3/4, 1.5')
  await page.keyboard.press('Enter')
  await page.getByText('α = 1.5 could not run').waitFor()
  await expectAccessible()

  const [heads, ...rows] = (await exported('CSV'))
    .trim()
    .split('\n')
    .map((line) => line.split(','))
  expect(heads).toEqual(['run', 't', 'y'])
  expect(new Set(rows.map(([run]) => run))).toEqual(new Set(['α = 0.25', 'α = 0.75']))
  // y = t^α only if the right-hand side has followed the order.
  const errors = rows.map(([run, t, y]) => Math.abs(y - t ** run.slice(4)))
  expect(Math.max(...errors)).toBeLessThan(1e-6)

  const svg = await exported('SVG')
  expect(svgTexts(svg)).toEqual(expect.arrayContaining(['α = 0.25', 'α = 0.75', 't', 'y', '2.0']))
  expect(svg).toMatch(/<rect [^>]*fill="#ffffff"/)
  expect(svg).not.toMatch(/Inter|NaN|var\(|href/)
  for (const colour of ['#0072b2', '#d55e00'])
    expect(svg).toMatch(new RegExp(`<path d="[^"]{400,}"[^>]*${colour}`))
  await button('Orders').click()
})

test('the keyboard zooms the trajectory, and Home resets it', async () => {
  await solve(GROWTH, 'y')
  await openTab('Trajectory')
  const chart = page.getByRole('application', { name: /^Trajectory/ })
  for (let k = 0; k < 6; k++) await chart.press('+')
  expect(svgTexts(await exported('SVG'))).toEqual(expect.arrayContaining(['0.90', '1.10']))
  await chart.press('Home')
  expect(await button('Reset zoom').isDisabled()).toBe(true)
})

test('a portrait in three dimensions turns with the mouse and the arrow keys', async () => {
  await solve(HELIX, 'u')
  await openTab('Phase')
  const chart = page.getByRole('application', { name: /^Phase portrait/ })
  const curve = async () => /<path d="([^"]{1000,})"/.exec(await exported('SVG'))[1]
  const home = await curve()
  expect(svgTexts(await exported('SVG'))).toEqual(expect.arrayContaining(['u', 'v', 'w', 'start']))

  await chart.press('ArrowRight')
  expect(await curve()).not.toBe(home)
  await chart.press('ArrowLeft')
  expect(await curve()).toBe(home)

  const picture = () => chart.locator('canvas').evaluate((canvas) => canvas.toDataURL())
  const before = await picture()
  await chart.dragTo(chart, { sourcePosition: { x: 150, y: 200 }, targetPosition: { x: 260, y: 230 } })
  await expect.poll(picture, PATIENT).not.toBe(before)
  expect(await curve()).not.toBe(home)
  await button('Reset the view').click()
  expect(await curve()).toBe(home)
  await expectAccessible()
})

test('the table holds only the rows in view, and reaches the last of a long run', async () => {
  await solve("z' = cos(t)\nz(0) = 0\nt in [0, 60000]", 'z')
  const region = page.getByRole('region', { name: 'Rows of the solution' })
  expect(Number(await region.getByRole('table').getAttribute('aria-rowcount'))).toBeGreaterThan(20_000)
  expect(await region.getByRole('row').count()).toBeLessThan(30)
  await region.press('End')
  const lastRow = async () =>
    (await region.getByRole('row').last().getByRole('cell').allInnerTexts()).map(Number)
  await expect.poll(lastRow, PATIENT).toEqual([60_000, expect.closeTo(Math.sin(60_000), 6)])
  expect(await button('PNG').isDisabled()).toBe(true)
  await expectAccessible()
})
