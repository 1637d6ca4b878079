import { app, protocol, session } from 'electron'
import { bundled } from '../paths'
import { readWindowFile } from '../window-files'

const SCHEME = 'leffler'
export const PAGE_URL = `${SCHEME}://workbench/`

/** For the buttons that copy a table. */
const ALLOWED_PERMISSION = 'clipboard-sanitized-write'

/** Before `ready`. A scheme of its own gives the page an origin and headers, and no reach into `file:`. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

/** After `ready`, and before any window is made. */
export function lockDown(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file =
      url.startsWith(PAGE_URL) &&
      (await readWindowFile(bundled('../renderer'), new URL(url).pathname.slice(1)))
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 })
  })
  const { defaultSession } = session
  defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === ALLOWED_PERMISSION),
  )
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ALLOWED_PERMISSION)
  // The spell checker downloads a dictionary for each of its languages, even when it is off.
  defaultSession.setSpellCheckerLanguages([])
  defaultSession.setSpellCheckerEnabled(false)
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}
