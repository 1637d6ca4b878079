import { describe, expect, it } from 'vitest'
import { placesOf, valuesOver } from '../../../src/solver/space/pointwise'
import { largestGap, marchGrid } from '../../support/grid-schemes'
import { boundModel, FORMS } from '../../support/schemes'

/** The solution is g(t) cos(2x), where `rate` is what the left side makes of g. */
const onALine = (left, g, rate) =>
  `let w = (${g}) cos(2 x); ${left} = 0.02 u_xx - sin(u) + sin(w) + 0.08 w + (${rate}) cos(2 x);
  u(x, 0) = cos(2 x); u(boundary) = w; x in [0.5, 2]; t in [0, 1]; exact u = w`
const SQUARE_RATE = '2 t^1.3 / Gamma(2.3)'

/** A declared order is sharp for a solution that starts like t^α. A smoother one may do better. */
const MODELS = [
  { name: 'a rough start', isSharp: true, text: onALine('D^0.7 u', 'ml(0.7, -t^0.7)', '-ml(0.7, -t^0.7)') },
  { name: 'a smooth start', text: onALine('D^0.7 u', '1 + t^2', SQUARE_RATE) },
  { name: 'a classical derivative', isSharp: true, text: onALine('u_t', 'exp(-t)', '-exp(-t)') },
  { name: 'two time derivatives', text: onALine('u_t + D^0.7 u', '1 + t^2', `2 t + ${SQUARE_RATE}`) },
  {
    name: 'transport',
    isSharp: true,
    text: 'u_t = -0.5 u_x; u(x, 0) = sin(x); u(0, t) = sin(-t/2); x in [0, 1]; t in [0, 0.5]; exact u = sin(x - t/2)',
    only: 'laplace-adams-bashforth',
  },
  {
    name: 'cf on a rectangle',
    text: `operator cf; let w = (1 + t^2) cos(x + y/2);
    D^0.5 u = 0.002 u_xx + 0.004 u_yy + 0.003 w + 4 (t - 1 + exp(-t)) cos(x + y/2);
    u(x, y, 0) = cos(x + y/2); u(boundary) = w; x in [0, 1]; y in [0, 2]; t in [0, 1]; exact u = w`,
  },
]

const orderOf = ([coarse, middle, fine]) => Math.log2(largestGap(coarse, middle) / largestGap(middle, fine))

describe.each(MODELS)('$name', ({ text, isSharp, only }) => {
  const model = boundModel(text)
  const dimension = model.axes.length
  const [cells, steps] = dimension === 1 ? [8, 500] : [4, 100]
  const sound = FORMS.filter(
    (form) =>
      form.scheme.dimensions?.includes(dimension) &&
      form.scheme.id === (only ?? form.scheme.id) &&
      !form.scheme.refusal(model, form) &&
      form.scheme.order(model, form) !== undefined,
  )

  it.each(sound)('$label has its declared order in time', (form) => {
    const declared = form.scheme.order(model, form)
    const observed = orderOf([1, 2, 4].map((factor) => marchGrid(form, model, factor * steps, cells).final))
    expect(observed).toBeGreaterThan(declared - 0.2)
    if (isSharp) expect(observed).toBeLessThan(declared + 0.2)
  })

  it.each(sound)('$label nears the solution at its declared order in space', (form) => {
    const runs = [1, 2, 4].map((factor) => ({ factor, ...marchGrid(form, model, 2 * steps, factor * cells) }))
    const onCoarsest = runs.map(({ factor, final }) => {
      const side = factor * cells + 1
      return final.filter(
        (_, point) => (point % side) % factor === 0 && Math.floor(point / side) % factor === 0,
      )
    })
    const declared = form.scheme.spaceOrder?.(model, form) ?? 2
    expect(Math.abs(orderOf(onCoarsest) - declared)).toBeLessThan(0.2)
    const { grid, final } = runs[2]
    const exact = valuesOver(model.unknowns[0].exact, placesOf(grid), model.end)
    expect(largestGap(final, exact)).toBeLessThan(3e-3)
  })
})
