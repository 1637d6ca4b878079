import { InputError } from '../../../errors'
import { hasFastTransform } from '../../../math/fourier'
import type { BoundModel } from '../../../model/bind'
import { containing, type Expr } from '../../../model/expression'
import type { Variant } from '../../../settings'
import type { Coordinates } from '../../../space/field'
import { placesOf, pointwise } from '../../../space/pointwise'
import type { SchemeTask } from '../../method'
import { sideValue } from '../dirichlet-class'
import { type Diffusion, diffusionOf, signRefusal } from './equation'
import { FivePoint } from './five-point'
import { SeparableSystem } from './separable'
import { sourceOver } from './source'

/** The constants of Rangaig and Pido's (14) to (16), for a step k. */
interface Weights {
  /** q = exp(−αk/(1 − α)), and 1 − q without cancellation. */
  q: number
  gain: number
  sigma: number
  /** The factor of the west and south neighbours. */
  s: number
  /** The factor of F in the first step; later it is σ. */
  opening: number
}

export function weightsOf({ unknowns }: BoundModel, k: number, variant: Variant): Weights {
  const { c, d } = unknowns[0].derivatives[0].kernel
  const [q, gain] = [Math.exp((-d * k) / c), -Math.expm1((-d * k) / c)]
  const sigma = (d * k) / gain
  return variant === 'published'
    ? { q, gain, sigma: -sigma, s: -1, opening: (d * k) / q }
    : { q, gain, sigma, s: 1, opening: sigma }
}

export const cellWidth = (nodes: Float64Array): number =>
  (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1)

const holds = (exprs: Expr[], name: 't' | 'x'): boolean =>
  exprs.some(containing((node) => node.op === 'variable' && node.name === name))

/** A function that moves the boundary values at a time to the right side. */
function boundaryTerms(
  model: BoundModel,
  grid: Coordinates,
  lambdas: Float64Array[],
  s: number,
): (t: number, b: Float64Array) => void {
  const inner = grid.map((nodes) => nodes.subarray(1, -1))
  const strides = [inner[1].length, 1]
  const sides = [0, 1].flatMap((axis) =>
    [0, 1].map((side) => {
      const edge = side ? grid[axis].subarray(-1) : grid[axis].subarray(0, 1)
      return {
        evaluate: pointwise([sideValue(model, axis, side)], placesOf(inner.with(axis, edge))),
        values: new Float64Array(inner[1 - axis].length),
        lambda: lambdas[axis],
        first: side * (inner[axis].length - 1) * strides[axis],
        stride: strides[1 - axis],
        factor: side ? 1 : s,
      }
    }),
  )
  return (t, b) => {
    for (const { evaluate, values, lambda, first, stride, factor } of sides) {
      evaluate(t, [], [values])
      for (let k = 0, p = first; k < values.length; k++, p += stride) b[p] += factor * lambda[p] * values[k]
    }
  }
}

/** A function that sets λx and λy to their values at a time. */
function coefficientTerms(
  model: BoundModel,
  grid: Coordinates,
  lambdas: Float64Array[],
  sigma: number,
): (t: number) => void {
  const places = placesOf(grid.map((nodes) => nodes.subarray(1, -1)))
  const evaluate = pointwise((diffusionOf(model) as Diffusion).coefficients, places)
  return (t) => {
    evaluate(t, [], lambdas)
    lambdas.forEach((lambda, axis) => {
      const refusal = signRefusal(model, axis, lambda, places, t)
      if (refusal) throw new InputError(`cf-implicit ${refusal}`)
      const factor = sigma / cellWidth(grid[axis]) ** 2
      for (let p = 0; p < lambda.length; p++) lambda[p] *= factor
    })
  }
}

/** Takes the latest u into the memory S, and makes the source F the right side S + weight · F. */
function formRightSide(
  source: Float64Array,
  weight: number,
  memory: Float64Array,
  u: Float64Array,
  { q, gain }: Weights,
): void {
  for (let p = 0; p < u.length; p++) {
    // The published opening weight can overflow, which must not spoil a source of zero.
    source[p] = (memory[p] = q * memory[p] + gain * u[p]) + (source[p] === 0 ? 0 : weight * source[p])
  }
}

/** The paper's sum over the history is S, with S ← q S + (1 − q) u, so no history is stored. */
export function takeSteps({ model, problem, march, variant }: SchemeTask, grid: Coordinates): void {
  const { coefficients, source } = diffusionOf(model) as Diffusion
  const weights = weightsOf(model, march.h, variant)
  const { sigma, s, opening } = weights
  const inner = grid.map((nodes) => nodes.subarray(1, -1))
  const [rows, columns] = inner.map(({ length }) => length)
  const isSeparable = s === 1 && !holds(coefficients, 'x') && hasFastTransform(rows + 1)
  const matrix = isSeparable ? new SeparableSystem(rows, columns) : new FivePoint(rows, columns, s)
  const lambdas = [matrix.lambdaX, matrix.lambdaY]
  const setCoefficients = coefficientTerms(model, grid, lambdas, sigma)
  const addBoundaries = boundaryTerms(model, grid, lambdas, s)
  const force = sourceOver(source, placesOf(inner))
  const varies = holds(coefficients, 't')
  const [memory, u, previous, b] = [0, 1, 2, 3].map(() => problem.initial.slice())

  function solveAt(t: number, isFirst: boolean): boolean {
    if (varies || isFirst) setCoefficients(t)
    addBoundaries(t, b)
    if (varies) {
      for (let p = 0; p < u.length; p++) {
        const latest = u[p]
        u[p] += latest - previous[p]
        previous[p] = latest
      }
      return matrix.solveChanged(b, u)
    }
    if (isFirst && !matrix.factor()) return false
    u.set(b)
    matrix.solve(u)
    return true
  }

  for (let n = 1; n <= march.steps; n++) {
    const t = march.time(n)
    force(t, b)
    formRightSide(b, n === 1 ? opening : sigma, memory, u, weights)
    if (!(solveAt(t, n === 1) ? march.record(u) : march.fail('step-unsolved'))) return
  }
}
