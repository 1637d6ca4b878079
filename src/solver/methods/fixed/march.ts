import { InputError } from '../../errors'
import { MAX_STORED_VALUES } from '../../limits'
import type { Problem } from '../../model/problem'
import type { Progress } from '../../settings'
import type { Failure } from '../../solution'
import { failureAt, type Reason } from '../failure'
import { jumpAtStart, jumpWarning } from '../jump'
import type { Trajectory } from '../trajectory'

/** Progress is reported about this often, counted in stored numbers. */
const PROGRESS_VALUES = 2048
/** A time within this share of a step from a node is that node. */
const SNAP = 1e-7

/** The even grid of a fixed-step run, and the states that have been computed on it. */
export class March {
  readonly h: number
  readonly warnings: string[] = []
  private readonly states: Float64Array
  private readonly progressEvery: number
  private reached = 0
  private failure?: Failure

  constructor(
    private readonly problem: Problem,
    readonly steps: number,
    private readonly progress?: Progress,
  ) {
    if ((steps + 1) * problem.size > MAX_STORED_VALUES) {
      throw new InputError(
        `${steps} steps would store more than ${MAX_STORED_VALUES} numbers, which is the limit; take fewer`,
      )
    }
    this.h = (problem.end - problem.start) / steps
    this.states = new Float64Array((steps + 1) * problem.size)
    this.states.set(problem.initial)
    this.progressEvery = Math.max(
      1,
      Math.min(Math.floor(PROGRESS_VALUES / problem.size), Math.floor(steps / 50)),
    )
  }

  /** Computed so that a node such as 3/10 is the very number that a user types as 0.3. */
  time(n: number): number {
    const { start, end } = this.problem
    return n === this.steps ? end : start + ((end - start) * n) / this.steps
  }

  /** y⁺, the state just after the start. If there is none, the run has failed. */
  openWithJump(): Float64Array | undefined {
    const opening = jumpAtStart(this.problem)
    if (opening) this.warnings.push(...jumpWarning(this.problem, opening))
    else this.fail('no-jump')
    return opening
  }

  /** Stores the state at the next node. False if it is not finite, and the run has failed. */
  record(y: Float64Array): boolean {
    const { states } = this
    const at = (this.reached + 1) * y.length
    let zero = 0
    for (let i = 0; i < y.length; i++) zero += 0 * (states[at + i] = y[i])
    if (zero !== 0) return this.fail('not-finite')
    if (++this.reached % this.progressEvery === 0) this.progress?.(this.reached / this.steps)
    return true
  }

  /** Ends the run at the last node that was recorded. */
  fail(reason: Reason): false {
    this.failure ??= failureAt(this.time(this.reached), reason)
    return false
  }

  /** Between the nodes the trajectory is a straight line. */
  finish(): Trajectory {
    const { states, reached, h, warnings, failure } = this
    const { start, size } = this.problem
    const nodes = new Float64Array(reached + 1)
    for (let n = 0; n <= reached; n++) nodes[n] = this.time(n)
    function stateAt(t: number, out: Float64Array): void {
      const position = Math.min(Math.max((t - start) / h, 0), reached)
      const n = Math.floor(position + SNAP)
      const share = position - n
      for (let i = 0, at = n * size; i < size; i++, at++) {
        out[i] = share < SNAP ? states[at] : states[at] + share * (states[at + size] - states[at])
      }
    }
    return { nodes, stateAt, steps: reached, warnings, failure }
  }
}
