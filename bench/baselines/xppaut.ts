import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gamma } from '../../src/solver/math/gamma'
import type { Problem, ProblemName } from '../problems'
import { inScratchFolder, outputOf, succeeds } from '../processes'
import { wallTimed } from '../timing'

interface Equation {
  name: string
  order: number
  start: number
  rate: string
}

const DIETHELM_FORCE =
  `${40320 / gamma(8.5)}*t^7.5-${(3 * gamma(5.25)) / gamma(4.75)}*t^3.75` +
  `+${2.25 * gamma(1.5)}+(1.5*t^0.25-t^4)^3`

const EQUATIONS: Record<ProblemName, Equation[]> = {
  relaxation: [{ name: 'y', order: 0.6, start: 1.2, rate: '-10*y' }],
  diethelm: [{ name: 'y', order: 0.5, start: 0, rate: `${DIETHELM_FORCE}-abs(y)^1.5` }],
  brusselator: [
    { name: 'x', order: 0.8, start: 1.2, rate: '1-4*x+x*x*y' },
    { name: 'y', order: 0.7, start: 2.8, rate: '3*x-x*x*y' },
  ],
  'stiff-pair': [
    { name: 'u', order: 0.5, start: 2, rate: '-50*u' },
    { name: 'v', order: 0.5, start: 3, rate: '-49*u-v' },
  ],
}

/** The Volterra form y = y0 + I^q f, where `int[p]{1#f}` is ∫ (t − s)^−p f(s) ds. */
function odeFile({ name, end }: Problem, steps: number): string {
  const lines = EQUATIONS[name].flatMap(({ name, order, start, rate }) => [
    `f${name}=${rate}`,
    `volt ${name}=${start}+${1 / gamma(order)}*int[${(1 - order).toFixed(6)}]{1#f${name}}`,
    `init ${name}=${start}`,
  ])
  const room = steps + 2
  const options = `@ meth=volterra,total=${end},dt=${end / steps},vmaxpts=${room},maxstor=${room},bound=1e6`
  return [...lines, options, 'done', ''].join('\n')
}

export const hasXppaut = (): boolean => succeeds('xppaut', '-version')

/** The unknowns at the end, which are NaN if it stopped early, and the least wall time of the whole process. */
export function runXppaut(problem: Problem, steps: number, runs = 1): { final: number[]; seconds: number } {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, 'model.ode'), odeFile(problem, steps))
    const solve = (): string => outputOf('xppaut', ['model.ode', '-silent'], folder)
    const seconds = Math.min(...Array.from({ length: runs }, () => wallTimed(solve)[1]))
    const rows = readFileSync(join(folder, 'output.dat'), 'utf8').trim().split('\n')
    const values = rows[steps]?.trim().split(/\s+/).map(Number)
    return { final: problem.reference.map((_, i) => values?.[i + 1] ?? NaN), seconds }
  })
}
