import { expect, it } from 'vitest'
import { leffler } from '../support/cli'

async function findings(...args) {
  const { status, stdout } = await leffler(['check', ...args, '--format', 'json'])
  expect(status).toBe(0)
  return JSON.parse(stdout)
}

it('judges an equilibrium under the options of the run, and exits with 0 either way', async () => {
  const [below] = (await findings('critical-order')).equilibria
  const [above] = (await findings('critical-order', '--set', 'alpha=0.95')).equilibria
  expect([below.stable, above.stable]).toEqual([true, false])
  expect(below.criticalOrder).toBeCloseTo((2 / Math.PI) * Math.atan(10), 10)
})

it('gives R0 and its indices, as JSON and as text', async () => {
  const { r0, diseaseFree, sensitivities } = await findings('epidemic')
  expect(r0).toBeCloseTo(5 ** 0.85 * diseaseFree.S, 8)
  expect(sensitivities.beta).toBeCloseTo(0.85, 6)
  expect((await leffler(['check', 'epidemic'])).stdout).toMatch(/^R0 = 3\.\d+.*^gamma +-0\.85$/ms)
})

it('prints the options that mend a failing step', async () => {
  const model = 'D^0.8 y = -50 y\ny(0) = 1\nt in [0, 10]'
  const run = (...args) => leffler(['check', '-', '--method', 'pece', ...args], model)
  const { status, stdout } = await run('--steps', '20')
  expect(status).toBe(0)
  const [, flags] = /^fails .*\[step-stability\].*?: (--(?:steps|dt) \S+)/ms.exec(stdout)
  expect((await run(...flags.split(' '))).stdout).toMatch(/^holds .*\[step-stability\]/m)
})

it('refuses bad input with status 2', async () => {
  const { status, stderr } = await leffler(['check', 'critical-order', '--set', 'nothing=1'])
  expect(status).toBe(2)
  expect(stderr).toContain('nothing')
})
