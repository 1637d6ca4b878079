import { readFile } from 'node:fs/promises'
import { AxeBuilder } from '@axe-core/playwright'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { startWorkbench } from '../../support/workbench.js'

/** The workbench of a test file, once `useWorkbench` has started it. */
export let workbench, page

/** Opens one small window for all the tests of a file, each of which fails on an error in the page. */
export function useWorkbench() {
  beforeAll(async () => {
    workbench = await startWorkbench({ viewport: { width: 1100, height: 700 } })
    page = workbench.page
    page.setDefaultTimeout(30_000)
    await page.getByRole('slider').first().waitFor()
  })
  afterEach(() => expect(workbench.errors).toEqual([]))
  afterAll(() => workbench?.close())
}

export const results = () => page.locator('.results')
export const button = (name) => results().getByRole('button', { name, exact: true })
export const tab = (name, selected) => page.getByRole('tab', { name, selected })
export const editor = () => page.locator('.cm-content')

export async function write(text) {
  await editor().click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
}

export async function saved(control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()])
  return readFile(await download.path())
}

export const exported = async (format) => String(await saved(button(format)))

export const csvRows = async () =>
  (await exported('CSV'))
    .trim()
    .split('\n')
    .map((line) => line.split(','))

export async function expectAccessible() {
  const { violations } = await new AxeBuilder({ page }).include('.results').analyze()
  expect(violations).toEqual([])
}
