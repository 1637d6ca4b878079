import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { listen } from '../../../src/main/server/server'
import { pack, unpack } from '../../../src/shared/codec'
import { scratchFolder } from '../../support/scratch'
import { startServe } from '../../support/serve'
import { caller, ENDLESS, RELAXATION, RELAXATION_AT_1 } from '../fixtures'

async function openSocket(address, origin = new URL(address).origin) {
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`, origin ? { origin } : {})
  await once(socket, 'open')
  return socket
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
  const request = async (path, headers) =>
    (await once(get({ host: '127.0.0.1', port, path, headers }), 'response'))[0].resume()
  return { address: server.address, port, base: pathname, request }
}

test('the page needs the token, a loopback Host and its own Origin', async () => {
  const { base, request } = await startEcho()
  const page = await request(base)
  expect(page.statusCode).toBe(200)
  expect(page.headers['content-security-policy']).toContain("script-src 'self';")
  const refused = [
    ['/'],
    [`/${'0'.repeat(32)}/`],
    [base, { host: 'localhost.invalid' }],
    [base, { origin: 'http://other.invalid' }],
  ]
  for (const [path, headers] of refused) expect((await request(path, headers)).statusCode).toBe(403)
})

test('no path leaves the window’s folder', async () => {
  const { base, request } = await startEcho()
  for (const path of [
    '../window-private.txt',
    '%2e%2e%2fwindow-private.txt',
    '..%5cwindow-private.txt',
    '%00',
    '%',
  ])
    expect((await request(base + path)).statusCode).toBe(404)
})

test('the socket has the same guards, and unreadable bytes close only their own', async () => {
  const { address, port } = await startEcho()
  await expect(openSocket(address, 'http://other.invalid')).rejects.toThrow('403')
  await expect(openSocket(address, '')).rejects.toThrow('403')
  await expect(openSocket(`http://127.0.0.1:${port}/wrong/`)).rejects.toThrow('403')
  const [bad, good] = [await openSocket(address), await openSocket(address)]
  bad.send(Uint8Array.of(0xc1))
  expect((await once(bad, 'close'))[0]).toBe(1007)
  good.send(pack('still here'))
  expect(unpack((await once(good, 'message'))[0])).toBe('still here')
})

test('a port in use is named', async () => {
  const { port } = await startEcho()
  await expect(listen({}, '.', Number(port))).rejects.toThrow(`Port ${port} is in use`)
})

test('the built service keeps what it acknowledged through a kill', async () => {
  const folder = scratchFolder()
  async function start() {
    const server = await startServe(folder)
    onTestFinished(() => server.stop())
    const socket = await openSocket(server.address)
    const { ask, receive } = caller((message) => socket.send(pack(message)))
    socket.on('message', (bytes) => receive(unpack(bytes))).on('error', () => socket.terminate())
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
