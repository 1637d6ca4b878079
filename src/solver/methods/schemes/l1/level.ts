import { solveTridiagonal, type Tridiagonal } from '../../../math/tridiagonal'
import { Memory } from '../../../memory/memory'
import { CONSTANT } from '../../../memory/shapes'
import { pointwise, type PointwiseFunction } from '../../../space/pointwise'
import type { March } from '../../fixed/march'
import type { SchemeTask } from '../../method'
import type { Trajectory } from '../../trajectory'
import { linesIn } from '../grid-traits'
import type { Parabolic } from './equation'

/** The latest level of an L1 scheme, and the means to reach the next. All but `nodal` hold the inner nodes. */
export class Level {
  readonly size: number
  /** l² */
  readonly squaredWidth: number
  /** v at every node, ends included. */
  readonly nodal: Float64Array
  readonly values: Float64Array
  /** v^n − v^(n−1), which is 0 at the start. */
  readonly change: Float64Array
  /** H, the sum of the past changes, weighted so that the coming one would have the weight 1. */
  readonly history: Float64Array
  /** a and G, as `evaluate` left them. */
  readonly diffusion: Float64Array
  readonly source: Float64Array
  /** A step writes the new values here, or else the right side for `solve`. */
  readonly next: Float64Array
  /** `solve` takes the rows diagonal · v_i + neighbour · (v_(i−1) + v_(i+1)). */
  readonly diagonal: Float64Array
  readonly neighbour: Float64Array

  private readonly march: March
  private readonly memory?: Memory
  private readonly matrix: Tridiagonal
  private readonly terms: PointwiseFunction
  private readonly inputs: Float64Array[] = []
  private readonly outputs: Float64Array[]
  private readonly boundary: PointwiseFunction[]
  private readonly ends = [[new Float64Array(1)], [new Float64Array(1)]]
  private readonly state: Float64Array

  /** The derivative is taken at the share `reach` of the coming step. */
  constructor(task: SchemeTask, { alpha, diffusion, source, ends }: Parabolic, reach = 1) {
    const { problem, march } = task
    const lines = linesIn(task)
    const [xs] = lines.grid
    const size = (this.size = xs.length - 2)
    const inner = (): Float64Array => new Float64Array(size)
    this.march = march
    this.squaredWidth = ((xs[size + 1] - xs[0]) / (size + 1)) ** 2
    this.nodal = new Float64Array(size + 2)
    lines.nodal(problem.start, problem.initial, 0, this.nodal)
    this.values = this.nodal.subarray(1, -1)
    this.change = inner()
    this.history = inner()
    this.next = inner()
    this.outputs = [(this.diffusion = inner()), (this.source = inner())]
    this.diagonal = inner()
    this.neighbour = inner()
    this.matrix = { lower: this.neighbour, diagonal: this.diagonal, upper: this.neighbour }
    this.terms = pointwise([diffusion, source], [xs.subarray(1, -1)])
    this.boundary = ends.map((value, side) => pointwise([value], [Float64Array.of(xs[side * (size + 1)])]))
    this.state = new Float64Array(problem.size)
    // D^α v = I^(1−α) v_t, where v_t is constant on each step.
    if (alpha < 1)
      this.memory = new Memory(inner().fill(1 - alpha), { steps: march.steps, h: 1, reach }, CONSTANT)
  }

  evaluate(t: number, values = this.values): void {
    this.inputs[0] = values
    this.terms(t, this.inputs, this.outputs)
  }

  /** v_(i−1) − 2 v_i + v_(i+1), at inner node i. */
  secondDifference(i: number): number {
    const { nodal } = this
    return nodal[i] - 2 * nodal[i + 1] + nodal[i + 2]
  }

  solve(): void {
    const { next, neighbour, ends, size } = this
    next[0] -= neighbour[0] * ends[0][0][0]
    next[size - 1] -= neighbour[size - 1] * ends[1][0][0]
    solveTridiagonal(this.matrix, next)
  }

  /** `step` must leave level n + 1 in `next`. */
  run(step: (n: number) => void): Trajectory {
    const { march, boundary, ends, inputs } = this
    for (let n = 0; n < march.steps; n++) {
      for (let side = 0; side < 2; side++) boundary[side](march.time(n + 1), inputs, ends[side])
      step(n)
      if (!this.accept()) break
    }
    return march.finish()
  }

  private accept(): boolean {
    const { size, nodal, values, change, next, history, memory, state, ends } = this
    for (let i = 0; i < size; i++) {
      change[i] = next[i] - values[i]
      state[i] = values[i] = next[i]
    }
    nodal[0] = ends[0][0][0]
    nodal[size + 1] = ends[1][0][0]
    if (memory) {
      memory.push(change)
      for (let i = 0; i < size; i++) history[i] = memory.past[i] / memory.newest[i]
    }
    return this.march.record(state)
  }
}
