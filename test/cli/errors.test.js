import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { leffler } from '../support/cli'

const CUBIC = "title 100% cubic\ny' = 3 t^2\ny(0) = 0\nt in [0, 1]\nexact y = t^3"
const LAUNCHER = fileURLToPath(new URL('../../bin/leffler.js', import.meta.url))

/** The built command, whose workers are real processes. */
const errors = (args, input = CUBIC) =>
  spawnSync(process.execPath, [LAUNCHER, 'errors', ...args.split(' ')], { input, encoding: 'utf8' })

it('prints a line of CSV for each run of the lists', () => {
  const { stdout } = errors(
    '- --dt 1/10,1/20 --method successive-midpoint,trapezoid --option k=1,2 --format csv',
  )
  const [heads, ...lines] = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','))
  const largest = lines.map((line) => Number(Number(line[heads.indexOf('max')]).toPrecision(8)))
  // The midpoint rule misses t³ by a quarter of its panel's square, and the trapezoid rule by half.
  expect(largest).toEqual([1 / 400, 1 / 1600, 1 / 1600, 1 / 6400, 1 / 200, 1 / 800])
})

it('prints LaTeX with the methods side by side', () => {
  const { stdout } = errors('- --steps 10,20 --norm max --format latex')
  expect(stdout).toContain('\\caption{100\\% cubic. Max error against the exact solution.}')
  expect(stdout).toContain('$20$ & $1.250 \\times 10^{-3}$ & $2.00$')
})

it('computes a table of a paper', () => {
  const { rows } = JSON.parse(errors('psi-linear --table 3 --format json').stdout)
  expect(rows[1].cells[0]).toMatchObject({ printed: '0.000904114', verdict: 'reproduces' })
})

it('ends with status 2 if every run is refused', () => {
  const { status, stdout, stderr } = errors('relaxation --method adams-bashforth')
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toContain('adams-bashforth')
})

it.each([
  ['psi-linear --table 9', /no table 9; it has 3/],
  ['relaxation --table 1', /not an example with printed tables/],
  ['psi-linear --table 3 --steps 10', /cannot be used with/],
  ['relaxation --steps 10,x', /"x" is not a finite number/],
  ['relaxation --variant best', /repaired and published/],
])('refuses %s', async (args, message) => {
  const { status, stderr } = await leffler(['errors', ...args.split(' ')])
  expect(status).toBe(2)
  expect(stderr).toMatch(message)
})
