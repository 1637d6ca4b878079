import { Complex } from '../../math/complex'
import { gamma } from '../../math/gamma'
import { Memory } from '../../memory/memory'
import { CONSTANT, LUMPED } from '../../memory/shapes'
import { chordSum, powerSums } from '../concerns/response'
import type { Scheme, SchemeTask } from '../method'
import { Forcing, forcingRefusal } from './forcing'
import { IntegralForm } from './integral-form'
import { componentsOf, hasInstantTerm, lowestOrder, productRuleOrder } from './integral-traits'

/**
 * The forcing f(t, 0) is integrated exactly, and the rest of f by midpoint panels two steps wide. Node n sums
 * the nodes n − 1, n − 3, …, so the memory holds each component twice: for the even nodes and for the odd.
 */
function marchPublished(task: SchemeTask): void {
  const { march } = task
  const form = new IntegralForm(task)
  const { size, d, orders, grid, rate, known } = form
  if (lowestOrder(task.model) <= 1) {
    march.warnings.push(
      'The published psi-midpoint scheme is meant for orders above 1. At an order α below 1 its error falls only as h^α.',
    )
  }
  const forcing = new Forcing(task)
  if (!form.open('initial') || !forcing.moveTo(march.time(0))) return
  const memory = new Memory([...orders, ...orders], grid, LUMPED)
  const { past, newest } = memory
  const terms = new Float64Array(2 * size)
  for (let n = 0; n < march.steps; n++) {
    const t = march.time(n + 1)
    const own = (n % 2) * size
    // The memory takes node n to stand for one step, and it also stands for the step before.
    const stretch = n === 0 ? 1 : 'steps' in grid ? 2 : 1 + grid[n - 1] / grid[n]
    for (let i = 0; i < size; i++) {
      terms[own + i] = stretch * (rate[i] - forcing.value[i])
      terms[size - own + i] = 0
    }
    if (!forcing.moveTo(t)) return
    form.setKnown(t, forcing.integral)
    for (let i = 0; i < size; i++) known[i] += d[i] * (past[own + i] + newest[i] * terms[own + i])
    if (!form.advance(t)) return
    memory.push(terms)
  }
}

/** f is constant on each step, at its value for the mean m of the two states: m = (y_n + known + w f(m))/2. */
function marchRepaired(task: SchemeTask): void {
  const { march } = task
  const form = new IntegralForm(task)
  const { size, d, y: mean, known, gains } = form
  const memory = form.memory(CONSTANT)
  const y = mean.slice()
  for (let n = 0; n < march.steps; n++) {
    const t = march.time(n + 1)
    form.setKnown(t, memory.past)
    for (let i = 0; i < size; i++) {
      known[i] = (y[i] + known[i]) / 2
      gains[i] = (d[i] * memory.newest[i]) / 2
      mean[i] = y[i]
    }
    if (!form.solve(t - march.h / 2)) return
    for (let i = 0; i < size; i++) y[i] = 2 * mean[i] - y[i]
    if (!march.record(y)) return
    memory.push(form.rate)
  }
}

export const psiMidpoint: Scheme = {
  id: 'psi-midpoint',
  name: 'Midpoint rule for ψ-Caputo equations',
  summary: 'A midpoint rule for Caputo derivatives of any order, also with respect to a function ψ.',
  citation: 'Asanov, Almeida and Malinowska 2019, Computational and Applied Mathematics 38, 160',
  repair:
    'Its panels are one step wide and implicit, and the kernel is integrated exactly. Panels two steps wide part the even nodes from the odd, which is unstable under damping.',
  stepping: 'fixed',
  takesAnyOrder: true,
  options: [],
  refusal(model, { variant }) {
    if (hasInstantTerm(model)) return `takes Caputo derivatives only, and the operator is ${model.operator}`
    return variant === 'published' ? forcingRefusal(model) : undefined
  },
  order(model, { variant }) {
    // The published rule samples the kernel t^(q−1), which costs nothing only if that is a polynomial.
    const sampled = componentsOf(model).filter(({ q }) => variant === 'published' && !Number.isInteger(q))
    return sampled.reduce((order, { q }) => Math.min(order, q), productRuleOrder(model, 2))
  },
  response(sums, { q, weight }, { variant }) {
    const { s, flat } = sums
    if (variant === 'repaired')
      return { direct: chordSum({ ...sums, ramp: flat.scaled(1 / 2) }).scaled(weight) }
    // The sum over all lags, less that with alternating signs, is twice the sum over the odd lags.
    const [[all], [alternating]] = [s, new Complex(s.re, s.im - Math.PI)].map((at) => powerSums(at, q - 1))
    return { direct: all.plus(alternating, -1).scaled(weight) }
  },
  printedCondition({ kernels, clock, start, end }, lipschitz) {
    const [{ q }] = kernels
    if (!(q > 1 && q < 2) || kernels.some((kernel) => kernel.q !== q)) return undefined
    const value = (lipschitz * (clock.reading(end) - clock.reading(start)) ** q) / gamma(q)
    return {
      formula: String.raw`\frac{L\, (\psi(T) - \psi(t_0))^\alpha}{\Gamma(\alpha)} < 1`,
      value,
      bound: 1,
    }
  },
  solve(task) {
    if (task.variant === 'published') marchPublished(task)
    else marchRepaired(task)
    return task.march.finish()
  },
}
