// The browser that the tests and the benchmark drive.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fail, packageCommand, recentNode, run } from '../bin/runtime.js'

/** The headless shell comes first, as it starts in a fraction of the time. */
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
  (name) => process.env[name] ?? [],
)
const APPS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  ...['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].flatMap((app) =>
    WINDOWS_FOLDERS.map((folder) => join(folder, app)),
  ),
]

const onPath = (command) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(existsSync)

/** What CHROME_PATH names, an installed Chromium, Chrome or Edge, or else the one that Playwright fetched. */
export async function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH
  const { chromium } = await import('playwright-core')
  return [...COMMANDS.flatMap((command) => onPath(command) ?? []), ...APPS, chromium.executablePath()].find(
    existsSync,
  )
}

/** Only root can, as in a container or CI. Ubuntu has no such package. */
async function installFromDebian() {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  await run('apt-get', ['update', '-qq'], options)
  await run('apt-get', ['install', '-qq', '--no-install-recommends', COMMANDS[0]], options)
}

const installFromPlaywright = () =>
  run(recentNode(), [packageCommand('playwright-core'), 'install', '--no-shell', 'chromium'])

export async function installBrowserIfNeeded() {
  for (const install of [installFromDebian, installFromPlaywright]) {
    if (await findBrowser()) return
    console.error('Installing a browser for the tests…')
    await install()
  }
  if (!(await findBrowser()))
    fail('No browser could be installed. Install Chromium, Chrome or Edge, or name one in CHROME_PATH.')
}
