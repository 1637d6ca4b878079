import { contextBridge, ipcRenderer } from 'electron'
import type { Host } from '../shared/api'
import { CHANNELS } from '../shared/channels'

/** The page gets the payload only: the event would hand it `ipcRenderer` itself. */
function subscribe<T>(channel: string, listener: (payload: T) => void): void {
  ipcRenderer.on(channel, (_event, payload: T) => listener(payload))
}

/** Electron wraps a thrown message in words of its own, so a failure travels as a value. */
async function invoke<T>(channel: string, input: unknown): Promise<T> {
  const { output, failure }: { output: T; failure?: string } = await ipcRenderer.invoke(channel, input)
  if (failure !== undefined) throw new Error(failure)
  return output
}

const host: Host = {
  send: (message) => ipcRenderer.send(CHANNELS.message, message),
  onMessage: (listener) => subscribe(CHANNELS.message, listener),
  onCommand: (listener) => subscribe(CHANNELS.command, listener),
  onFile(listener) {
    subscribe(CHANNELS.file, listener)
    ipcRenderer.send(CHANNELS.awaitingFiles)
  },
  openFile: (extensions) => invoke(CHANNELS.openFile, extensions),
  readBeside: (handle, name) => invoke(CHANNELS.readBeside, { handle, name }),
  saveFile: (file) => invoke(CHANNELS.saveFile, file),
}

contextBridge.exposeInMainWorld('leffler', host)
