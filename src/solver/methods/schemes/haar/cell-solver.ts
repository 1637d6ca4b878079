import { BandedLu } from '../../../math/banded-lu'
import { maxNorm } from '../../../math/vector'
import type { BoundModel } from '../../../model/bind'
import { gradients, partialDerivative } from '../../../model/differentiate'
import { type Expr, ZERO } from '../../../model/expression'
import { type PointwiseFunction, pointwise } from '../../../space/pointwise'
import { addSpline, inStates } from './expansion'

const TOLERANCE = 1e-9
const MOST_ITERATIONS = 50

/** Newton's method for u_t = F at the midpoints of the cells, in the middle of one cell in time. */
export class CellSolver {
  /** The spline's rate of change, which is constant in a cell in time. Each solve starts from the last. */
  readonly rate: Float64Array
  private readonly matrix: BandedLu
  private readonly evaluateKnown: PointwiseFunction
  private readonly evaluateRight: PointwiseFunction
  /** The known parts of u, u_x, u_xx and u_t. */
  private readonly known: Float64Array[]
  /** u, u_x and u_xx. */
  private readonly states: Float64Array[]
  /** F, and its slopes in u, u_x and u_xx. */
  private readonly right: Float64Array[]
  private readonly spline: Float64Array
  private readonly correction: Float64Array

  constructor(
    model: BoundModel,
    parts: Expr[],
    midpoints: Float64Array,
    private readonly width: number,
    private readonly step: number,
  ) {
    const vectors = (length: number): Float64Array[] =>
      Array.from({ length }, () => new Float64Array(midpoints.length))
    const right = inStates(model)(model.unknowns[0].rate)
    const slopes = gradients((leaf) => (leaf.op === 'state' ? leaf.index : undefined))(right)
    this.evaluateKnown = pointwise([...parts, partialDerivative(parts[0], 't')], [midpoints])
    this.evaluateRight = pointwise([right, ...parts.map((_, k) => slopes.get(k) ?? ZERO)], [midpoints])
    this.matrix = new BandedLu(midpoints.length, 1)
    ;[this.known, this.states, this.right] = [4, 3, 4].map(vectors)
    ;[this.rate, this.spline, this.correction] = vectors(3)
  }

  /** `opening` is the spline at the start of the cell, and t is the cell's middle. False if it does not converge. */
  solve(t: number, opening: Float64Array): boolean {
    const { rate, known, states, spline, correction, matrix, width, step } = this
    this.evaluateKnown(t, [], known)
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (let i = 0; i < rate.length; i++) spline[i] = opening[i] + (step / 2) * rate[i]
      states.forEach((state, k) => state.set(known[k]))
      for (let i = 0; i < rate.length; i++) addSpline(spline, width, i + 0.5, states, i)
      this.evaluateRight(t, states, this.right)
      this.linearise()
      if (!matrix.factor()) return false
      matrix.solve(correction)
      let change = 0
      for (let i = 0; i < rate.length; i++) {
        rate[i] += correction[i]
        change = Math.max(change, Math.abs(midpointValue(correction, i)))
      }
      if (!Number.isFinite(change)) return false
      if (step * change <= TOLERANCE * (1 + maxNorm(states[0]))) return true
    }
    return false
  }

  private linearise(): void {
    const { rate, known, right, correction, matrix, width, step } = this
    const { values } = matrix
    // An infinite slope, as that of sqrt(u) at 0, is of no use to Newton's method.
    const slope = (k: number, i: number): number =>
      Number.isFinite(right[k][i]) ? (step / 2) * right[k][i] : 0
    values.fill(0)
    for (let i = 0, last = rate.length - 1; i <= last; i++) {
      correction[i] = right[0][i] - known[3][i] - midpointValue(rate, i)
      const mass = (1 - slope(1, i)) / 8
      const drift = slope(2, i) / (2 * width)
      const spread = slope(3, i) / (width * width)
      const at = matrix.position(i, i)
      values[at] = 6 * mass + 2 * spread
      if (i > 0) values[at - 1] = mass + drift - spread
      else values[at] -= mass + drift - spread
      if (i < last) values[at + 1] = mass - drift - spread
      else values[at] -= mass - drift - spread
    }
  }
}

function midpointValue(spline: Float64Array, i: number): number {
  const own = spline[i]
  return ((i > 0 ? spline[i - 1] : -own) + 6 * own + (i < spline.length - 1 ? spline[i + 1] : -own)) / 8
}
