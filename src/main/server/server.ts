import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer, type WebSocket } from 'ws'
import { MAX_MESSAGE_BYTES, SOCKET_PATH } from '../../shared/channels'
import { pack, unpack } from '../../shared/codec'
import { InputError } from '../../solver/errors'
import type { Service } from '../service'
import { readWindowFile } from '../window-files'

const LOOPBACK = '127.0.0.1'
/** Any port will do, since an SSH tunnel may arrive under another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/
const CLOSE_UNREADABLE = 1007
const WRONG_ADDRESS = 'Open the whole address that "leffler serve" printed. It is a new one at every start.'

export interface RunningServer {
  address: string
  close(): Promise<void>
}

/** The path after the token, or undefined if the token, Host or Origin is wrong. */
function admittedPath(
  { url = '', headers: { host = '', origin } }: IncomingMessage,
  token: string,
): string | undefined {
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return undefined
  const prefix = Buffer.from(`/${token}/`)
  const given = Buffer.from(url.slice(0, prefix.length))
  if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) return undefined
  return url.slice(prefix.length).split('?')[0]
}

function attach(socket: WebSocket, service: Service): void {
  const connection = service.connect((message) => socket.send(pack(message)))
  socket.on('message', (bytes: Buffer) => {
    try {
      connection.receive(unpack(bytes))
    } catch {
      socket.close(CLOSE_UNREADABLE)
    }
  })
  // After a malformed or oversized frame, `ws` closes the socket itself, with the code that says which.
  socket.on('error', () => undefined)
  socket.on('close', () => connection.close())
}

/** Serves the window's files and the service on loopback, under a random path that acts as the password. */
export async function listen(service: Service, windowRoot: string, port: number): Promise<RunningServer> {
  const token = randomBytes(16).toString('hex')
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })

  const server = createServer(async (request, response) => {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text)
    const path = admittedPath(request, token)
    if (path === undefined) return refuse(403, WRONG_ADDRESS)
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Method not allowed.')
    const file = await readWindowFile(windowRoot, path)
    if (!file) return refuse(404, 'Not found.')
    response.writeHead(200, file.headers).end(file.body)
  })

  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    if (request.headers.origin !== undefined && admittedPath(request, token) === SOCKET_PATH)
      sockets.handleUpgrade(request, stream, head, (socket) => attach(socket, service))
    else stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy())
  })

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`
    throw new InputError(`Port ${port} ${cause}. Choose another, or leave it out to get a free one.`)
  })

  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      const closed = once(server.close(), 'close')
      for (const socket of sockets.clients) socket.terminate()
      server.closeAllConnections()
      await closed
    },
  }
}
