import { SineTransform } from '../../../math/sine-transform'
import type { GridSystem } from './five-point'

/**
 * The equations of `FivePoint` with s = 1, where λx and λy do not vary along x. Each sine wave in x then has a
 * diagonally dominant tridiagonal system of its own in y. `rows` + 1 must have a fast transform.
 */
export class SeparableSystem implements GridSystem {
  readonly lambdaX: Float64Array
  readonly lambdaY: Float64Array
  private readonly waves: SineTransform
  /** Minus the second difference of each wave, over the wave. */
  private readonly curvatures: Float64Array
  /** For each y, and there for each wave. */
  private readonly inversePivots: Float64Array

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    this.lambdaX = new Float64Array(rows * columns)
    this.lambdaY = new Float64Array(rows * columns)
    this.inversePivots = new Float64Array(rows * columns)
    this.waves = new SineTransform(rows + 1, columns)
    this.curvatures = Float64Array.from(
      { length: rows },
      (_, k) => 4 * Math.sin((Math.PI * (k + 1)) / (2 * (rows + 1))) ** 2,
    )
  }

  factor(): boolean {
    const { rows, columns, lambdaX, lambdaY, curvatures, inversePivots } = this
    for (let j = 0, p = 0; j < columns; j++) {
      for (let k = 0; k < rows; k++, p++) {
        const eliminated = j > 0 ? lambdaY[j - 1] * inversePivots[p - rows] : 0
        inversePivots[p] = 1 / (1 + lambdaX[j] * curvatures[k] + lambdaY[j] * (2 - eliminated))
        if (!(inversePivots[p] > 0)) return false
      }
    }
    return true
  }

  solve(b: Float64Array): void {
    const { rows, columns, waves } = this
    const { values, width } = waves
    const scale = 2 / (rows + 1)
    for (let i = 1, p = 0; i <= rows; i++) {
      for (let at = i * width, end = at + columns; at < end; at++) values[at] = scale * b[p++]
      if (width > columns) values[i * width + columns] = 0
    }
    waves.transform()
    this.solveEachWave()
    waves.transform()
    for (let i = 1, p = 0; i <= rows; i++)
      for (let at = i * width, end = at + columns; at < end; at++) b[p++] = values[at]
  }

  solveChanged(b: Float64Array, u: Float64Array): boolean {
    if (!this.factor()) return false
    u.set(b)
    this.solve(u)
    return true
  }

  /** The waves run in the inner loop, because along y each value waits for the last. */
  private solveEachWave(): void {
    const { rows, columns, lambdaY, inversePivots } = this
    const { values, width } = this.waves
    for (let j = 0, p = 0; j < columns; j++) {
      const lambda = j > 0 ? lambdaY[j] : 0
      for (let at = width + j, end = p + rows; p < end; p++, at += width)
        values[at] = (values[at] + lambda * values[at - 1]) * inversePivots[p]
    }
    for (let j = columns - 2; j >= 0; j--) {
      const lambda = lambdaY[j]
      for (let at = width + j, p = j * rows, end = p + rows; p < end; p++, at += width)
        values[at] += lambda * inversePivots[p] * values[at + 1]
    }
  }
}
