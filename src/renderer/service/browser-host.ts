import type { Host, OpenedFile, ServiceMessage } from '../../shared/api'
import { MAX_MESSAGE_BYTES, SOCKET_PATH } from '../../shared/channels'
import { pack, unpack } from '../../shared/codec'
import { RefusalError } from '../../shared/refusal'

const RECONNECT_MS = 1000
const DOWNLOAD_LIFETIME_MS = 60_000

function tooLarge(bytes: number): RefusalError {
  const message = `That is ${Math.ceil(bytes / 1e6)} MB, and the limit for one request is ${MAX_MESSAGE_BYTES / 1e6} MB.`
  return new RefusalError({ kind: 'input', message })
}

function upload(extensions: string[]): Promise<OpenedFile | undefined> {
  const input = document.createElement('input')
  input.type = 'file'
  input.accept = extensions.map((extension) => `.${extension}`).join(',')
  return new Promise<File | undefined>((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0]))
    input.addEventListener('cancel', () => resolve(undefined))
    input.click()
  }).then(async (file) => file && { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })
}

async function download({ name, bytes }: OpenedFile): Promise<{ name: string }> {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS)
  return { name }
}

/** The host of a page that `leffler serve` sent. Messages wait for the attempt to connect that is under way. */
export function createBrowserHost(onConnection: (open: boolean) => void): Host {
  const address = new URL(SOCKET_PATH, location.href.replace(/^http/, 'ws'))
  const listeners: ((message: ServiceMessage) => void)[] = []
  const queue: Uint8Array<ArrayBuffer>[] = []
  let socket: WebSocket

  function connect(): void {
    socket = new WebSocket(address)
    socket.binaryType = 'arraybuffer'
    socket.addEventListener('open', () => {
      onConnection(true)
      for (const bytes of queue.splice(0)) socket.send(bytes)
    })
    socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) => {
      const message = unpack(new Uint8Array(data)) as ServiceMessage
      for (const listener of listeners) listener(message)
    })
    socket.addEventListener('close', () => {
      queue.length = 0
      onConnection(false)
      setTimeout(connect, RECONNECT_MS)
    })
  }
  connect()

  return {
    send(message) {
      const bytes = pack(message)
      // The server would close the socket, and fail every other request with this one.
      if (bytes.length > MAX_MESSAGE_BYTES) throw tooLarge(bytes.length)
      if (socket.readyState === WebSocket.OPEN) socket.send(bytes)
      else queue.push(bytes)
    },
    onMessage: (listener) => void listeners.push(listener),
    // A browser has no menu bar, and the system hands it no files.
    onCommand: () => undefined,
    onFile: () => undefined,
    readBeside: () => Promise.resolve(undefined),
    openFile: upload,
    saveFile: download,
  }
}
