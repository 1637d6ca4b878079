import assert from 'node:assert'
import { readFileSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { compileFunction } from 'node:vm'
import { checkOptions, overBridge, overIpc, strict } from './electron-rules.js'

/** Delivers a copy later, as IPC does. What cannot be cloned throws in the sender. */
function post(target, channel, event, args) {
  const copy = overIpc(args)
  setImmediate(() => target.emit(channel, event, ...copy))
}

/** Runs a preload as the sandbox does: as a plain script, with little to require. Gives the page's globals. */
function runPreload(path, ipcRenderer) {
  const page = {}
  const contextBridge = strict('ContextBridge', {
    exposeInMainWorld: (key, api) => void (page[key] = Object.freeze(overBridge(api))),
  })
  const require = (name) => {
    assert.equal(name, 'electron', 'A sandboxed preload can load nothing else')
    return { contextBridge, ipcRenderer }
  }
  compileFunction(readFileSync(path, 'utf8'), ['require', '__dirname', '__filename'])(require)
  return page
}

export function frameAt(url, { parent = null, isDestroyed = () => false } = {}) {
  return strict('WebFrameMain', { url, parent, isDestroyed })
}

/**
 * The double's window: `native` is what the app gets, and the rest is for a test. As under Wayland, it never
 * emits `ready-to-show`.
 */
export function openWindow(options, { app, ipcMain, handlers, fetchOwn }) {
  const { webPreferences, show = true } = checkOptions('BrowserWindowConstructorOptions', options)
  assert(
    isAbsolute(checkOptions('WebPreferences', webPreferences).preload),
    'A preload needs an absolute path',
  )
  const { x = 0, y = 0, width, height } = options
  assert([x, y, width, height].every(Number.isInteger), 'Bounds are whole numbers')
  const window = { options, shown: show, maximized: false, loads: 0, bounds: { x, y, width, height } }
  let destroyed = false
  let renderer

  const contents = strict('WebContents', {
    isDestroyed: () => destroyed,
    setWindowOpenHandler: (handler) => void (window.onWindowOpen = handler),
    send: (channel, ...args) => void (renderer && post(renderer, channel, {}, args)),
  })

  function startRenderer(url) {
    const ipcRenderer = strict('IpcRenderer', {
      send: (channel, ...args) => post(ipcMain, channel, event, args),
      async invoke(channel, ...args) {
        const copy = overIpc(args)
        try {
          assert(handlers.has(channel), `No handler registered for '${channel}'`)
          return overIpc(await handlers.get(channel)(event, ...copy))
        } catch (error) {
          throw new Error(`Error invoking remote method '${channel}': ${error}`, { cause: error })
        }
      },
    })
    window.frame = frameAt(url, { isDestroyed: () => renderer !== ipcRenderer })
    const event = { sender: contents, senderFrame: window.frame }
    renderer = ipcRenderer
    window.page = runPreload(webPreferences.preload, ipcRenderer)
  }

  const native = strict('BrowserWindow', {
    webContents: contents,
    isDestroyed: () => destroyed,
    async loadURL(url) {
      window.response = await fetchOwn(url)
      startRenderer(url)
      window.loads++
    },
    focus: () => void (window.focused = true),
    maximize: () => void (window.maximized = true),
    restore: () => void (window.minimized = false),
    isMinimized: () => Boolean(window.minimized),
    isMaximized: () => window.maximized,
    getNormalBounds: () => ({ ...window.bounds }),
  })
  app.emit('web-contents-created', {}, contents)

  return Object.assign(window, {
    native,
    contents,
    crash(reason) {
      renderer = undefined
      contents.emit(
        'render-process-gone',
        {},
        checkOptions('RenderProcessGoneDetails', { reason, exitCode: 1 }),
      )
    },
    /** Without `close` if it is forced, as by `app.exit`. */
    destroy({ forced }) {
      if (destroyed) return
      if (!forced) native.emit('close', {})
      destroyed = true
      renderer = undefined
      native.emit('closed')
      contents.emit('destroyed')
    },
  })
}
