import type { BoundModel } from '../model/bind'
import { clockFor } from '../model/clock'
import type { Expr } from '../model/expression'
import { continued } from '../model/phases'
import type { Jacobian, Problem } from '../model/problem'
import { type Form, reduce } from '../model/reduce'
import { findSegments, type Segment } from '../model/switches'
import { atNodes } from './at-nodes'
import type { Coordinates } from './field'
import { gridJacobian } from './grid-jacobian'
import { GridValues, inherited } from './grid-values'
import { Layout } from './layout'
import type { Mesh } from './mesh'
import type { Stencil } from './operators'
import type { PointwiseFunction } from './pointwise'
import { TensorSolver } from './tensor-solver'

/** A model with space as a system in time alone, by the method of lines. */
export interface Lines {
  model: BoundModel
  /** Its state has each unknown, and then each helper, at the nodes that no condition fixes. */
  problem: Problem
  /** All the nodes, with the ends. */
  grid: Coordinates
  /** Writes an unknown at every node. A Dirichlet node holds its value at t. */
  nodal(t: number, state: Float64Array, unknown: number, out: Float64Array): void
  /** Writes the state that has these nodal values of the unknowns, one field after another, and helpers of 0. */
  stateFrom(fields: Float64Array, out: Float64Array): void
}

export interface Discretisation {
  meshes: readonly Mesh[]
  form: Form
  stencil?: Stencil
}

/** `before` is the last phase, with the fields in which it ended. */
export function linesOf(
  phase: BoundModel,
  { meshes, form, stencil }: Discretisation,
  before?: { model: BoundModel; values: Float64Array },
): Lines {
  const model = before ? continued(phase, before.model, inherited) : phase
  const { start, end, unknowns } = model
  const { components, inState } = reduce(model, form)
  const layout = new Layout(model, components, meshes, stencil)
  const { points, valueOf, extents } = layout
  const grid = new GridValues(layout, before?.values)
  const rates = components.map(({ rate }) => grid.located(rate))
  const rateInputs = grid.inputs.length
  const quantities = model.quantities.map(({ value }) => grid.located(inState(value)))

  const fieldsIn = (all: Float64Array): Float64Array[] =>
    Array.from({ length: all.length / points }, (_, k) => all.subarray(k * points, (k + 1) * points))
  const gather = (fields: Float64Array, out: Float64Array): Float64Array => {
    for (let k = 0; k < out.length; k++) out[k] = valueOf[k] < fields.length ? fields[valueOf[k]] : 0
    return out
  }
  const atStart = (exprs: Expr[]): Float64Array => {
    const fields = new Float64Array(exprs.length * points)
    atNodes(exprs.map(grid.located), meshes)(start, grid.fields, fieldsIn(fields))
    return fields
  }

  const rateValues = new Float64Array(components.length * points)
  const rateFields = fieldsIn(rateValues)
  // A scheme with formulas of its own needs none of these.
  let evaluateRates: PointwiseFunction | undefined
  let evaluateQuantities: PointwiseFunction | undefined
  let jacobian: Jacobian | undefined
  let segments: Segment[] | undefined

  function buildJacobian(): Jacobian {
    const built = gridJacobian(rates, grid, rateInputs)
    if (meshes.length === 1 || meshes[0].degree === 1) return built
    const owners = components.map(({ of }) => of.unknown)
    return { ...built, iterative: (block) => new TensorSolver(built, layout, owners, block) }
  }

  const problem: Problem = {
    size: valueOf.length,
    start,
    end,
    clock: clockFor(model.clock, start, end),
    kernels: components.flatMap(({ c, d, q }, k) =>
      new Array(extents[k] - (extents[k - 1] ?? 0)).fill({ c, d, q }),
    ),
    initial: gather(atStart(components.map(({ initial }) => initial)), new Float64Array(valueOf.length)),
    powers: components.flatMap(({ powers }, k) =>
      powers.flatMap(({ coefficient, power }) => {
        const [field, first] = [atStart([coefficient]), extents[k - 1] ?? 0]
        return Array.from(valueOf.subarray(first, extents[k]), (value, n) => ({
          component: first + n,
          coefficient: field[value % points],
          power,
        }))
      }),
    ),
    rhs(t, state, out): void {
      grid.update(t, state, rateInputs)
      evaluateRates ??= atNodes(rates, meshes)
      evaluateRates(t, grid.fields, rateFields)
      gather(rateValues, out)
    },
    get jacobian(): Jacobian {
      return (jacobian ??= buildJacobian())
    },
    noise: { components: [], coefficients: () => undefined },
    segments: () =>
      (segments ??= findSegments(
        [...rates, ...layout.sides.map(({ value }) => grid.located(value))],
        start,
        end,
      )),
    names: unknowns.map(({ name }) => name),
    extents,
    observedSize: (unknowns.length + quantities.length) * points,
    observe(t, state, out): void {
      grid.update(t, state, quantities.length ? grid.inputs.length : 0)
      out.set(grid.values.subarray(0, unknowns.length * points))
      if (quantities.length === 0) return
      evaluateQuantities ??= atNodes(quantities, meshes)
      evaluateQuantities(t, grid.fields, fieldsIn(out).slice(unknowns.length))
    },
  }
  return {
    model,
    problem,
    grid: meshes.map(({ nodes }) => nodes),
    nodal(t, state, unknown, out): void {
      grid.spread(t, state)
      out.set(grid.fields[unknown])
    },
    stateFrom: (fields, out) => void gather(fields, out),
  }
}
