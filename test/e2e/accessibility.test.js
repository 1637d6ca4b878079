import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'
import { frameOf } from './support/frame.js'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')
const EPIDEMIC = `param alpha = 0.9 in [0.5, 1]
param beta = 0.5 in [0.2, 1]
D^alpha S = 0.1 - beta S I - 0.1 S
D^alpha I = beta S I - 0.2 I
S(0) = 0.9
I(0) = 0.1
t in [0, 20]
infected I`
const HEAT = 'D^0.5 u = u_xx\nu(x, 0) = sin(pi x)\nu(boundary) = 0\nx in [0, 1]\nt in [0, 1]'
const [RESULTS, LAYER] = ['.results', '[role=dialog], [role=menu]']

let workbench, page, frame

beforeAll(async () => {
  workbench = await startWorkbench({ viewport: { width: 1100, height: 700 } })
  page = workbench.page
  frame = frameOf(workbench)
  await page.emulateMedia({ reducedMotion: 'reduce' })
  await page.evaluate(AXE)
  await frame.statusSays(/correct digits/)
})
afterEach(() => expect(workbench.errors).toEqual([]))
afterAll(() => workbench?.close())

const eventually = (read) => expect.poll(read, { timeout: 15_000 })
const press = (key) => page.keyboard.press(key)
const openTab = (name) => page.getByRole('tab', { name, exact: true }).click()
const inResults = (name) => page.locator(RESULTS).getByRole('button', { name, exact: true })

/** Every rule in the light theme, and in the dark one that on contrast, since nothing else differs. */
async function audit(state, part = 'html') {
  await page.locator(part).first().waitFor()
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'))
  const found = await page.evaluate(async (selector) => {
    const run = async (dark, options) => {
      document.documentElement.classList.toggle('dark', dark)
      const { violations } = await window.axe.run(selector, { resultTypes: ['violations'], ...options })
      return violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${dark ? 'dark' : 'light'} ${id}: ${html}`),
      )
    }
    return [...(await run(true, { runOnly: ['color-contrast'] })), ...(await run(false))]
  }, part)
  expect.soft(found, state).toEqual([])
}

async function auditLayer(state) {
  await audit(state, LAYER)
  await press('Escape')
  await page.locator(LAYER).waitFor({ state: 'detached' })
}

test('the theme follows the system', async () => {
  await page.emulateMedia({ colorScheme: 'dark' })
  await page.locator('html.dark').waitFor()
  await page.emulateMedia({ colorScheme: 'light' })
  await eventually(() => page.locator('html.dark').count()).toBe(0)
})

test('Tab goes round the whole window, and every stop shows its focus', async () => {
  const stops = []
  await frame.button('Language help').focus()
  do {
    await press('Tab')
    stops.push(
      await page.evaluate(() => {
        const focused = document.activeElement
        const name = focused.ariaLabel ?? focused.textContent.trim()
        // The editor shows a caret, a slider rings its thumb, and the body stands for the browser's own controls.
        const isShown =
          getComputedStyle(focused).outlineStyle !== 'none' || focused.matches('.cm-content, .slider, body')
        return { name, isShown }
      }),
    )
  } while (stops.at(-1).name !== 'Language help' && stops.length < 100)
  expect(stops.filter(({ isShown }) => !isShown)).toEqual([])
  expect(stops.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['Model text', 'alpha', 'Run', 'Trajectory', 'Orders', 'PNG', 'Language help']),
  )
})

test('a model is started, solved by another method and exported by keys alone', async () => {
  const focusedText = () => page.evaluate(() => document.activeElement.textContent)
  await press('Alt+n')
  await page.getByRole('button', { name: 'Blank' }).press('Enter')
  await page.getByRole('dialog').waitFor({ state: 'detached' })
  await eventually(() => frame.editor().evaluate((editor) => editor === document.activeElement)).toBe(true)
  await page.keyboard.insertText("y' = -y\ny(0) = 1\nt in [0, 1]")
  await page.getByRole('button', { name: /^Method:/ }).press('Enter')
  await eventually(focusedText).toMatch(/Meets a tolerance/)
  await press('ArrowDown')
  await eventually(focusedText).not.toMatch(/Meets a tolerance/)
  await press('Enter')
  await frame.statusSays('from the true solution')
  await frame.button('PNG').press('Enter')
  await page.getByRole('img', { name: 'Preview of the figure' }).waitFor()
  await page.getByLabel('Resolution (dpi)').fill('96')
  const png = await frame.download(() => press('Enter'))
  expect(png.readUInt32BE(16)).toBe(Math.round((180 / 25.4) * 96))
  await eventually(focusedText).toMatch(/PNG/)
})

test('axe finds nothing in the frame and its dialogs', async () => {
  await frame.startModel('Epidemic', `${EPIDEMIC}\nlet z = betta`)
  await frame.mistakes().waitFor()
  await audit('mistakes')
  await frame.mistakes().getByRole('button', { name: 'Write beta' }).click()
  await frame.run()
  await frame.showShelf('My models')
  await audit('my models', '[aria-label=Library]')
  await frame.showShelf('History')
  await page.getByRole('checkbox', { name: 'Compare Epidemic' }).check()
  await frame.select('Operator').selectOption('abc')
  await page.getByRole('button', { name: /^Method:/ }).click()
  await audit('methods', LAYER)
  await page
    .getByRole('button', { name: /newton-polynomial/ })
    .first()
    .click()
  await frame.statusSays('from the true solution')
  await inResults('Operators').click()
  await frame.fill('Steps', 'many')
  await audit('a scheme, an overlay, a comparison and an alert')
  await frame.button('Dismiss').click()

  for (const name of [
    'Details of Epidemic',
    'Language help',
    'New model',
    'Save',
    'PNG',
    'What the repair changes',
  ]) {
    await frame.button(name).click()
    await auditLayer(name)
  }
  await frame.status().getByTitle('Read in full').click()
  await auditLayer('messages')
  await frame.button('Stop comparing').click()
})

test('axe finds nothing in any tab', async () => {
  await frame.startModel('Tabs', EPIDEMIC)
  await frame.statusSays(/correct digits/)
  const tabs = page.getByRole('tablist', { name: 'Views of the solution' }).getByRole('tab')
  const names = await tabs.allInnerTexts()
  expect(names).toHaveLength(8)
  for (const name of names) {
    await openTab(name)
    await audit(name, RESULTS)
  }

  for (const [tab, action] of [
    ['Sweep', 'Sweep'],
    ['Chaos', 'Compute'],
  ]) {
    await openTab(tab)
    await inResults(action).click()
    await page.locator(`${RESULTS} canvas`).first().waitFor()
    await audit(`${tab} with a result`, RESULTS)
  }
  await openTab('Checks')
  await page
    .locator(RESULTS)
    .getByRole('button', { name: /^Equilibria/ })
    .click()
  await audit('equilibria', RESULTS)
  await frame.drop('cases.csv', 'day,share\n0,0.1\n5,0.25\n10,0.35\n15,0.33')
  await inResults('Fit').first().waitFor()
  await audit('a series', RESULTS)
  await inResults('Fit').first().click()
  await audit('a fit', RESULTS)

  await frame.startModel('Heat', HEAT)
  await openTab('Field')
  await page.locator(`${RESULTS} canvas`).first().waitFor()
  await audit('Field', RESULTS)
})
