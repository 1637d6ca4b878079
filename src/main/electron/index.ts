import { app, dialog, type BrowserWindow } from 'electron'
import { accessSync, constants, mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CHANNELS } from '../../shared/channels'
import { refusalOf } from '../../shared/refusal'
import { defaultDataDirectory } from '../paths'
import { startService } from '../service'
import { dataDirectoryIn, modelsIn } from './arguments'
import { bridge } from './bridge'
import { Files } from './files'
import { installMenu, installTextMenu } from './menu'
import { keepPageLoaded } from './page'
import { lockDown, registerScheme } from './security'
import { startUtilityWorker } from './utility-worker'
import { createWindow } from './window'

const dataDirectory = resolve(dataDirectoryIn(process.argv) ?? defaultDataDirectory())
const files = new Files()
let window: BrowserWindow | undefined

function openModels(argv: string[], directory: string): void {
  for (const path of modelsIn(argv, directory)) files.offer(path)
}

function start(): void {
  lockDown()
  const service = startService(dataDirectory, startUtilityWorker)
  const opened = createWindow(join(dataDirectory, 'window.json'))
  window = opened
  opened.on('closed', () => (window = undefined))
  bridge(opened, service, files)
  installMenu((command) => window?.webContents.send(CHANNELS.command, command))
  installTextMenu(opened)
  // Quitting waits until the runs that are still going have been marked as interrupted.
  app.once('will-quit', (event) => {
    event.preventDefault()
    void service.close().finally(() => app.exit())
  })
  keepPageLoaded(opened)
}

/** Chromium's own files, and with them the single-instance lock, go beside the history. */
function placeProfile(): void {
  const profile = join(dataDirectory, 'desktop')
  try {
    mkdirSync(profile, { recursive: true })
    // A lock that cannot be written looks like another instance, and the app would quit unseen.
    accessSync(profile, constants.W_OK)
    app.setPath('userData', profile)
  } catch {
    // Electron's own folder will do; the store tells the user what is wrong with this one.
  }
}

placeProfile()
if (app.requestSingleInstanceLock()) {
  registerScheme()
  openModels(process.argv, process.cwd())
  app.on('open-file', (event, path) => {
    event.preventDefault()
    files.offer(path)
  })
  app.on('second-instance', (_event, argv, directory) => {
    openModels(argv, directory)
    if (window?.isMinimized()) window.restore()
    window?.focus()
  })
  app.on('window-all-closed', () => app.quit())
  // A top-level await here would never end: `ready` comes only after this module has run.
  app
    .whenReady()
    .then(start)
    .catch((error) => {
      dialog.showErrorBox('Leffler could not start', refusalOf(error).message)
      app.exit(1)
    })
} else {
  console.error('Leffler is open already, or cannot write its lock file.')
  app.quit()
}
