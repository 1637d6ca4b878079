import { InputError } from '../../errors'
import { MAX_STORED_VALUES } from '../../limits'
import { lastAtMost } from '../../math/vector'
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

/** For a run whose states would not all fit in memory. */
export interface Thinning {
  /** Every so many nodes are kept, and the last. */
  stride: number
  /** So are the nodes around these times, although they are not listed among the run's nodes. */
  wanted: readonly number[]
  /** Sees every state. */
  watch(t: number, state: Float64Array): void
}

/** The even grid of a fixed-step run, and the states that have been computed on it. */
export class March {
  readonly h: number
  readonly warnings: string[] = []
  private readonly states: Float64Array
  private readonly progressEvery: number
  /** The numbers of the nodes that are kept, unless all are. */
  private readonly kept?: Int32Array
  private stored = 1
  private reached = 0
  private failure?: Failure

  constructor(
    private readonly problem: Problem,
    readonly steps: number,
    private readonly progress?: Progress,
    private readonly thinning?: Thinning,
  ) {
    this.h = (problem.end - problem.start) / steps
    if (thinning) {
      const regular = Array.from(
        { length: Math.ceil(steps / thinning.stride) },
        (_, k) => k * thinning.stride,
      )
      const around = thinning.wanted
        .map((t) => Math.floor((t - problem.start) / this.h + SNAP))
        .flatMap((n) => [n, n + 1])
      this.kept = Int32Array.from(
        new Set([...regular, ...around.filter((n) => n >= 0 && n < steps), steps]),
      ).sort()
    }
    const count = this.kept?.length ?? steps + 1
    if (count * problem.size > MAX_STORED_VALUES) {
      throw new InputError(
        `${steps} steps would store more than ${MAX_STORED_VALUES} numbers, which is the limit; take fewer`,
      )
    }
    this.states = new Float64Array(count * problem.size)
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
    const at = this.stored * y.length
    let zero = 0
    for (let i = 0; i < y.length; i++) zero += 0 * (states[at + i] = y[i])
    if (zero !== 0) return this.fail('not-finite')
    this.reached++
    if (!this.kept || this.kept[this.stored] === this.reached) this.stored++
    this.thinning?.watch(this.time(this.reached), y)
    if (this.reached % this.progressEvery === 0) this.progress?.(this.reached / this.steps)
    return true
  }

  /** Ends the run at the last node that was recorded. */
  fail(reason: Reason): false {
    this.failure ??= failureAt(this.time(this.reached), reason)
    return false
  }

  /** Between the nodes the trajectory is a straight line. */
  finish(): Trajectory {
    const { states, reached, stored, kept, h, warnings, failure } = this
    const { start, size } = this.problem
    const stride = this.thinning?.stride ?? 1
    const nodes = new Float64Array(
      reached === this.steps ? Math.ceil(reached / stride) + 1 : Math.floor(reached / stride) + 1,
    )
    for (let k = 0; k < nodes.length; k++) nodes[k] = this.time(Math.min(k * stride, reached))
    function stateAt(t: number, out: Float64Array): void {
      const position = Math.min(Math.max((t - start) / h, 0), kept ? kept[stored - 1] : reached)
      const slot = kept ? lastAtMost(kept, position + SNAP) : Math.floor(position + SNAP)
      const beyond = position - (kept ? kept[slot] : slot)
      const share = kept ? beyond / (kept[slot + 1] - kept[slot]) : beyond
      for (let i = 0, at = slot * size; i < size; i++, at++) {
        out[i] = beyond < SNAP ? states[at] : states[at] + share * (states[at + size] - states[at])
      }
    }
    return { nodes, stateAt, steps: reached, warnings, failure }
  }
}
