import { describe, expect, test } from 'vitest'
import { run, trueErrors, valuesOf } from '../../support/solve'

const UNIT = 'x in [0, 1]; t in [0, 1]'
const SQUARE = `${UNIT}; y in [0, 1]`

/** The largest error over the reported field. */
function expectWithin(text, tol, settings = {}) {
  const solution = run(text, settings)
  expect(solution.failure).toBeUndefined()
  expect(trueErrors(solution).mixed).toBeLessThan(tol)
  expect(solution.error.max).toBeLessThanOrEqual(10 * solution.error.estimate + 1e-11)
  expect(solution.warnings.join()).not.toMatch(/more than the tolerance/)
  return solution
}

describe('every kind of boundary, under every operator', () => {
  // u = g(t) p(x), where D^α g = 1 + t from g(0) = 1, and c (1 + t) is the jump and the instant part.
  const GROWTH = {
    classical: '1 + t + t^2 / 2',
    caputo: '1 + t^0.6 / Gamma(1.6) + t^1.6 / Gamma(2.6)',
    cf: '1 + 0.4 (1 + t) + 0.6 (t + t^2 / 2)',
    abc: '1 + 0.4 (1 + t) + 0.6 (t^0.6 / Gamma(1.6) + t^1.6 / Gamma(2.6))',
    'caputo wrt t + t^2': '1 + s^0.6 / Gamma(1.6) + s^1.6 / Gamma(2.6)',
  }
  const BOUNDARIES = {
    Dirichlet: 'u(0, t) = g p(0); u(1, t) = g p(1)',
    Neumann: 'u_x(0, t) = g slope(0); u_x(1, t) = g slope(1)',
    Robin:
      'u_x(0, t) - (1 + t) u(0, t) = g (slope(0) - (1 + t) p(0)); 3 u_x(1, t) + 2 u(1, t) = g (3 slope(1) + 2 p(1))',
    mixed: 'u(0, t) = g p(0); u_x(1, t) = g slope(1)',
    periodic: 'periodic x',
  }
  const cases = Object.keys(GROWTH).flatMap((operator) =>
    Object.keys(BOUNDARIES).map((kind) => [operator, kind]),
  )

  test.each(cases)('%s, %s', (operator, kind) => {
    const text = `operator ${operator}; let s = ${operator.includes('wrt') ? 't + t^2' : 't'}; let g = ${GROWTH[operator]}
      let p(z) = sin(2 pi z + 1) / 2; let slope(z) = pi cos(2 pi z + 1); let a = 1 + cos(2 pi x) / 2; let w = g p(x)
      D^0.6 u = dx(a u_x) - u u_x - u^3 + (1 + s) p(x) - dx(a dx(w)) + w dx(w) + w^3
      u(x, 0) = p(x); ${BOUNDARIES[kind]}; ${UNIT}; exact u = w`
    const solution = run(text)
    expect(solution.error.max).toBeLessThan(1e-6)
    expect(solution.error.max).toBeLessThanOrEqual(10 * solution.error.estimate)
  })
})

const series = (count, term) => Array.from({ length: count }, (_, k) => term(2 * k + 1)).join(' + ')

describe('closed forms in one direction', () => {
  test.each(
    Object.entries({
      'subdiffusion of order 0.2': `D^0.2 u = u_xx; u(x, 0) = sin(pi x); u(boundary) = 0; ${UNIT}; exact u = ml(0.2, -pi^2 t^0.2) sin(pi x)`,
      'a diffusion-wave equation': `D^1.6 u = u_xx; u(x, 0) = sin(pi x); u_t(x, 0) = sin(2 pi x); u(boundary) = 0; ${UNIT}
        exact u = ml(1.6, -pi^2 t^1.6) sin(pi x) + t ml(1.6, 2, -4 pi^2 t^1.6) sin(2 pi x)`,
      'a wave': `u_tt = u_xx; u(x, 0) = sin(3 x); u_t(x, 0) = -3 cos(3 x); u(0, t) = sin(-3 t); u_x(1, t) = 3 cos(3 - 3 t); ${UNIT}; exact u = sin(3 (x - t))`,
      'several derivatives in time': `u_tt + D^0.5 u = u_xx + (2 + 2 t^1.5 / Gamma(2.5) - t^2) exp(x); u(x, 0) = 0; u_t(x, 0) = 0
        u(boundary) = t^2 exp(x); ${UNIT}; exact u = t^2 exp(x)`,
      transport: `u_t = -u_x; u(x, 0) = exp(-100 (x - 0.3)^2); u(0, t) = exp(-100 (t + 0.3)^2); ${UNIT}; exact u = exp(-100 (x - t - 0.3)^2)`,
      'a steep Burgers front': `u_t = 0.005 u_xx - u u_x; let w = (1 - tanh((x - 0.25 - t / 2) / 0.02)) / 2
        u(x, 0) = (1 - tanh((x - 0.25) / 0.02)) / 2; u(boundary) = w; ${UNIT}; exact u = w`,
      'a soliton': `u_t = -u_xxx - 6 u u_x; u(x, 0) = 2 sech(x + 1)^2; periodic x; x in [-12, 12]; t in [0, 0.5]; exact u = 2 sech(x + 1 - 4 t)^2`,
      'a hinged beam': `D^0.8 u = -u_xxxx / 50; u(x, 0) = sin(pi x); u(0, t) = 0; u(1, t) = 0; u_xx(0, t) = 0; u_xx(1, t) = 0; ${UNIT}
        exact u = ml(0.8, -pi^4 t^0.8 / 50) sin(pi x)`,
      'a clamped beam': `let w = exp(-t) sin(pi x)^2; u_t = -u_xxxx - w + dxx(dxx(w)); u(x, 0) = sin(pi x)^2
        u(0, t) = 0; u(1, t) = 0; u_x(0, t) = 0; u_x(1, t) = 0; ${UNIT}; exact u = w`,
      'a system with unequal orders': `D^0.4 u = u_xx + v - t^0.9 cos(pi x) + (Gamma(1.4) + pi^2 t^0.4) sin(pi x)
        D^0.9 v = u - t^0.4 sin(pi x) + Gamma(1.9) cos(pi x); u(x, 0) = 0; v(x, 0) = 0; u(boundary) = 0; ${UNIT}
        exact u = t^0.4 sin(pi x); exact v = t^0.9 cos(pi x)`,
      'a sphere': `u_t = u_xx + 2 u_x / x; u(x, 0) = if(x > 0, sin(pi x) / (pi x), 1); u_x(0, t) = 0; u(1, t) = 0; ${UNIT}
        exact u = exp(-pi^2 t) if(x > 0, sin(pi x) / (pi x), 1)`,
      phases: `D^0.5 u = u_xx / pi^2; u(x, 0) = sin(pi x); u(boundary) = 0; ${UNIT}; phase caputo until 0.5; phase classical until 1
        exact u = ml(0.5, -sqrt(min(t, 0.5))) exp(-max(t - 0.5, 0)) sin(pi x)`,
    }),
  )('%s', (_, text) => {
    expectWithin(text, 1e-6)
  })

  test.each([
    ['a tent', 'min(x, 1 - x)', (k) => `${(4 * (-1) ** ((k - 1) / 2)) / (k * Math.PI) ** 2}`],
    ['a start that disagrees with its ends', '1', (k) => `${4 / (k * Math.PI)}`],
    [
      'a block',
      'if(abs(x - 0.5) < 0.2, 1, 0)',
      (k) => `${(4 * Math.sin((k * Math.PI) / 2) * Math.sin(0.2 * k * Math.PI)) / (k * Math.PI)}`,
    ],
  ])('subdiffusion from %s agrees with its Fourier series', (_, initial, coefficient) => {
    const exact = series(1500, (k) => `(${coefficient(k)}) ml(0.7, -${k * k} pi^2 t^0.7) sin(${k} pi x)`)
    const at = { at: [0.01, 1], atX: [0.02, 0.31, 0.5] }
    const text = `D^0.7 u = u_xx; u(x, 0) = ${initial}; u(boundary) = 0; ${UNIT}`
    const truth = run(`u_t = 0; u(x, 0) = 0; x in [0, 1]; t in [0, 1]; let sum = ${exact}`, {
      ...at,
      method: 'trapezoid',
      steps: 1,
      cells: 100,
      audit: false,
    })
    valuesOf(run(text, at), 'u').forEach((value, k) =>
      expect(Math.abs(value - valuesOf(truth, 'sum')[k])).toBeLessThan(1e-6),
    )
  })

  test('a narrow source is not missed', () => {
    const text = `u_t = u_xx + exp(-((x - 0.37) / 0.002)^2) / (0.002 sqrt(pi)); u(x, 0) = 0; u(boundary) = 0; x in [0, 1]; t in [0, 3]`
    expect(valuesOf(run(text, { at: [3], atX: [0.8] }), 'u')[0]).toBeCloseTo(0.37 * 0.2, 6)
  })

  test('a quantity may hold derivatives in time and space', () => {
    const text = `u_tt = u_xx; let gap = u_t + u_x; u(x, 0) = sin(x); u_t(x, 0) = -cos(x); u(boundary) = sin(x - t); ${UNIT}`
    expect(Math.max(...valuesOf(run(text), 'gap').map(Math.abs))).toBeLessThan(1e-5)
  })

  test('a tight tolerance is met', () => {
    expectWithin(
      `D^0.5 u = u_xx; u(x, 0) = sin(pi x); u(boundary) = 0; ${UNIT}; exact u = ml(0.5, -pi^2 sqrt(t)) sin(pi x)`,
      1e-10,
      { tol: 1e-10 },
    )
  })
})

describe('closed forms in two directions', () => {
  test.each(
    Object.entries({
      'Dirichlet and Neumann': `D^0.5 u = u_xx + u_yy; u(x, y, 0) = sin(pi x) cos(2 pi y); u(0, y, t) = 0; u(1, y, t) = 0
        u_y(x, 0, t) = 0; u_y(x, 1, t) = 0; ${SQUARE}; exact u = ml(0.5, -5 pi^2 sqrt(t)) sin(pi x) cos(2 pi y)`,
      'periodic and Robin, nonlinear, with variable coefficients': `let w = (1 + t^0.7) sin(2 pi x) exp(y) / 3; let a = 1 + x (1 - x) y
        D^0.7 u = a (u_xx + u_yy - dxx(w) - dyy(w)) - u u_y + w dy(w) + Gamma(1.7) sin(2 pi x) exp(y) / 3
        u(x, y, 0) = sin(2 pi x) exp(y) / 3; periodic x; u_y(x, 0, t) - u(x, 0, t) = 0; u(x, 1, t) = w; ${SQUARE}; exact u = w`,
      'a mixed derivative': `let w = exp(-3 t) sin(x + y); u_t = u_xx + u_yy + dx(u_y); u(x, y, 0) = sin(x + y); u(boundary) = w; ${SQUARE}; exact u = w`,
      'a membrane of order 1.5': `D^1.5 u = u_xx + u_yy; u(x, y, 0) = sin(pi x) sin(pi y); u_t(x, y, 0) = 0; u(boundary) = 0; ${SQUARE}
        exact u = ml(1.5, -2 pi^2 t^1.5) sin(pi x) sin(pi y)`,
      'a system': `u_t = u_xx + u_yy + v; v_t = v_xx + v_yy - u; u(x, y, 0) = cos(x) cos(y); v(x, y, 0) = 0; periodic x; periodic y
        x in [0, 2 pi]; y in [0, 2 pi]; t in [0, 1]; exact u = exp(-2 t) cos(t) cos(x) cos(y); exact v = -exp(-2 t) sin(t) cos(x) cos(y)`,
    }),
  )('%s', (_, text) => {
    expectWithin(text, 1e-5)
  })
})

describe('fields that cannot be had', () => {
  test('a blow-up ends with its time', () => {
    const { failure, t } = run(
      'u_t = u_xx + u^2; u(x, 0) = 1; u_x(0, t) = 0; u_x(1, t) = 0; x in [0, 1]; t in [0, 2]',
    )
    expect(failure.cause).toBe('blow-up')
    expect(failure.time).toBeCloseTo(1, 5)
    expect(t.at(-1)).toBeGreaterThan(0.97)
  })

  test('a shock is not passed off as accurate', () => {
    const { failure, warnings } = run(
      'u_t = -u u_x; u(x, 0) = sin(2 pi x); periodic x; x in [0, 1]; t in [0, 0.3]',
    )
    expect(failure?.message ?? warnings.join()).toMatch(/more than the tolerance|blows up|No step converges/)
  })
})

test('a scheme on a grid is audited, and a long run keeps its errors although it reports fewer times', () => {
  const text = `D^0.6 u = u_xx; u(x, 0) = sin(pi x); u(boundary) = 0; ${UNIT}; exact u = ml(0.6, -pi^2 t^0.6) sin(pi x)`
  const short = run(text, { method: 'trapezoid', steps: 200, cells: 20 })
  expect(short.error.estimate / short.error.max).toBeCloseTo(1, 2)

  const settings = { method: 'trapezoid', steps: 4100, cells: 1000, atX: [0.5] }
  const [long, first] = [run(text, settings), run(text, { ...settings, audit: false, at: [1 / 4100] })]
  expect(long.t).toHaveLength(2051)
  expect(long.error.estimate / long.error.max).toBeCloseTo(1, 2)
  expect(long.error.max).toBeCloseTo(Math.abs(first.series[0].values[0] - first.series[0].exact[0]), 12)
})
