import { expect, it } from 'vitest'
import { diffusionOf } from '../../../../src/solver/methods/schemes/cf-implicit/equation'
import { FivePoint } from '../../../../src/solver/methods/schemes/cf-implicit/five-point'
import { SeparableSystem } from '../../../../src/solver/methods/schemes/cf-implicit/separable'
import { sourceOver } from '../../../../src/solver/methods/schemes/cf-implicit/source'
import { parseModel } from '../../../../src/solver/model/language/parse'
import { prepare } from '../../../../src/solver/prepare'
import { run } from '../../../support/solve'

const solved = (text, settings) => run(text, { method: 'cf-implicit', audit: false, ...settings })
const orderOf = (text, coarse, fine) =>
  Math.log2(solved(text, coarse).error.final / solved(text, fine).error.final)
const plate = (equation, sides = 'u(boundary) = 0') =>
  `operator cf; ${equation}; u(x, y, 0) = sin(pi x) sin(pi y); ${sides}; x in [0, 1]; y in [0, 1]; t in [0, 1]`

/** u = (1 + s²) w(x, y) with s = t − 1, whose derivative of order 1/2 is 4 M (s − 1 + exp(−s)) w. */
const manufactured = (w, wxx, wyy) => `operator cf; normalization cf = 1.5
  let s = t - 1; let a = 1 + x t; let b = 2 + sin(x y + t)
  2 D^0.5 u - a u_xx = b u_yy + 12 (s - 1 + exp(-s)) (${w}) - (1 + s^2) (a (${wxx}) + b (${wyy}))
  u(x, y, 1) = ${w}; u(boundary) = (1 + s^2) (${w}); exact u = (1 + s^2) (${w})
  x in [0, 2]; y in [-1, 0.5]; t in [1, 2]`

it('has order 2 in time and in space, with coefficients and sides that vary', () => {
  const cubic = manufactured('x^3 + x y^2', '6 x', '2 x')
  expect(orderOf(cubic, { steps: 100, cells: 7 }, { steps: 200, cells: 7 })).toBeCloseTo(2, 1)
  const smooth = manufactured('exp(x) cos(2 y)', 'exp(x) cos(2 y)', '-4 exp(x) cos(2 y)')
  expect(orderOf(smooth, { steps: 200, cells: 12 }, { steps: 200, cells: 24 })).toBeCloseTo(2, 1)
  expect(solved(smooth, { steps: 4, cells: 4 }).warnings).toEqual([])
})

it('falls to order 1 after a jump, and says so', () => {
  // With two cells the only mode has the eigenvalue 16, so space adds no error.
  const text = `${plate('D^0.5 u = u_xx + u_yy')}; exact u = exp(-8 t/9) sin(pi x) sin(pi y)/9`
  expect(orderOf(text, { steps: 100, cells: 2 }, { steps: 200, cells: 2 })).toBeCloseTo(1, 1)
  expect(solved(text, { steps: 4, cells: 4 }).warnings.join()).toContain('order 1 in time')
})

it('warns that the published variant is inconsistent', () => {
  const { warnings } = solved(plate('D^0.99 u = u_xx + u_yy'), { variant: 'published', steps: 100, cells: 4 })
  expect(warnings.join()).toContain('does not tend to the solution')
})

it('pivots where the published matrix has a zero diagonal', () => {
  const matrix = new FivePoint(2, 2, -1)
  matrix.lambdaX.fill(-0.125)
  matrix.lambdaY.fill(-0.375)
  const b = Float64Array.of(
    0.125 * 3 + 0.375 * 2,
    0.125 * 4 - 0.375,
    0.375 * 4 - 0.125,
    -0.125 * 2 - 0.375 * 3,
  )
  expect(matrix.factor()).toBe(true)
  matrix.solve(b)
  b.forEach((value, p) => expect(value).toBeCloseTo(p + 1, 12))
})

it.each([2, 3, 4, 5, 6, 9, 15, 16, 25, 60])(
  'solves the five-point equations by sine waves on %i cells',
  (cells) => {
    for (const columns of [1, 4, 7]) {
      const system = new SeparableSystem(cells - 1, columns)
      const u = (i, j) =>
        i < 0 || j < 0 || i > cells - 2 || j >= columns ? 0 : Math.cos(i * i + 3 * j * j + i * j)
      const nodes = Array.from(system.lambdaX, (_, p) => [Math.floor(p / columns), p % columns])
      system.lambdaX.set(nodes.map(([, j]) => 3 * j))
      system.lambdaY.set(nodes.map(([, j]) => 5 / (1 + j)))
      const b = Float64Array.from(nodes, ([i, j], p) => {
        const alongX = u(i - 1, j) - 2 * u(i, j) + u(i + 1, j)
        const alongY = u(i, j - 1) - 2 * u(i, j) + u(i, j + 1)
        return u(i, j) - system.lambdaX[p] * alongX - system.lambdaY[p] * alongY
      })
      expect(system.factor()).toBe(true)
      system.solve(b)
      expect(Math.max(...nodes.map(([i, j], p) => Math.abs(b[p] - u(i, j))))).toBeLessThan(1e-13)
    }
  },
)

it('gives the same field whichever axis the coefficients vary along', () => {
  const along = (p, q) => `operator cf; D^0.6 u = (1 + ${p} t) u_${p}${p} + exp(${p}) u_${q}${q} + t ${q}
    u(x, y, 0) = ${p} ${q}^2; u(boundary) = ${p} ${q}^2 + t; x in [0, 1]; y in [0, 1]; t in [0, 1]`
  const [inX, inY] = [along('x', 'y'), along('y', 'x')].map(
    (text) => solved(text, { steps: 20, cells: 12, at: [1] }).series[0].values,
  )
  inX.forEach((value, p) => expect(inY[(p % 13) * 13 + Math.floor(p / 13)]).toBeCloseTo(value, 11))
})

it.each([
  ['2', () => 2],
  ['-(t x - y) exp(t)/(t y)', (t, x, y) => (-(t * x - y) * Math.exp(t)) / (t * y)],
  ['x (t + y) - t^2', (t, x, y) => x * (t + y) - t ** 2],
  ['x/(t + y)', (t, x, y) => x / (t + y)],
  ['(x + t) (y - t) + sin(x t)', (t, x, y) => (x + t) * (y - t) + Math.sin(x * t)],
])('evaluates the source %s, be it a sum of products or not', (formula, exact) => {
  const model = parseModel(plate(`D^0.5 u = u_xx + u_yy + (${formula})`).replaceAll(';', '\n'))
  const { source } = diffusionOf(prepare(model, {}).phases[0])
  const [xs, ys, out] = [Float64Array.of(0.3, -2), Float64Array.of(0.7, 5), Float64Array.of(9, 9)]
  sourceOver(source, [xs, ys])(1.25, out)
  out.forEach((value, p) => expect(value).toBeCloseTo(exact(1.25, xs[p], ys[p]), 13))
})

it.each([
  [plate('D^0.5 u = u_xx + u_yy - u'), /holds u\b/],
  [plate('D^0.5 u = dx((1 + x) u_x) + u_yy'), /holds u_x\b/],
  [plate('D^0.5 u = u_xx u_yy'), /not linear/],
  [plate('D^0.5 u = u_xx + (x - 0.5) u_yy'), /positive coefficient of u_yy/],
  [plate('D^1 u = u_xx + u_yy'), /orders below 1/],
  [plate('D^0.5 u = u_xx + u_yy').replace('cf', 'abc'), /not the Atangana-Baleanu/],
  [
    plate('D^0.5 u = u_xx + u_yy', 'u_x(0, y, t) = 0; u(1, y, t) = 0; u(x, 0, t) = 0; u(x, 1, t) = 0'),
    /gives u_x/,
  ],
])('names the obstacle in model %#', (text, obstacle) => expect(() => solved(text)).toThrow(obstacle))
