import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'
import { traceCurve } from './support/curve.js'
import { frameOf } from './support/frame.js'

const DECAY = 'param alpha = 0.9 in [0.1, 1]\nparam rate = 1\nD^alpha y = -rate y\ny(0) = 1\nt in [0, 2]'

/** The solution of D^(1/2) y = −y, y(0) = 1: the sum of (−√t)^k / Γ(k/2 + 1). */
function halfOrderDecay(t) {
  let even = 1
  let odd = -2 * Math.sqrt(t / Math.PI)
  let sum = 0
  for (let n = 1; n < 60; n++) {
    sum += even + odd
    even *= t / n
    odd *= t / (n + 0.5)
  }
  return sum
}

const eventually = (read) => expect.poll(read, { timeout: 20_000 })

let workbench
let frame

beforeAll(async () => {
  workbench = await startWorkbench()
  frame = frameOf(workbench)
})
afterEach(() => expect(workbench.errors).toEqual([]))
afterAll(() => workbench?.close())

test('the first start shows the relaxation example solved', async () => {
  await frame.statusSays(/About \d+ correct digits/)
  expect(await frame.text()).toContain('D^alpha y')
  expect(await frame.equations().locator('.katex').count()).toBeGreaterThan(2)
})

test('a model is typed, mended, dragged, run, found after a restart and exported', async () => {
  await frame.startModel('Decay', '')
  await workbench.page.keyboard.type(DECAY.replace('-rate', '-ratte'))
  await eventually(() => frame.underlined().allTextContents()).toEqual(['ratte'])
  await frame.statusSays('1 mistake in the model')
  await frame.mistakes().getByRole('button', { name: 'Write rate' }).click()
  await eventually(() => frame.underlined().count()).toBe(0)

  await frame.drag('alpha', 0.5)
  const dragged = DECAY.replace('0.9', '0.5')
  expect(await frame.text()).toBe(dragged)
  await frame.run()

  await frame.showShelf('Examples')
  await workbench.page
    .getByRole('button', { name: /relaxation/i })
    .first()
    .click()
  await workbench.restart()
  await frame.openRun('Decay')
  expect(await frame.text()).toBe(dragged)

  const csv = await frame.download(() => frame.button('CSV').click())
  const [header, ...lines] = csv.toString().trim().split(/\r?\n/)
  const rows = lines.map((line) => line.split(',').map(Number))
  expect(header).toBe('t,y')
  expect(rows.length).toBeGreaterThanOrEqual(600)
  expect([rows[0][0], rows.at(-1)[0]]).toEqual([0, 2])
  for (const [t, y] of rows) expect(Math.abs(y - halfOrderDecay(t))).toBeLessThan(1e-7)

  await frame.button('PNG').click()
  const png = await frame.download(() => workbench.page.getByRole('button', { name: 'Save PNG' }).click())
  const curve = await traceCurve(workbench.page, png)
  expect(curve.corner).toEqual([255, 255, 255, 255])
  expect(curve.rows.length).toBeGreaterThan(curve.width / 2)
  // The axes' scale is unknown, so compare the share of the fall from t = 0.2 to t = 2.
  const fallen = (height, t) => (height(t) - height(0.2)) / (height(2) - height(0.2))
  const drawn = (t) => curve.rows[Math.round((t / 2) * (curve.rows.length - 1))]
  for (const t of [0.4, 0.8, 1.2, 1.6]) expect(fallen(drawn, t)).toBeCloseTo(fallen(halfOrderDecay, t), 1.5)
})

test('the form edits the text, and unsaved text is never lost', async () => {
  await frame.startModel('Unsaved', DECAY)
  await frame.fill('Value of rate', '1/4')
  await frame.fill('y(0)', '3')
  await frame.fill('To', '7')
  await frame.select('Operator').selectOption('abc')
  const text = await frame.text()
  for (const line of ['param rate = 1/4', 'y(0) = 3', 't in [0, 7]', 'operator abc'])
    expect(text).toContain(line)
  await frame.status().getByRole('button', { name: /jump/ }).click()
  await workbench.page.getByRole('dialog').getByText(/jump/).waitFor()

  await workbench.restart()
  await eventually(frame.text).toBe(text)

  await frame.drop('dropped.fde', DECAY.replaceAll('\n', '\r\n'))
  await eventually(frame.text).toBe(DECAY)
  await frame.showShelf('My models')
  await workbench.page.getByRole('button', { name: /^Unsaved/ }).click()
  expect(await frame.text()).toBe(text)

  await workbench.page.keyboard.press('Control+s')
  await workbench.page.getByRole('list', { name: 'Saved models' }).getByText('Unsaved').waitFor()
  const file = await frame.download(() => workbench.page.keyboard.press('Control+Shift+s'))
  expect(file.toString()).toBe(text)
})

test('runs are renamed, annotated, starred, searched, compared, repeated and deleted with undo', async () => {
  const { page } = workbench
  await frame.startModel('Slow', DECAY)
  await frame.run()
  await frame.fill('Value of rate', '3')
  await frame.run()
  await frame.showShelf('History')
  await frame.search('Slow')
  await eventually(() => frame.runs().count()).toBe(2)

  await frame.button('Details of Slow').first().click()
  await frame.field('Notes').fill('Not so slow')
  await frame.button('Star').click()
  await frame.fill('Name', 'Fast')
  await eventually(() => frame.runs().first().textContent()).toMatch(/Fast.*Not so slow/)

  await page.getByRole('checkbox', { name: 'Compare Fast' }).check()
  await page.getByRole('checkbox', { name: 'Compare Slow' }).check()
  await eventually(() => frame.differences().allTextContents()).toEqual([
    expect.stringMatching(/^rate\s*3\s*1$/),
  ])
  await frame.button('Untick all').click()

  await frame.button('Only starred runs').click()
  await eventually(() => frame.runs().count()).toBe(1)
  await frame.button('Only starred runs').click()

  await frame.button('Details of Slow').click()
  await frame.button('Run again').click()
  await eventually(() => frame.runs().count()).toBe(3)
  expect(await frame.text()).toBe(DECAY)

  await frame.button('Details of Fast').click()
  await frame.button('Delete').click()
  await eventually(() => frame.runs().count()).toBe(2)
  await frame.button('Undo').click()
  await eventually(() => frame.runs().count()).toBe(3)
})

test('a long run shows its progress and is cancelled', async () => {
  await frame.startModel('Endless', 'D^0.9 y = sin(50 t) - y^3\ny(0) = 1\nt in [0, 100000]')
  await frame.button('Run').click()
  await workbench.page.getByRole('progressbar', { name: 'Solving' }).waitFor()
  await frame.status().getByRole('button', { name: 'Cancel' }).click()
  await frame.statusSays('Cancelled')
  await frame.showShelf('History')
  await frame.search('Endless')
  await eventually(() => frame.runs().allTextContents()).toEqual([expect.stringContaining('cancelled')])

  await frame.fill('To', '1')
  await frame.statusSays(/About \d+ correct digits/)
})
