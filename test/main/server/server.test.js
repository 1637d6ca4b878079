import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { listen } from '../../../src/main/server/server'
import { MAX_MESSAGE_BYTES } from '../../../src/shared/channels'
import { pack, unpack } from '../../../src/shared/codec'
import { MAX_DATA_BYTES } from '../../../src/solver/limits'
import { scratchFolder } from '../../support/scratch'
import { startServe } from '../../support/serve'
import { caller, ENDLESS, RELAXATION, RELAXATION_AT_1 } from '../fixtures'

async function openSocket(address, headers = { origin: new URL(address).origin }) {
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`, { headers })
  // The TCP stream is kept for frames that `ws` would not make.
  const [[{ socket: stream }]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')])
  return Object.assign(socket, { stream })
}

async function startEcho() {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'window'))
  writeFileSync(join(folder, 'window', 'index.html'), 'page')
  writeFileSync(join(folder, 'window-private.txt'), 'private')
  const server = await listen(
    { connect: (send) => ({ receive: send, close() {} }) },
    join(folder, 'window'),
    0,
  )
  onTestFinished(() => server.close())
  const { port, pathname } = new URL(server.address)
  const request = async (path, headers, method) =>
    (await once(get({ host: '127.0.0.1', port, path, headers, method }), 'response'))[0].resume()
  return { address: server.address, port, base: pathname, request, folder }
}

test('the page and the socket need the token, a loopback Host and their own Origin', async () => {
  const { address, base, port, request } = await startEcho()
  const { origin } = new URL(address)
  const page = await request(base)
  expect(page.statusCode).toBe(200)
  expect(page.headers['content-security-policy']).toContain("script-src 'self';")
  expect((await request(base, {}, 'POST')).statusCode).toBe(405)

  const hosts = [
    'localhost.invalid',
    `127.0.0.1.invalid:${port}`,
    `other.invalid:${port}`,
    'other.invalid@localhost',
  ]
  const origins = ['http://other.invalid', 'null', 'http://127.0.0.1:1', `${origin}.invalid`]
  const refused = [
    ...['/', `/${'0'.repeat(32)}/`, `${base.slice(0, -2)}/`, `${base.slice(0, -1)}0/`, `/x${base}`].map(
      (path) => [path, { origin }],
    ),
    ...hosts.map((host) => [base, { host, origin: `http://${host}` }]),
    ...origins.map((foreign) => [base, { origin: foreign }]),
  ]
  for (const [path, headers] of refused) {
    expect((await request(path, headers)).statusCode).toBe(403)
    await expect(openSocket(origin + path, headers)).rejects.toThrow('403')
  }
  await expect(openSocket(address, {})).rejects.toThrow('403')
  await expect(openSocket(`${address}other/`)).rejects.toThrow('403')

  const tunnelled = { host: 'localhost:9000', origin: 'http://localhost:9000' }
  expect((await request(base, tunnelled)).statusCode).toBe(200)
  expect((await openSocket(address, tunnelled)).readyState).toBe(WebSocket.OPEN)
})

test('no path leaves the window’s folder', async () => {
  const { base, request, folder } = await startEcho()
  const absolute = join(folder, 'window-private.txt')
  const ways = [
    '../',
    '%2e%2e/',
    '.%2E%2f',
    '%252e%252e/',
    '..\\',
    '..%5c',
    'a/../../',
    '%c0%ae%c0%ae/',
    '/../',
  ]
  for (const path of [
    ...ways.map((way) => `${way}window-private.txt`),
    encodeURI(absolute),
    encodeURIComponent(absolute),
    '../window-private.txt%00.html',
    'index.html%00',
    'index.html::$DATA',
    '.',
    '%',
  ])
    expect([path, (await request(base + path)).statusCode]).toEqual([path, 404])
  expect((await request(`${base}index.html?x=../`)).statusCode).toBe(200)
})

test('a malformed or oversized frame closes only its own socket, and says why', async () => {
  const { address, base, request } = await startEcho()
  const good = await openSocket(address)
  const oversized = Buffer.from([0x82, 0xff, ...Array(12).fill(0)])
  oversized.writeBigUInt64BE(BigInt(MAX_MESSAGE_BYTES + 1), 2)
  for (const [code, send] of [
    [1007, (socket) => socket.send(Uint8Array.of(0xc1))],
    [1007, (socket) => socket.send(pack(['cut', 'short']).subarray(0, 7))],
    [1007, (socket) => socket.send('{"type":"request"}')],
    [1007, (socket) => socket.send(new Uint8Array())],
    [1002, (socket) => socket.send(pack('unmasked'), { mask: false })],
    [1002, ({ stream }) => stream.write(Buffer.alloc(16, 0xff))],
    [1009, ({ stream }) => stream.write(oversized)],
  ]) {
    const bad = await openSocket(address)
    send(bad)
    expect((await once(bad, 'close'))[0]).toBe(code)
  }
  expect((await request(base, { filler: 'x'.repeat(20_000) })).statusCode).toBe(431)
  good.send(pack('still here'))
  expect(unpack((await once(good, 'message'))[0])).toBe('still here')
  expect(MAX_MESSAGE_BYTES).toBeGreaterThan(MAX_DATA_BYTES)
})

test('a port in use is named', async () => {
  const { port } = await startEcho()
  await expect(startServe(scratchFolder(), { port })).rejects.toThrow(
    new RegExp(`ended early:\\n.*Port ${port} is in use\\. Choose another.*\\n$`),
  )
})

test('the built service keeps what it acknowledged through a kill', async () => {
  const folder = scratchFolder()
  async function start() {
    const server = await startServe(folder)
    onTestFinished(() => server.stop())
    const socket = await openSocket(server.address)
    const { ask, receive } = caller((message) => socket.send(pack(message)))
    socket.on('message', (bytes) => receive(unpack(bytes))).on('error', () => socket.terminate())
    for (const message of [null, 7, [], { type: 'request' }, { type: 'cancel', id: -1 }])
      socket.send(pack(message))
    return { server, ask }
  }

  const first = await start()
  expect((await first.ask('constructor')).refusal.kind).toBe('input')
  expect(
    (await first.ask('solution/preview', { text: '', settings: { tol: 'x' } })).refusal.message,
  ).toContain('settings.tol')
  const { run, view } = (await first.ask('runs/start', { ...RELAXATION, name: 'kept' })).output
  const cancelled = first.ask('runs/start', { ...ENDLESS, name: 'cancelled' })
  await cancelled.underWay
  cancelled.cancel()
  expect((await cancelled).refusal.kind).toBe('cancelled')
  await first.ask('runs/start', { ...ENDLESS, name: 'cut short' }).underWay
  await first.server.stop('SIGKILL')

  const { ask } = await start()
  const { runs } = (await ask('runs/list', { offset: 0, count: 9 })).output
  expect(runs.map(({ status }) => status)).toEqual(['interrupted', 'cancelled', 'done'])
  const csv = Buffer.from((await ask('solution/csv', { id: view.id })).output).toString()
  expect(Number(csv.trim().split('\n').at(-1).split(',')[1])).toBeCloseTo(RELAXATION_AT_1, 7)
  expect((await ask('runs/open', { id: run.id })).output).toEqual({ run, view })
  const lastRow = (await ask('solution/rows', { id: view.id, offset: view.rows - 1, count: 5 })).output
  expect([...lastRow.t]).toEqual([1])
})
