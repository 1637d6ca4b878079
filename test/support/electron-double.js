import assert from 'node:assert'
import { fork } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire, registerHooks } from 'node:module'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkOptions, itemsOf, overIpc, strict } from './electron-rules.js'
import { openWindow } from './electron-window.js'

const WORK_AREA = { x: 0, y: 30, width: 1920, height: 1050 }
let launches = 0

/** A real process. As in Electron, it has no pid and cannot be killed until it has spawned. */
function forkUtility(modulePath, args, options) {
  checkOptions('ForkOptions', options)
  const execArgv = ['--import', new URL('utility-process.js', import.meta.url).href]
  const child = fork(modulePath, args, { serialization: 'advanced', execArgv })
  const utility = strict('UtilityProcess', {
    pid: undefined,
    postMessage: (message) => void child.send(overIpc(message), () => undefined),
    kill: () => utility.pid !== undefined && child.kill('SIGTERM'),
  })
  child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'))
  child.on('message', (message) => utility.emit('message', overIpc(message)))
  child.on('exit', (code) => Object.assign(utility, { pid: undefined }).emit('exit', code ?? 1))
  return utility
}

/** Evaluates the bundle afresh. `require` refuses a top-level await, which in Electron would hold up `ready`. */
function runMain(mainBundle, electron) {
  const [entry, tag] = [`entry-${++launches}`, `?launch=${launches}`]
  const sources = {
    [`double:electron${tag}`]: `export const { ${Object.keys(electron)} } = globalThis.electronDouble`,
    [`double:${entry}${tag}`]: `import ${JSON.stringify(pathToFileURL(mainBundle) + tag)}`,
  }
  const hooks = registerHooks({
    resolve(name, context, next) {
      const url = `double:${name}${tag}`
      return url in sources ? { url, shortCircuit: true } : next(name, context)
    },
    load: (url, context, next) =>
      url in sources ? { format: 'module', source: sources[url], shortCircuit: true } : next(url, context),
  })
  globalThis.electronDouble = electron
  try {
    createRequire(import.meta.url)(entry)
  } finally {
    hooks.deregister()
    delete globalThis.electronDouble
  }
}

/**
 * Runs a built main bundle against as much of Electron as Leffler uses, with Electron's rules on names, timing,
 * cloning and sandboxed preloads. Gives what a test needs to play the page, the user and the system.
 */
export async function launchOnDouble(mainBundle, { args = [], firstInstance = true, beforeReady } = {}) {
  const [ready, exited] = [Promise.withResolvers(), Promise.withResolvers()]
  const desktop = { workers: [], dialogAnswers: [], dialogs: [], errorBoxes: [], paths: {}, session: {} }
  const [schemes, protocols, handlers] = [new Map(), new Map(), new Map()]
  let isReady = false
  let quitting = false
  let locked = false
  const when =
    (wanted, action) =>
    (...given) => {
      assert.equal(isReady, wanted, `This call belongs ${wanted ? 'after' : 'before'} the app is ready`)
      return action(...given)
    }

  const app = strict('App', {
    setPath: when(false, (name, path) => {
      assert(isAbsolute(path) && existsSync(path), 'setPath needs the absolute path of a folder that exists')
      assert(!locked, 'The lock was taken in the old folder')
      desktop.paths[name] = path
    }),
    requestSingleInstanceLock: () => (locked = firstInstance),
    setAboutPanelOptions: (options) =>
      void (desktop.about = checkOptions('AboutPanelOptionsOptions', options)),
    whenReady: () => ready.promise,
    quit() {
      if (quitting) return
      quitting = true
      app.emit('before-quit', {})
      desktop.window?.destroy({ forced: false })
      app.emit('will-quit', { preventDefault: () => (quitting = false) })
      if (quitting) exited.resolve(0)
    },
    exit(status = 0) {
      desktop.window?.destroy({ forced: true })
      exited.resolve(status)
    },
  })

  const ipcMain = strict('IpcMain', {
    handle(channel, handler) {
      assert(!handlers.has(channel), `Attempted to register a second handler for '${channel}'`)
      handlers.set(channel, handler)
    },
  })

  async function fetchOwn(url) {
    const scheme = new URL(url).protocol.slice(0, -1)
    assert(schemes.get(scheme)?.standard, 'Relative URLs need a standard scheme')
    const response = await protocols.get(scheme)(new Request(url))
    assert(response instanceof Response, 'A protocol handler must give a Response')
    return response
  }

  const answering = (type) =>
    when(true, async (window, options) => {
      assert(window === desktop.window.native && !window.isDestroyed(), 'A dialog needs a live window')
      for (const { extensions } of checkOptions(type, options).filters ?? [])
        for (const extension of extensions) assert.match(extension, /^(\*|[^.*]+)$/)
      desktop.dialogs.push(options)
      return desktop.dialogAnswers.shift() ?? assert.fail('An unexpected dialog')
    })
  const display = when(true, () => ({ workArea: WORK_AREA, workAreaSize: WORK_AREA }))
  const setting = (name) => (value) => void (desktop.session[name] = value)
  const defaultSession = strict('Session', {
    setPermissionRequestHandler: setting('onPermissionRequest'),
    setPermissionCheckHandler: setting('onPermissionCheck'),
    setSpellCheckerEnabled: setting('spellChecks'),
    setSpellCheckerLanguages: setting('dictionaries'),
  })
  const menus = new Map()

  const electron = {
    app,
    ipcMain,
    BrowserWindow: function (options) {
      assert(isReady, 'Cannot create BrowserWindow before app is ready')
      desktop.window = openWindow(options, { app, ipcMain, handlers, fetchOwn })
      return desktop.window.native
    },
    utilityProcess: strict('UtilityProcess', {
      fork: when(true, (...given) => desktop.workers[desktop.workers.push(forkUtility(...given)) - 1]),
    }),
    screen: strict('Screen', { getDisplayMatching: display, getPrimaryDisplay: display }),
    nativeTheme: strict('NativeTheme', { shouldUseDarkColors: false }),
    Menu: strict('Menu', {
      buildFromTemplate(template) {
        const items = itemsOf(template)
        const menu = strict('Menu', {
          popup: (options) => void (checkOptions('PopupOptions', options), (desktop.popup = items)),
        })
        menus.set(menu, items)
        return menu
      },
      setApplicationMenu: (menu) => void (desktop.menu = menus.get(menu) ?? assert.fail('Invalid menu')),
    }),
    dialog: strict('Dialog', {
      showOpenDialog: answering('OpenDialogOptions'),
      showSaveDialog: answering('SaveDialogOptions'),
      showMessageBox: answering('MessageBoxOptions'),
      showErrorBox: when(true, (title, text) => void desktop.errorBoxes.push(`${title}: ${text}`)),
    }),
    protocol: strict('Protocol', {
      registerSchemesAsPrivileged: when(false, (list) => {
        assert.equal(schemes.size, 0, 'Schemes can be registered only once')
        for (const { scheme, privileges } of list) schemes.set(scheme, checkOptions('Privileges', privileges))
      }),
      handle: when(true, (scheme, handler) => {
        assert(!protocols.has(scheme), `Failed to register protocol: ${scheme}`)
        protocols.set(scheme, handler)
      }),
    }),
    session: Object.defineProperty({}, 'defaultSession', { get: when(true, () => defaultSession) }),
  }

  const { argv } = process
  process.argv = ['electron', mainBundle, ...args]
  try {
    runMain(mainBundle, electron)
  } finally {
    process.argv = argv
  }
  await beforeReady?.(app)
  isReady = !quitting
  if (isReady) ready.resolve()
  for (const deadline = Date.now() + 20_000; isReady && !desktop.window?.loads;) {
    assert(Date.now() < deadline, 'No page was loaded')
    await new Promise((resolve) => setTimeout(resolve, 5))
    assert(desktop.window, desktop.errorBoxes.join('\n'))
  }

  return Object.assign(desktop, {
    app,
    ipcMain,
    schemes,
    fetchOwn,
    exited: exited.promise,
    /** The user closes the window. */
    close() {
      desktop.window.destroy({ forced: false })
      app.emit('window-all-closed')
      return exited.promise
    },
  })
}
