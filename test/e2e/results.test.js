import { expect, test } from 'vitest'
import { frameOf } from './support/frame.js'
import { button, exported, page, useWorkbench, workbench, write } from './support/result-tab.js'

const GROWTH = 'param alpha = 0.5 in [0.1, 1]\nD^alpha y = Gamma(alpha + 1)\ny(0) = 0\nt in [0, 2]'
const HELIX = "u' = -v\nv' = u\nw' = 1\nu(0) = 1\nv(0) = 0\nw(0) = 0\nt in [0, 20]\nplot u, v, w"
const PATIENT = { timeout: 15_000 }

useWorkbench()

const openTab = (name) => page.getByRole('tab', { name, exact: true }).click()

async function solve(text, unknown) {
  await openTab('Table')
  await write(text)
  await page.getByRole('columnheader', { name: unknown, exact: true }).waitFor()
}

const svgTexts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text)

test('an overlay of orders solves each, says which cannot run, and exports them all', async () => {
  await solve(GROWTH, 'y')
  await openTab('Trajectory')
  await button('Orders').click()
  await page.getByLabel('Orders to overlay').fill('0.25, 3/4, 1.5')
  await page.keyboard.press('Enter')
  await page.getByText('α = 1.5 could not run').waitFor()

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
})

test('a portrait in two dimensions zooms about the pointer, and pans', async () => {
  await button('2D').click()
  const chart = page.getByRole('application', { name: /^Phase portrait/ })
  const ticks = async () =>
    svgTexts(await exported('SVG'))
      .map((text) => Number(text.replace('−', '-')))
      .filter(Number.isFinite)
  const whole = await ticks()
  expect([Math.min(...whole), Math.max(...whole)]).toEqual([-1, 1])

  const { width } = await chart.boundingBox()
  await chart.hover({ position: { x: width - 60, y: 80 } })
  await page.mouse.wheel(0, -900)
  await expect.poll(async () => Math.min(...(await ticks())), PATIENT).toBeGreaterThan(0.4)
  for (let k = 0; k < 10; k++) await chart.press('ArrowUp')
  expect(Math.max(...(await ticks()))).toBeGreaterThan(1.1)
  await button('Reset zoom').click()
  expect(await ticks()).toEqual(whole)
})

test('a figure for print has the chosen size, and dashes that its legend repeats', async () => {
  await openTab('Trajectory')
  await button('PNG').click()
  await page.getByLabel('Width (mm)').fill('127')
  await page.getByLabel('Dash the curves').check()
  const svg = String(
    await frameOf(workbench).download(() => page.getByRole('button', { name: 'Save SVG' }).click()),
  )
  expect(svg).toContain('<svg width="480"')
  const dashes = ['#0072b2', '#d55e00', '#009e73'].map((colour) =>
    [...svg.matchAll(new RegExp(`<path [^>]*stroke="${colour}"[^>]*>`, 'g'))].map(
      ([path]) => /dasharray="(.*?)"/.exec(path)?.[1],
    ),
  )
  for (const [curve, ...samples] of dashes) expect(samples).toEqual([curve])
  expect(new Set(dashes.flat()).size).toBe(3)
  await frameOf(workbench).statusSays(/^Saved .*\.svg/)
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
})
