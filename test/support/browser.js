import { chromium } from 'playwright-core'
import { findBrowser } from '../../scripts/browser.js'

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
]

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findBrowser(), args: QUIET })
}
