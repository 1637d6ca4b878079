import { March } from '../../src/solver/methods/fixed/march'
import { linesOf } from '../../src/solver/space/lines'
import { Mesh } from '../../src/solver/space/mesh'

/** Runs a scheme alone on a model with space. `final` is the first unknown at the end, at every node. */
export function marchGrid({ scheme, variant, options }, model, steps, cells) {
  const meshes = model.axes.map((axis) => Mesh.even(axis, cells))
  const stencil = scheme.stencil?.(model, { variant, options })
  const lines = linesOf(model, { meshes, form: 'direct', stencil })
  const { problem } = lines
  const setting = { model, lines, problem, variant, options, steps }
  const path = scheme.solve({ ...setting, march: new March(problem, steps) })
  const state = new Float64Array(problem.size)
  const final = new Float64Array((cells + 1) ** meshes.length)
  path.stateAt(model.end, state)
  lines.nodal(model.end, state, 0, final)
  if (path.failure) final.fill(Infinity)
  return { grid: lines.grid, final, stability: () => scheme.gridStability(setting, path) }
}

export const largestGap = (a, b) =>
  a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0)
