import { expect, it } from 'vitest'
import '../support/built-workers'
import { leffler } from '../support/cli'

const GROWTH = "param a = 1\nparam b = 1\ny' = a y^2\ny(0) = b\nt in [0, 1]"
const sweep = (args, model = GROWTH) => leffler(['sweep', '-', ...args.split(' ')], model)
const linesOf = ({ stdout }) => stdout.trimEnd().split('\n')

it('prints the parameters, then final values, in order, past a failed point', async () => {
  const result = await sweep('--vary a=-1:0.5:2 --vary b=1,4')
  const [heads, ...rows] = linesOf(result).map((line) => line.split(','))
  expect(heads).toEqual(['a', 'b', 'y', 'y_min', 'y_max', 'error.estimate', 'status', 'message'])
  expect(rows.map((row) => `${row[0]} ${row[1]} ${row[6]}`)).toEqual([
    '-1 1 ok',
    '-1 4 ok',
    '0.5 1 ok',
    '0.5 4 blow-up',
  ])
  for (const [a, b, y] of rows.slice(0, 3)) expect(Number(y)).toBeCloseTo(b / (1 - a * b), 7)
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('1 of 4 points failed') })
})

it('gives the same bytes in shards, with noise from a seed for each point', async () => {
  const model = 'param a = 1\nD^0.9 y = -a y\nnoise y = 0.2\ny(0) = 1\nt in [0, 1]'
  const args = '--vary a=1,1,2,3,4 --steps 50 --seed 7 --maxima y'
  const [[heads, ...rows], ...shards] = await Promise.all(
    ['--jobs 2', '--jobs 1 --shard 1/2', '--jobs 1 --shard 2/2'].map(async (more) =>
      linesOf(await sweep(`${args} ${more}`, model)),
    ),
  )
  expect(shards).toEqual([
    [heads, rows[0], rows[2], rows[4]],
    [heads, rows[1], rows[3]],
  ])
  expect(rows[0].split(',')[1]).not.toBe(rows[1].split(',')[1])
})

it('prints JSON', async () => {
  const { points } = JSON.parse((await sweep('--vary a=-1:-100:3:log --jobs 1 --format json')).stdout)
  expect(points).toMatchObject(
    [-1, -10, -100].map((a) => ({ parameters: { a }, final: { y: expect.closeTo(1 / (1 - a), 7) } })),
  )
})

it.each([
  ['--vary a=0:1', 2, 'FROM:TO:COUNT'],
  ['--vary a=0:1:2.5', 2, 'whole number'],
  ['--vary c=1', 2, 'no parameter "c"'],
  ['--vary a=1 --shard 0/2', 2, 'i from 1 to n'],
  ['--vary a=1 --method nope', 2, 'unknown method'],
  ['--vary a=2,3 --jobs 1', 1, '2 of 2 points failed'],
])('explains %s', async (args, status, message) => {
  expect(await sweep(args)).toMatchObject({ status, stderr: expect.stringContaining(message) })
})
