// The workbench's response in a real browser, driven by the mouse. It needs a build.
import { setTimeout as sleep } from 'node:timers/promises'
import { frameOf } from '../test/e2e/support/frame.js'
import { startWorkbench } from '../test/support/workbench.js'
import { installProbe } from './window-probe.js'

export const EPIDEMIC = `param alpha = 0.9 in [0.5, 1]
param beta = 0.5 in [0.2, 1]
param gamma = 0.1
D^alpha S = -beta S I
D^alpha I = beta S I - gamma I
D^alpha R = gamma I
S(0) = 0.99
I(0) = 0.01
R(0) = 0
t in [0, 100]`

const CHAOS = `param alpha = 0.995 in [0.99, 1]
D^alpha x = 10 (y - x)
D^alpha y = x (28 - z) - y
D^alpha z = x y - 8/3 z
x(0) = -8
y(0) = 8
z(0) = 27
t in [0, 30]`

/** Some 160 periods of three series, so that the curves fill the chart until it is zoomed far in. */
export const LONG_RUN = `D^0.9 u = v
D^0.9 v = -u - u^3 + 2 cos(t)
D^0.9 w = u v - w
u(0) = 1
v(0) = 0
w(0) = 0
t in [0, 1000]
method pece with steps = 1000000`

const MOVES = 60
const PIXELS_PER_MOVE = 4
const WHEEL_TURNS = 30
const DRAG_STEPS = 30
const LONG_SOLVE_MS = 300_000

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)]

export async function openProbed(options) {
  const workbench = await startWorkbench(options)
  try {
    await workbench.page.addInitScript(installProbe)
    await workbench.page.reload()
    await frameOf(workbench).statusSays(/correct digits/)
    return workbench
  } catch (error) {
    await workbench.close()
    throw error
  }
}

/** The milliseconds that each move of a held slider takes to show. Every move is to a new value. */
export async function dragSlider(workbench, name, moves = MOVES) {
  const { page } = workbench
  const slider = frameOf(workbench).slider(name)
  await slider.scrollIntoViewIfNeeded()
  const { x, y, width, height } = await slider.boundingBox()
  await page.mouse.move(x + 10, y + height / 2)
  await page.mouse.down()
  await sleep(500)
  const delays = []
  for (let move = 1; move <= moves; move++) {
    await page.evaluate(() => window.probe.expectRepaint())
    // Pauses of many lengths, so that moves come at every phase of a frame.
    await sleep(20 + ((7 * move) % 17))
    await page.mouse.move(x + 10 + ((move * PIXELS_PER_MOVE) % (width - 20)), y + height / 2)
    delays.push(await page.evaluate(() => window.probe.repainted))
  }
  await page.mouse.up()
  return delays
}

/** The longest task on the window's main thread during `action`, by Chromium's own trace. */
async function longestTask(page, action) {
  const browser = page.context().browser()
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] })
  await page.evaluate(() => void performance.mark('gesture'))
  await action()
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString())
  const { pid, tid } = traceEvents.find(({ name }) => name === 'gesture')
  const tasks = traceEvents.filter((event) => event.pid === pid && event.tid === tid && event.dur)
  if (tasks.length === 0) throw new Error('The trace holds no task of the window.')
  return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) / 1000
}

/** Zooms in by stages and pans at each, always waiting until the finer points have been drawn. */
export async function zoomAndPan(page, measure = longestTask) {
  const { x, y, width, height } = await page.getByRole('application', { name: /^Trajectory/ }).boundingBox()
  const point = (share, steps) => page.mouse.move(x + share * width, y + height / 2, { steps })
  const refined = async (gesture) => {
    await gesture()
    await page.evaluate(() => window.probe.refined())
  }
  const turn = (count, delta) => async () => {
    for (let k = 0; k < count; k++) await page.mouse.wheel(0, delta)
  }
  async function drag() {
    await page.mouse.down()
    await point(0.3, DRAG_STEPS)
    await page.mouse.up()
  }
  const [zooms, pans] = [[], []]
  for (const turns of [2, WHEEL_TURNS / 3, WHEEL_TURNS / 2]) {
    await point(0.6)
    zooms.push(await measure(page, () => refined(turn(turns, -100))))
    pans.push(await measure(page, () => refined(drag)))
  }
  zooms.push(await measure(page, () => refined(turn(WHEEL_TURNS - 5, 100))))
  return { longestZoomTaskMs: Math.max(...zooms), longestPanTaskMs: Math.max(...pans) }
}

/** Solves the long run, and gives its number of points as the status line counts its steps. */
export async function showLongRun(workbench) {
  const frame = frameOf(workbench)
  await frame.startModel('Long run', LONG_RUN)
  const steps = frame.status().getByText(/^[\d,]{9,} steps$/)
  await steps.waitFor({ timeout: LONG_SOLVE_MS })
  return Number((await steps.textContent()).replace(/\D/g, '')) + 1
}

export async function measureWindow() {
  const workbench = await openProbed()
  try {
    const frame = frameOf(workbench)
    await frame.startModel('Epidemic', EPIDEMIC)
    await frame.statusSays(/correct digits/)
    const delays = await dragSlider(workbench, 'alpha')
    await frame.startModel('Chaos', CHAOS)
    await frame.statusSays(/digit/)
    const chaosMedianMs = quantile(await dragSlider(workbench, 'alpha', MOVES / 2), 0.5)
    const points = await showLongRun(workbench)
    const tasks = await zoomAndPan(workbench.page)
    if (workbench.errors.length > 0) throw new Error(`The window reported: ${workbench.errors[0]}`)
    return {
      sliderMedianMs: quantile(delays, 0.5),
      sliderP90Ms: quantile(delays, 0.9),
      chaosMedianMs,
      ...tasks,
      points,
    }
  } finally {
    await workbench.close()
  }
}
