import { SaxesParser } from 'saxes'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startWorkbench } from '../support/workbench.js'
import { frameOf } from './support/frame.js'

const MARKUP = '<img src=x onerror=alert(1)><script>alert(2)</script>'
const NAME = `=1+1 ../${MARKUP} {a} \x1b[31m`
const HEAD = '@{raised|n} <i>&'
const PLACE = `-"x" # ${MARKUP}\ntitle {{1+1}} \\href{x}{y}`
const FILE = `a "b" #1 ${MARKUP.replace('/', '')}.csv`
const MODEL = `title \\input{x} | ${MARKUP}\nnote ${MARKUP}\nD^0.5 y = -y\ny(0) = 1\nt in [0, 2]\n`

const cell = (text) => `"${text.replaceAll('"', '""')}"`
const TABLE = [
  `t,${cell(HEAD)},${cell(MARKUP)}`,
  ...[1, 2].flatMap((t) => [`${t},9,other`, `${t},-${t},${cell(PLACE)}`]),
].join('\n')

let workbench, page, frame

beforeAll(async () => {
  workbench = await startWorkbench()
  page = workbench.page
  page.setDefaultTimeout(30_000)
  page.on('dialog', (dialog) => workbench.errors.push(dialog.message()))
  frame = frameOf(workbench)
})
afterEach(async () => {
  expect(await page.locator('img[src=x], #app script').count()).toBe(0)
  expect(workbench.errors).toEqual([])
})
afterAll(() => workbench?.close())

const results = () => page.locator('.results')
const exported = async (kind) =>
  String(await frame.download(() => results().getByRole('button', { name: kind, exact: true }).click()))

/** Throws unless the file is well-formed XML. */
function svgTexts(svg) {
  const texts = []
  const parser = new SaxesParser()
  parser.on('opentag', ({ name }) => expect(['script', 'img', 'i']).not.toContain(name))
  parser.on('text', (text) => texts.push(text))
  parser.write(svg).close()
  return texts
}

test('a name is shown as it stands, and makes a plain file name', async () => {
  await frame.startModel(NAME, MODEL)
  await frame.run()
  await frame.showShelf('History')
  expect(await frame.runs().first().textContent()).toContain(MARKUP)
  const [download] = await Promise.all([page.waitForEvent('download'), exported('CSV')])
  expect(download.suggestedFilename()).toMatch(/^1-1-img-[\w-]+\.csv$/)
})

test('a file’s name, heads and cells make one data line that reads them back', async () => {
  await frame.drop(FILE, TABLE)
  await results().getByLabel('Filter by').selectOption(MARKUP)
  await results().getByLabel(`Where ${MARKUP} is`).selectOption(PLACE.replace('\n', ' '))
  await results().getByText('2 points from 2 rows').waitFor()
  expect((await frame.text()).match(/^\w+/gm).sort()).toEqual([
    'D',
    'data',
    'note',
    'observe',
    't',
    'title',
    'y',
  ])
  expect(await exported('CSV')).toBe('t,obs\n1,-1\n2,-2\n')
  expect(svgTexts(await exported('SVG'))).toContain(HEAD)
})

test('the names of compared runs are text in the legend and in CSV', async () => {
  await frame.run()
  await frame.showShelf('History')
  await frame.runs().nth(1).waitFor()
  for (const k of [0, 1]) await frame.runs().nth(k).getByRole('checkbox').check()
  await frame.button('Untick all').waitFor()
  await page.getByRole('tab', { name: 'Trajectory' }).click()
  await results().and(page.locator('[aria-busy=false]')).waitFor()
  const csv = await exported('CSV')
  expect(csv).toMatch(/^"?'=1\+1|^"?#\d+ =1\+1/m)
  expect(csv).not.toMatch(/^"?=|[^\P{Cc}\n]/mu)
  expect(svgTexts(await exported('SVG')).join()).toContain(`${MARKUP} {a}`)
})
