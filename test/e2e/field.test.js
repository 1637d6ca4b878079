import { expect, test } from 'vitest'
import {
  button,
  csvRows,
  expectAccessible,
  exported,
  page,
  saved,
  tab,
  useWorkbench,
  write,
} from './support/result-tab.js'

const ROD = 'u_t = u_xx / pi^2\nu(x, 0) = sin(pi x)\nu(0, t) = 0\nu(1, t) = 0\nx in [0, 1]\nt in [0, 1]'
const PLATE = `v_t = (v_xx + v_yy) / (2 pi^2)
v(x, y, 0) = sin(pi x) sin(pi y)
v(boundary) = 0
x in [0, 2]
y in [0, 1]
t in [0, 1]`
const rod = (t, x) => Math.exp(-t) * Math.sin(Math.PI * x)

useWorkbench()

const chart = (name) => page.getByRole('img', { name, exact: true })

async function solve(text, unknown) {
  await write(text)
  await chart(`Map of ${unknown}`).waitFor()
}

async function exportedRows() {
  const [heads, ...rows] = await csvRows()
  return { heads: heads.join(), rows: rows.map((row) => row.map(Number)) }
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)

/** The width over the height of the map in an exported PNG, and its colours at places from 0 to 1, with y upwards. */
async function exportedMap(places) {
  await button('PNG').click()
  await page.getByRole('button', { name: 'As on screen' }).click()
  const png = await saved(page.getByRole('dialog').getByRole('button', { name: /PNG/ }))
  const svg = await exported('SVG')
  const sizeOf = (tag, name) => Number(tag.match(new RegExp(` ${name}="([^"]+)"`))[1])
  const image = svg.match(/<image [^>]*>/)[0]
  const [left, top, width, height] = ['x', 'y', 'width', 'height'].map((name) => sizeOf(image, name))
  const shares = places.map(([x, y]) =>
    [left + x * width, top + (1 - y) * height].map((at) => at / sizeOf(svg, 'width')),
  )
  const colours = await page.evaluate(
    async ([bytes, shares]) => {
      const bitmap = await globalThis.createImageBitmap(
        new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))]),
      )
      const context = new globalThis.OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')
      context.drawImage(bitmap, 0, 0)
      return shares.map(([x, y]) => [
        ...context.getImageData(x * bitmap.width, y * bitmap.width, 1, 1).data.slice(0, 3),
      ])
    },
    [png.toString('base64'), shares],
  )
  return { aspect: width / height, colours }
}

const expectColours = (found, wanted) =>
  expect(largest(found.flat().map((channel, k) => channel - wanted.flat()[k]))).toBeLessThan(14)

test('a field in one direction opens as a map, with the right numbers and colours', async () => {
  await solve(ROD, 'u')
  expect(await page.locator('.results').getByRole('tab').allInnerTexts()).toEqual([
    'Field',
    'Errors',
    'Checks',
    'Data',
    'Sweep',
    'Table',
  ])
  const { heads, rows } = await exportedRows()
  expect(heads).toBe('t,x,u')
  expect(largest(rows.map(([t, x, u]) => u - rod(t, x)))).toBeLessThan(1e-6)

  // Viridis at 1, 1/2 and 0.
  const { colours } = await exportedMap([
    [0.5, 0.008],
    [0.5, Math.LN2],
    [0.006, 0.9],
  ])
  expectColours(colours, [
    [253, 231, 37],
    [33, 145, 140],
    [68, 1, 84],
  ])

  await chart('Map of u').hover()
  const [x, t, u] = (await page.locator('.readout dd').allInnerTexts()).map(Number)
  expect(u).toBeCloseTo(rod(t, x), 4)
  for (const view of ['Surface', 'Profiles']) {
    await button(view).click()
    await chart(`${view} of u`).waitFor()
    await expectAccessible()
  }
  await button('Map').click()
})

test('a scheme’s error field is its distance from the true solution', async () => {
  await solve(`${ROD.replaceAll(/\bu/g, 'w')}\nmethod trapezoid with steps = 20, cells = 10`, 'w')
  await page.locator('footer').getByText('10 cells').waitFor()
  const { rows } = await exportedRows()
  await button('Error').click()
  await chart('Map of the error in w').waitFor()
  const errors = await exportedRows()
  expect(errors.heads).toBe('t,x,w_error')
  expect(largest(errors.rows.map(([, , error]) => error))).toBeGreaterThan(1e-3)
  expect(largest(rows.map(([t, x, w], k) => w - rod(t, x) - errors.rows[k][2]))).toBeLessThan(1e-6)
  await button('Error').click()
})

test('a field in two directions is drawn to scale, diverges about zero, and plays', async () => {
  await solve(PLATE, 'v')
  const { heads, rows } = await exportedRows()
  expect(heads).toBe('t,x,y,v')
  expect(largest(rows.map(([t, x, y, v]) => v - rod(t, x) * Math.sin(Math.PI * y)))).toBeLessThan(1e-5)

  const slider = page.getByRole('slider', { name: 'Time', exact: true })
  await slider.fill('0')
  const { aspect, colours } = await exportedMap([
    [0.25, 0.5],
    [0.5, 0.5],
    [0.75, 0.5],
  ])
  expect(aspect).toBeCloseTo(2, 1)
  expectColours(colours, [
    [103, 0, 31],
    [247, 247, 247],
    [5, 48, 97],
  ])

  await button('Play').click()
  await expect.poll(async () => Number(await slider.inputValue()), { timeout: 15_000 }).toBeGreaterThan(1)
  await button('Pause').click()
  await expectAccessible()

  await tab('Table').click()
  await page.getByText(`of ${rows.length.toLocaleString('en')}`).waitFor()
  expect(await page.getByRole('columnheader').allInnerTexts()).toEqual(['t', 'x', 'y', 'v'])
  const cells = page.locator('.results tbody tr').nth(1).locator('td')
  await expect
    .poll(() => cells.evaluateAll((all) => all.map(({ title }) => title).join()), { timeout: 15_000 })
    .toBe(rows[1].join())
})
