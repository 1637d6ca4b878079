import { packagedBrowser } from './browser.js'

/** Unpacks the browser once, since test files that did so side by side would start a half-written one. */
export async function setup() {
  await packagedBrowser()
}
