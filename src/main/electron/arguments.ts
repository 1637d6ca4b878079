import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

/** The value of `--data-dir`. Any other option may be one of Chromium's, and so is no mistake. */
export function dataDirectoryIn(argv: string[]): string | undefined {
  const { values } = parseArgs({ args: argv, options: { 'data-dir': { type: 'string' } }, strict: false })
  return typeof values['data-dir'] === 'string' ? values['data-dir'] : undefined
}

/** A Linux file manager may pass a file as a URL. */
function pathOf(argument: string, directory: string): string {
  try {
    return fileURLToPath(argument)
  } catch {
    return resolve(directory, argument)
  }
}

/** Models are known by their ending, since Chromium reorders a second instance's arguments and adds its own. */
export function modelsIn(argv: string[], directory: string): string[] {
  return argv.filter((argument) => /^[^-].*\.fde$/i.test(argument)).map((model) => pathOf(model, directory))
}
