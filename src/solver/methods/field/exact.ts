import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import type { ErrorMeasures } from '../../solution'
import { type Coordinates, pointCount } from '../../space/field'
import { placesOf, pointwise, type PointwiseFunction } from '../../space/pointwise'

/** The largest errors against the `exact` lines, taken in time by time so that no field needs to be kept. */
export class ExactErrors {
  readonly warnings: string[] = []
  private readonly compared: number[]
  private readonly evaluate: PointwiseFunction
  private readonly exact: Float64Array[]
  private errors: ErrorMeasures = {}

  constructor({ unknowns }: BoundModel, grid: Coordinates) {
    this.compared = unknowns.flatMap(({ exact }, unknown) => (exact ? [unknown] : []))
    this.evaluate = pointwise(
      unknowns.flatMap(({ exact }) => exact ?? []),
      placesOf(grid),
    )
    this.exact = this.compared.map(() => new Float64Array(pointCount(grid)))
  }

  get isWanted(): boolean {
    return this.compared.length > 0 && this.warnings.length === 0
  }

  get measures(): ErrorMeasures {
    return this.isWanted ? this.errors : {}
  }

  /** Call for rising times after the start. */
  see(t: number, fieldOf: (unknown: number) => Float64Array): void {
    if (!this.isWanted) return
    this.evaluate(t, [], this.exact)
    let final = 0
    this.exact.forEach((exact, k) => {
      const values = fieldOf(this.compared[k])
      for (let p = 0; p < exact.length; p++) final = Math.max(final, Math.abs(values[p] - exact[p]))
    })
    if (!Number.isFinite(final) && !this.exact.every((exact) => exact.every(Number.isFinite))) {
      this.warnings.push(
        `The exact solution has no finite value somewhere at t = ${shortNumber(t)}, so no error is measured against it.`,
      )
    }
    this.errors = { max: Math.max(this.errors.max ?? 0, final), final }
  }
}
