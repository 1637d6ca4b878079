import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { run, trueErrors } from '../../support/solve'

const RUNS = { seed: 20261221, numRuns: Number(process.env.PROPERTY_RUNS ?? 120), endOnFailure: true }

const between = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((n) => n / 100)
const tolerance = fc.constantFrom(1e-4, 1e-6, 1e-8, 1e-10, 1e-12)
const terms = fc.array(fc.record({ size: between(-2, 2), power: between(0, 2.5) }), {
  minLength: 1,
  maxLength: 3,
})
/** Each vanishes at y = u, and damps. */
const feedback = fc.constantFrom(
  (y, u) => `(${u} - ${y})`,
  (y, u) => `(${u} - ${y}) (1 + ${y}^2 / (1 + ${u}^2))`,
  (y, u) => `(atan(${u}) - atan(${y}))`,
)

/** Where the forcing is g = Σ a s^p, the solution of y = y0 + c g + d I^q g is known term by term. */
function manufactured(operator, order, forcing) {
  const isNonSingular = operator === 'cf' || operator === 'abc'
  const [c, d] = isNonSingular ? [`(1 - ${order})`, order] : [0, 1]
  const q = operator === 'cf' || operator === 'classical' ? 1 : order
  const g = forcing.map(({ size, power }) => `(${size}) s^${power}`).join(' + ')
  const integral = forcing.map(
    ({ size, power }) => `(${size}) Gamma(${power + 1}) / Gamma(${power + 1} + ${q}) * s^(${power} + ${q})`,
  )
  return { g, change: `${c} * (${g}) + ${d} * (${integral.join(' + ')})` }
}

/** Where s = ψ(t) − ψ(t0) cancels, rounding leaves a force such as s^0.05 unknown to 1e-10 at the first nodes. */
const reachable = (tol, cancels) => (cancels ? Math.max(tol, 1e-10) : tol)

function expectHonest(text, tol) {
  const solution = run(text, { tol, points: 100 })
  expect(solution.failure, text).toBeUndefined()
  const { absolute, mixed, size } = trueErrors(solution)
  expect(mixed, text).toBeLessThanOrEqual(10 * tol)
  expect(absolute, text).toBeLessThanOrEqual(10 * solution.error.estimate + 2e-14 * (1 + size))
}

describe('auto on manufactured solutions', () => {
  const CLOCKS = ['sqrt(t + 1)', 'exp(t / 2) - 1', 't + t^1.5', 't^2', 'log(1 + t)']

  test.each([
    ['classical', 0.1, 1, [undefined]],
    ['caputo', 0.1, 2.5, [undefined]],
    ['caputo', 0.1, 2.5, CLOCKS],
    ['cf', 0.1, 1, [undefined]],
    ['abc', 0.1, 1, [undefined]],
  ])('%s, orders %d to %d, clocks %j', (operator, lowest, highest, clocks) => {
    const problems = fc.record({
      order: between(lowest, highest),
      forcing: terms,
      feedback,
      rate: fc.constantFrom(0, 0.5, 3, 50, 1e4),
      initial: fc.array(between(-2, 2), { minLength: 3, maxLength: 3 }),
      end: between(0.5, 3),
      psi: fc.constantFrom(...clocks),
      tol: tolerance,
    })
    const holds = ({ order, forcing, feedback, rate, initial, end, psi, tol }) => {
      const { g, change } = manufactured(operator, order, forcing)
      const given = initial.slice(0, Math.ceil(order))
      // Above order 1 a strong restoring force rings, and above 2 it grows, which no tolerance could bound.
      const damping = order > 1.5 ? Math.min(rate, 0.5) : rate
      expectHonest(
        `operator ${operator} ${psi ? `wrt ${psi}` : ''}
         let clock(t) = ${psi ?? 't'}
         let s = clock(t) - clock(0)
         let u = ${given.map((value, k) => `(${value}) s^${k} / ${k || 1}`).join(' + ')} + ${change}
         D^${order} y = ${g} + ${damping} ${feedback('y', 'u')}
         ${given.map((value, k) => `y${"'".repeat(k)}(0) = ${value}`).join('\n')}
         t in [0, ${end}]
         exact y = u`,
        reachable(tol, psi),
      )
    }
    fc.assert(fc.property(problems, holds), RUNS)
  })

  test.each(['caputo', 'cf', 'abc'])('%s systems with unequal orders, on any span', (operator) => {
    const equation = fc.record({
      order: between(0.1, 1),
      forcing: terms,
      rate: fc.constantFrom(1, 30, 1e3),
      initial: between(-2, 2),
    })
    const problems = fc.record({
      equations: fc.array(equation, { minLength: 2, maxLength: 6 }),
      start: fc.constantFrom(0, 1, -2),
      tol: tolerance,
    })
    const holds = ({ equations, start, tol }) => {
      const lines = equations.map(({ order, forcing, rate, initial }, i) => {
        const { g, change } = manufactured(operator, order, forcing)
        const next = (i + 1) % equations.length
        return `let u${i} = ${initial} + ${change}
          D^${order} y${i} = ${g} + ${rate} (u${i} - y${i}) + 0.8 sin(y${next} - u${next})
          y${i}(${start}) = ${initial}
          exact y${i} = u${i}`
      })
      expectHonest(
        `operator ${operator}; let s = t - (${start}); t in [${start}, ${start + 2}]; ${lines.join('\n')}`,
        reachable(tol, start !== 0),
      )
    }
    fc.assert(fc.property(problems, holds), { ...RUNS, numRuns: RUNS.numRuns / 2 })
  })

  test('several derivatives in one equation', () => {
    const problems = fc.record({
      orders: fc
        .uniqueArray(between(0.1, 2.5), { minLength: 2, maxLength: 3 })
        .map((list) => list.sort((a, b) => b - a)),
      extra: between(0, 2),
      slope: between(-2, 2),
      tol: tolerance,
    })
    const holds = ({ orders, extra, slope, tol }) => {
      const power = Math.ceil(orders[0]) + extra
      const linear = orders[0] > 1 ? slope : 0
      const derivative = (a) =>
        `Gamma(${power + 1}) / Gamma(${power + 1 - a}) * t^${power - a}` +
        (a <= 1 ? ` + (${linear}) t^${1 - a} / Gamma(${2 - a})` : '')
      expectHonest(
        `let u = 1 + (${linear}) t + t^${power}
         ${orders.map((a) => `D^${a} y`).join(' + ')} + sin(y) = ${orders.map(derivative).join(' + ')} + sin(u)
         y(0) = 1; y'(0) = ${linear}; y''(0) = 0; t in [0, 1.5]; exact y = u`,
        tol,
      )
    }
    fc.assert(fc.property(problems, holds), RUNS)
  })

  // The factors of such a matrix fill in. GMRES copes with the first two, and hands the last back to LU.
  test.each([
    ['loose', () => 20, 1],
    ['stiff on the diagonal', (i) => 10 ** (i % 5), 0.3],
    ['stiff in its links', () => 3000, 1000],
  ])('a random network that is %s', (_, damping, link) => {
    const size = 200
    const node = fc.noBias(fc.nat(size - 1))
    const links = fc.sample(fc.tuple(node, node, node), { seed: RUNS.seed, numRuns: size })
    const exact = (i) => `(1 + ${(i + 1) / size} t^1.3)`
    const gap = (i) => `(y${i} - ${exact(i)})`
    const lines = links.flatMap((others, i) => [
      `D^0.7 y${i} = ${(i + 1) / size} Gamma(2.3) / Gamma(1.6) * t^0.6 - ${damping(i)} ${gap(i)}` +
        others.map((j) => ` + ${link} sin${gap(j)}`).join(''),
      `y${i}(0) = 1; exact y${i} = ${exact(i)}`,
    ])
    expectHonest([...lines, 't in [0, 1]'].join('\n'), 1e-10)
  })
})
