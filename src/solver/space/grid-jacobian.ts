import { patternOf } from '../math/sparse-pattern'
import { gradients } from '../model/differentiate'
import type { Expr } from '../model/expression'
import { type Jacobian, traitsOf } from '../model/problem'
import { atNodes } from './at-nodes'
import type { GridValues, Input } from './grid-values'

/** ∂(rate of a component)/∂(an input), at every node, as of the last Jacobian. */
export interface Slope {
  row: number
  input: Input
  values: Float64Array
}

/** The share of an entry that comes through one input: slope · weight · factor. */
interface Terms {
  columns: number[]
  slopes: number[]
  weights: number[]
  /** 0 stands for the number 1, and any other for the slope of a Robin condition in a nodal value. */
  factors: number[]
}

/** J = Σ diag(∂f/∂input) · (the input's matrix), with the boundary conditions put in. */
export function gridJacobian(
  rates: readonly Expr[],
  grid: GridValues,
  inputCount: number,
): Jacobian & { slopes: Slope[] } {
  const { layout, inputs } = grid
  const { points, stateOf, valueOf } = layout
  const gradientOf = gradients((leaf) =>
    leaf.op === 'state' && inputs[leaf.index].component !== undefined ? leaf.index : undefined,
  )
  const partials = rates.flatMap((rate, row) =>
    [...gradientOf(rate)].map(([index, expr]) => ({ row, input: inputs[index], expr })),
  )
  const slopeValues = new Float64Array(partials.length * points)
  const slopes = partials.map(({ row, input }, s) => ({
    row,
    input,
    values: slopeValues.subarray(s * points, (s + 1) * points),
  }))

  const links = new Map<number, { column: number; factor: number }[]>()
  let factorCount = 1
  const robins = layout.sides.flatMap((side) =>
    [...gradientOf(grid.located(side.value))].map(([component, expr]) => {
      const first = factorCount
      side.nodes.forEach((node, k) => {
        const link = { column: stateOf[component * points + node], factor: factorCount++ }
        links.set(side.targets[k], [...(links.get(side.targets[k]) ?? []), link])
      })
      return { expr, first, evaluate: grid.onSide([expr], side) }
    }),
  )

  const terms: Terms = { columns: [], slopes: [], weights: [], factors: [] }
  const addTerm = (column: number, slope: number, weight: number, factor: number): void => {
    if (column < 0) return
    terms.columns.push(column)
    terms.slopes.push(slope)
    terms.weights.push(weight)
    terms.factors.push(factor)
  }
  const ofRow = rates.map((_, row) => slopes.flatMap((slope, s) => (slope.row === row ? [s] : [])))
  const positions: number[] = []
  const positionOf = new Int32Array(valueOf.length)
  let entryCount = 0
  const rows = Array.from(valueOf, (value) => {
    const node = value % points
    const firstTerm = terms.columns.length
    for (const s of ofRow[Math.floor(value / points)]) {
      const { derivative, component = 0 } = slopes[s].input
      if (!derivative) addTerm(stateOf[component * points + node], s * points + node, 1, 0)
      for (let p = derivative?.rowStart[node] ?? 0; derivative && p < derivative.rowStart[node + 1]; p++) {
        const source = derivative.columns[p]
        if (source < stateOf.length) addTerm(stateOf[source], s * points + node, derivative.weights[p], 0)
        else
          for (const { column, factor } of links.get(source) ?? [])
            addTerm(column, s * points + node, derivative.weights[p], factor)
      }
    }
    const own = terms.columns.slice(firstTerm)
    const columns = [...new Set(own)].sort((a, b) => a - b)
    for (const column of columns) positionOf[column] = entryCount++
    for (const column of own) positions.push(positionOf[column])
    return columns
  })

  const [position, slopeOf, factorOf] = [positions, terms.slopes, terms.factors].map((list) =>
    Int32Array.from(list),
  )
  const weights = Float64Array.from(terms.weights)
  const factors = new Float64Array(factorCount).fill(1)
  const evaluateSlopes = atNodes(
    partials.map(({ expr }) => expr),
    layout.meshes,
  )
  const outputs = slopes.map(({ values }) => values)
  return {
    slopes,
    pattern: patternOf(rows),
    ...traitsOf(
      rates,
      [...partials, ...robins].map(({ expr }) => expr),
    ),
    evaluate(t, state, out): void {
      grid.update(t, state, inputCount)
      evaluateSlopes(t, grid.fields, outputs)
      for (let k = 0; k < slopeValues.length; k++) if (!Number.isFinite(slopeValues[k])) slopeValues[k] = 0
      for (const { first, evaluate } of robins) factors.set(evaluate(t)[0], first)
      out.fill(0)
      for (let k = 0; k < position.length; k++)
        out[position[k]] += slopeValues[slopeOf[k]] * weights[k] * factors[factorOf[k]]
    },
  }
}
