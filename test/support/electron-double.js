import assert from 'node:assert'
import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire, registerHooks } from 'node:module'
import { compileFunction } from 'node:vm'

const emitter = (members) => Object.assign(new EventEmitter(), members)

/** Delivers a copy later, as IPC does. What cannot be cloned throws in the sender. */
function post(target, channel, event, args) {
  const copy = structuredClone(args)
  setImmediate(() => target.emit(channel, event, ...copy))
}

/**
 * Runs a built main bundle against as much of Electron as Leffler uses, with Electron's rules on timing,
 * cloning and sandboxed preloads. Gives what a test needs to play the page, the user and the system.
 */
export async function launchOnDouble(mainBundle) {
  const desktop = { windows: [], workers: [], schemes: [], protocols: {}, dialogAnswers: [], errorBoxes: [] }
  const [ready, loaded, exited] = [0, 1, 2].map(() => Promise.withResolvers())
  let isReady = false
  const when =
    (wanted, action) =>
    (...args) => {
      assert.equal(isReady, wanted, `This call belongs ${wanted ? 'after' : 'before'} the app is ready`)
      return action(...args)
    }

  const app = emitter({
    setPath: (_name, path) => assert(existsSync(path), 'setPath needs a folder that exists'),
    requestSingleInstanceLock: () => true,
    enableSandbox: when(false, () => undefined),
    whenReady: () => ready.promise,
    quit: () => app.emit('will-quit', { preventDefault() {} }),
    exit: (status = 0) => exited.resolve(status),
  })
  const handlers = new Map()
  const ipcMain = emitter({
    handle(channel, handler) {
      assert(!handlers.has(channel), `A second handler for ${channel}`)
      handlers.set(channel, handler)
    },
  })

  function runPreload(contents, path) {
    const event = () => ({ sender: contents, senderFrame: contents.mainFrame })
    const ipcRenderer = emitter({
      send: (channel, ...args) => post(ipcMain, channel, event(), args),
      invoke: async (channel, ...args) =>
        structuredClone(await handlers.get(channel)(event(), ...structuredClone(args))),
    })
    contents.send = (channel, ...args) => {
      assert(!contents.isDestroyed(), 'Object has been destroyed')
      post(ipcRenderer, channel, {}, args)
    }
    const page = {}
    const contextBridge = { exposeInMainWorld: (key, api) => (page[key] = api) }
    compileFunction(readFileSync(path, 'utf8'), ['require'])((name) => {
      assert.equal(name, 'electron', 'A sandboxed preload can load nothing else')
      return { contextBridge, ipcRenderer }
    })
    return page
  }

  class BrowserWindow extends EventEmitter {
    constructor(options) {
      super()
      assert(isReady, 'A window needs the app to be ready')
      Object.assign(this, { options, shown: false, destroyed: false })
      this.webContents = emitter({
        isDestroyed: () => this.destroyed,
        setWindowOpenHandler: (handler) => (this.onWindowOpen = handler),
      })
      desktop.windows.push(this)
      app.emit('web-contents-created', {}, this.webContents)
    }
    async loadURL(url) {
      this.webContents.mainFrame = { url, parent: null }
      this.response = await desktop.protocols[new URL(url).protocol.slice(0, -1)](new Request(url))
      this.page = runPreload(this.webContents, this.options.webPreferences.preload)
      this.emit('ready-to-show')
      loaded.resolve()
    }
    show = () => (this.shown = true)
    focus = () => (this.focused = true)
    isMinimized = () => false
    isMaximized = () => false
    getNormalBounds = () => ({ x: 10, y: 20, width: 1200, height: 800 })
    close() {
      this.emit('close')
      this.destroyed = true
      this.webContents.emit('destroyed')
      this.emit('closed')
      app.emit('window-all-closed')
    }
  }

  function forkUtility(modulePath, args) {
    const execArgv = ['--import', new URL('utility-process.js', import.meta.url).href]
    const child = fork(modulePath, args, { serialization: 'advanced', execArgv })
    const utility = emitter({
      postMessage: (message) => void child.send(structuredClone(message), () => undefined),
      kill: () => utility.pid !== undefined && child.kill(),
    })
    child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'))
    child.on('message', (message) => utility.emit('message', message))
    child.on('exit', (code) => Object.assign(utility, { pid: undefined }).emit('exit', code ?? 1))
    desktop.workers.push(utility)
    return utility
  }

  const display = {
    workArea: { x: 0, y: 0, width: 1920, height: 1080 },
    workAreaSize: { width: 1920, height: 1080 },
  }
  const answerDialog = when(
    true,
    async () => desktop.dialogAnswers.shift() ?? assert.fail('An unexpected dialog'),
  )
  const electron = {
    app,
    ipcMain,
    BrowserWindow,
    utilityProcess: { fork: when(true, forkUtility) },
    screen: { getAllDisplays: when(true, () => [display]), getPrimaryDisplay: when(true, () => display) },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (desktop.menu = menu) },
    dialog: {
      showOpenDialog: answerDialog,
      showSaveDialog: answerDialog,
      showErrorBox(title, text) {
        desktop.errorBoxes.push(title)
        loaded.reject(new Error(`${title}: ${text}`))
      },
    },
    protocol: {
      registerSchemesAsPrivileged: when(false, (schemes) => desktop.schemes.push(...schemes)),
      handle: when(true, (scheme, handler) => (desktop.protocols[scheme] = handler)),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: when(true, (handler) => (desktop.onPermissionRequest = handler)),
        setPermissionCheckHandler: when(true, (handler) => (desktop.onPermissionCheck = handler)),
        setSpellCheckerEnabled: when(true, () => undefined),
      },
    },
  }

  globalThis.electronDouble = electron
  const source = `export const { ${Object.keys(electron)} } = globalThis.electronDouble`
  const url = 'electron-double:main'
  const hooks = registerHooks({
    resolve: (name, context, next) =>
      name === 'electron' ? { url, shortCircuit: true } : next(name, context),
    load: (name, context, next) =>
      name === url ? { format: 'module', source, shortCircuit: true } : next(name, context),
  })
  createRequire(import.meta.url)(mainBundle)
  hooks.deregister()

  isReady = true
  ready.resolve()
  await loaded.promise
  return Object.assign(desktop, { app, ipcMain, window: desktop.windows[0], exited: exited.promise })
}
