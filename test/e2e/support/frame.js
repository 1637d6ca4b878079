import { readFile } from 'node:fs/promises'

const THUMB_WIDTH = 15

/** The parts of the window's frame and what a user does with them. `workbench.page` is read afresh each time. */
export function frameOf(workbench) {
  const role = (name, label, options) =>
    workbench.page.getByRole(name, { name: label, exact: true, ...options })
  const frame = {
    button: (name) => role('button', name),
    field: (name) => role('textbox', name),
    select: (name) => workbench.page.getByRole('combobox', { name }),
    slider: (name) => role('slider', name),
    editor: () => role('textbox', 'Model text'),
    underlined: () => workbench.page.locator('.cm-lintRange-error'),
    mistakes: () => role('list', 'Mistakes'),
    equations: () => role('region', 'Equations'),
    runs: () => role('list', 'Runs').getByRole('listitem'),
    differences: () => role('region', 'How the runs differ').locator('tbody tr'),
    status: () => workbench.page.getByRole('contentinfo'),

    text: async () => (await frame.editor().locator('.cm-line').allTextContents()).join('\n'),
    statusSays: (words) => frame.status().getByText(words).first().waitFor(),
    showShelf: (name) => role('tab', name).click(),
    search: (words) => role('searchbox', 'Search the library').fill(words),

    async startModel(name, text) {
      await frame.button('New model').click()
      await workbench.page.getByRole('button', { name: 'Blank' }).click()
      await workbench.page.getByRole('dialog').waitFor({ state: 'detached' })
      await frame.fill('Model name', name)
      await frame.editor().click()
      await workbench.page.keyboard.insertText(text)
    },

    async fill(name, value) {
      await frame.field(name).fill(value)
      await frame.field(name).press('Enter')
    },

    async drag(name, value) {
      const slider = frame.slider(name)
      const { x, y, width, height } = await slider.boundingBox()
      const [min, max, now] = await slider.evaluate((input) =>
        [input.min, input.max, input.value].map(Number),
      )
      const at = (v) => x + THUMB_WIDTH / 2 + ((width - THUMB_WIDTH) * (v - min)) / (max - min)
      const { mouse } = workbench.page
      await mouse.move(at(now), y + height / 2)
      await mouse.down()
      await mouse.move(at(value), y + height / 2, { steps: 6 })
      await mouse.up()
    },

    async run() {
      await workbench.page.keyboard.press('Control+Enter')
      await frame.statusSays('Kept in History')
    },

    async openRun(name) {
      await frame.showShelf('History')
      await frame
        .runs()
        .getByRole('button', { name: new RegExp(`^${name}`) })
        .click()
      await frame.statusSays('Kept in History')
    },

    async download(action) {
      const [download] = await Promise.all([workbench.page.waitForEvent('download'), action()])
      return readFile(await download.path())
    },

    async drop(name, text) {
      const dataTransfer = await workbench.page.evaluateHandle(
        (file) => {
          const transfer = new DataTransfer()
          transfer.items.add(new File([file.text], file.name))
          return transfer
        },
        { name, text },
      )
      await frame.editor().dispatchEvent('drop', { dataTransfer })
    },
  }
  return frame
}
