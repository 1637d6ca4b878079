import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { leffler, solveJson } from '../support/cli'

const folder = mkdtempSync(join(tmpdir(), 'leffler-'))
afterAll(() => rmSync(folder, { recursive: true }))

function saved(name, text) {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

const table = saved('rain.csv', 'day,mm\n0,0\n1,\n2,4\n')
const tank = (source, rate = 'n') => `y' = ${rate}\ndata n = ${source}\ny(0) = 0\nt in [0, 2]\n`

it('reads data beside the model, and passes on what the reader says in every command', async () => {
  const model = saved('tank.fde', tank('"rain.csv"', 'n - y'))
  const solved = await leffler(['solve', model, '--at', '2', '--format', 'json'])
  expect(JSON.parse(solved.stdout).values.y[0]).toBeCloseTo(2 + 2 * Math.exp(-2), 7)
  expect(solved.stderr).toMatch(/warning: rain.csv: Empty values/)
  for (const command of [['check'], ['errors', '--steps', '10,20']]) {
    const { status, stdout, stderr } = await leffler([...command, model])
    expect(status, stderr).toBe(0)
    expect(stdout).toMatch(/rain.csv: Empty values/)
  }
})

it('reads data from the working folder for standard input', async () => {
  const { values } = await solveJson(tank(`"${relative('.', table)}"`))
  expect(values.y.at(-1)).toBeCloseTo(4, 8)
})

it.each([
  ['"none.csv"', /bad.fde:2:1 cannot read "none.csv": there is no such file/],
  ['"rain.csv" value cm', /bad.fde:2:1 cannot read "rain.csv": .*"cm"/],
  ['"synthetic-outbreak.csv"', /"leffler examples synthetic-outbreak.csv" prints/],
])('locates the fault of %s', async (source, message) => {
  const { status, stderr } = await leffler(['solve', saved('bad.fde', tank(source))])
  expect(status).toBe(2)
  expect(stderr).toMatch(message)
})

it('solves without a file that is only observed, and says so', async () => {
  const { status, stderr } = await leffler(['solve', '-'], `${tank('"none.csv"', '1')}observe y = n`)
  expect(status).toBe(0)
  expect(stderr).toMatch(/^warning: <stdin>:2:1 cannot read "none.csv"/)
})

it("prints an example's data file", async () => {
  expect((await leffler(['examples', 'synthetic-outbreak.csv'])).stdout).toMatch(/^# Synthetic.*\nday,ill\n/)
})
