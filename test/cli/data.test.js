import { PassThrough, Readable } from 'node:stream'
import { expect, it } from 'vitest'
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

it('exits with 2 on bad input', async () => {
  expect(await data('-')).toMatchObject({ status: 2, err: expect.stringContaining('set --dates to dmy') })
  expect(await data('absent.csv')).toMatchObject({ status: 2, err: expect.stringContaining('no such file') })
})
