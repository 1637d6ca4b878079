import type { BoundModel } from '../../model/bind'
import { type Coordinates, type Field, pointCount } from '../../space/field'
import { type Discretisation, linesOf } from '../../space/lines'
import { interpolator, type Mesh } from '../../space/mesh'
import { placesOf, valuesOver } from '../../space/pointwise'
import type { ErrorMeasures } from '../../solution'
import type { Compiler, Course } from '../course'

export interface FieldRun extends Field {
  error: ErrorMeasures
  seconds: number
  cells: number[]
}

export const onMeshes =
  (discretisation: Discretisation): Compiler =>
  (phase, before) => {
    const lines = linesOf(phase, discretisation, before)
    return { model: lines.model, problem: lines.problem, lines }
  }

export const gridOf = (meshes: readonly Mesh[]): Coordinates => meshes.map(({ nodes }) => nodes)

/** A run on meshes as a field. At the start it gives the initial functions themselves. */
export function fieldOf({ unknowns, start }: BoundModel, course: Course, meshes: readonly Mesh[]): Field {
  const { nodes, steps, warnings, failure } = course
  const own = pointCount(gridOf(meshes))
  function on(grid: Coordinates): (t: number, out: Float64Array) => void {
    const interpolate = interpolator(meshes, grid)
    const points = pointCount(grid)
    let nodal = new Float64Array()
    return (t, out) => {
      const count = out.length / points
      if (nodal.length !== count * own) nodal = new Float64Array(count * own)
      course.valuesAt(t, nodal)
      for (let k = 0; k < count; k++) {
        if (t <= start && k < unknowns.length)
          out.set(valuesOver(unknowns[k].initial[0], placesOf(grid), start), k * points)
        else interpolate(nodal.subarray(k * own, (k + 1) * own), out.subarray(k * points, (k + 1) * points))
      }
    }
  }
  return { nodes, grid: gridOf(meshes), on, steps, warnings, failure }
}
