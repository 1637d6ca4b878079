import { PassThrough, Readable } from 'node:stream'
import { expect, it } from 'vitest'
import { jsonChunks, textTable } from '../../src/cli/formats'
import { messageStream } from '../../src/cli/io'
import { main } from '../../src/cli/main'

const TABLE = 'day;place;kind;n\n03/04/2020;A;x;1,5\n04/04/2020;A;x;2\n04/04/2020;A;y;9\n05/04/2020;A;x;\n'
const CHOICE = ['--where', 'place=A', '--where', 'kind=x', '--dates', 'dmy']

async function data(...args) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()]
  const status = await main(['data', ...args], { stdin: Readable.from([Buffer.from(TABLE)]), stdout, stderr })
  return { status, out: String(stdout.read()), err: String(stderr.read()) }
}

it('prints CSV, and warns on standard error', async () => {
  const { status, out, err } = await data('-', ...CHOICE)
  expect([status, out]).toEqual([0, 't,value\n0,1.5\n1,2\n'])
  expect(err).toMatch(/^warning: Empty values/)
})

it('prints JSON', async () => {
  const { out } = await data('-', ...CHOICE, '--origin', '2020-04-01', '--format', 'json')
  expect(JSON.parse(out)).toEqual({
    t: [2, 3],
    values: [1.5, 2],
    origin: '2020-04-01',
    warnings: [expect.any(String)],
  })
})

it('refuses an input that never ends', async () => {
  const chunk = Buffer.alloc(1e7)
  const stdin = new Readable({ read: () => stdin.push(chunk) })
  const stderr = new PassThrough()
  expect(await main(['data', '-'], { stdin, stdout: new PassThrough(), stderr })).toBe(2)
  expect(String(stderr.read())).toContain('the limit for data is 250 MB')
})

it('sends a terminal no escape code, in a message, a table or JSON', async () => {
  const name = 'a\x1b]0;b\x07\x9b2J'
  const terminal = new PassThrough()
  await main(['data', name], { stdout: terminal, stderr: messageStream(terminal) })
  expect(String(terminal.read())).toMatch(/^error: cannot read a ]0;b {2}2J: /)
  expect(textTable([[name, 'n']])).toBe('a ]0;b 2J  n\n')
  const json = [...jsonChunks({ [name]: name })].join('')
  expect(json.trim()).not.toMatch(/\p{Cc}/u)
  expect(JSON.parse(json)).toEqual({ [name]: name })
})

it('exits with 2 on bad input', async () => {
  expect(await data('-')).toMatchObject({ status: 2, err: expect.stringContaining('set --dates to dmy') })
  expect(await data('absent.csv')).toMatchObject({ status: 2, err: expect.stringContaining('no such file') })
})
