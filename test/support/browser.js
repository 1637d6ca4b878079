import { existsSync } from 'node:fs'

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
]

export async function packagedBrowser() {
  if (process.env.CHROME_PATH || process.platform !== 'linux' || process.arch !== 'x64') return undefined
  const { default: packaged } = await import('@sparticuz/chromium')
  return packaged.executablePath()
}

/** The browser that CHROME_PATH names, the packaged one on x64 Linux, or else an installed Chrome or Edge. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core')
  const args = QUIET
  if (process.env.CHROME_PATH) return chromium.launch({ executablePath: process.env.CHROME_PATH, args })
  const executablePath =
    (await packagedBrowser()) ?? ['/usr/bin/chromium', '/usr/bin/chromium-browser'].find(existsSync)
  if (executablePath) return chromium.launch({ executablePath, args })
  return chromium
    .launch({ channel: 'chrome', args })
    .catch(() => chromium.launch({ channel: 'msedge', args }))
}
