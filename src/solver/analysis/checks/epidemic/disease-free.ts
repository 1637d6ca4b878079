import { DenseLu } from '../../../math/dense-lu'
import type { BoundModel } from '../../../model/bind'
import { type Gradient, gradients } from '../../../model/differentiate'
import type { Expr } from '../../../model/expression'
import { readUnknowns, valuesAt } from './compartments'

const MOST_ITERATIONS = 200

export const gradientsInUnknowns = (): ((expr: Expr) => Gradient) =>
  gradients((leaf) => (leaf.op === 'unknown' ? leaf.index : undefined))

/** The initial state, with its infected put back into the compartment that infection drains the fastest. */
function uninfectedStart(
  { unknowns, start }: BoundModel,
  infected: readonly number[],
  free: number[],
): number[] {
  const initial = unknowns.map(({ initial: [value] }) => valuesAt([], start)(value))
  const state = initial.map((value, i) => (infected.includes(i) ? 0 : value))
  const valueOf = valuesAt(state, start)
  const gradientOf = gradientsInUnknowns()
  const drains = free.map((i) =>
    [...gradientOf(unknowns[i].rate)].reduce(
      (sum, [k, slope]) => sum - (infected.includes(k) ? valueOf(slope) : 0),
      0,
    ),
  )
  const fastest = Math.max(...drains)
  if (fastest > 0) state[free[drains.indexOf(fastest)]] += infected.reduce((sum, i) => sum + initial[i], 0)
  return state
}

/**
 * Where the population settles without infection. Implicit Euler steps of growing length lead there, and
 * unlike Newton's they keep a conserved total, which picks the right point on a line of equilibria.
 */
export function diseaseFreeState(model: BoundModel, infected: readonly number[]): number[] | undefined {
  const free = readUnknowns(model).filter((i) => !infected.includes(i))
  const state = uninfectedStart(model, infected, free)
  const rates = free.map((i) => model.unknowns[i].rate)
  const slopes = rates.map(gradientsInUnknowns())
  const lu = new DenseLu(free.length)

  for (let iteration = 0, step = 0; iteration < MOST_ITERATIONS; iteration++, step *= 3) {
    const valueOf = valuesAt(state, model.start)
    const change = Float64Array.from(rates, valueOf)
    const jacobian = slopes.map((gradient) =>
      free.map((k) => (gradient.has(k) ? valueOf(gradient.get(k) as Expr) : 0)),
    )
    const size = Math.max(0, ...free.map((i) => Math.abs(state[i])))
    const isSettled = (row: number[], r: number): boolean =>
      Math.abs(change[r]) <=
      1e-14 *
        row.reduce((sum, slope, c) => sum + Math.abs(slope) * (Math.abs(state[free[c]]) + 1e-3 * size), 0)
    if (jacobian.every(isSettled)) return state.map((value) => (Math.abs(value) < 1e-14 * size ? 0 : value))

    step ||= 0.1 / Math.max(...jacobian.flat().map(Math.abs))
    jacobian.forEach((row, r) =>
      row.forEach((slope, c) => (lu.values[lu.position(r, c)] = Number(r === c) / step - slope)),
    )
    if (!lu.factor()) return undefined
    lu.solve(change)
    // A step across zero has outrun a growing population; a shorter one follows it.
    if (free.some((i, r) => state[i] > 0 && state[i] + change[r] < -1e-9 * size)) step /= 9
    else free.forEach((i, r) => (state[i] += change[r]))
  }
  return undefined
}
