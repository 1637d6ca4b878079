import { rowSumNorm, type SparseMatrix } from '../../math/eigenvalues'
import type { Problem } from '../../model/problem'
import { jumpAtStart } from '../jump'
import type { Trajectory } from '../trajectory'

/** The Jacobian at one node. */
export interface Sample {
  time: number
  /** How many steps it stands for. */
  steps: number
  /** ‖J‖∞ */
  norm: number
  /** Under a ψ, row i is scaled by (Δψ/h)^q, which makes the step h again. */
  jacobian: SparseMatrix
}

const MOST_SAMPLES = 384
const FEWEST_SAMPLES = 8
/** About how many numbers all the samples may hold. */
const SAMPLED_VALUES = 60_000
/** Beyond this a run has overflowed in all but name, and squares of J would. */
const LARGEST_NORM = 1e30

/** The Jacobian at evenly spread nodes, as far as the path reaches. */
export function sampleJacobians(problem: Problem, steps: number, path: Trajectory): Sample[] {
  const { start, end, size, clock, kernels } = problem
  const { pattern, evaluate, isConstant } = problem.jacobian
  const h = (end - start) / steps
  const state = new Float64Array(size)

  function sampleAt(n: number, weight: number): Sample {
    const time = n === steps ? end : start + n * h
    if (n === 0 && !isConstant) state.set(jumpAtStart(problem) ?? problem.initial)
    else if (!isConstant) path.stateAt(time, state)
    const jacobian = { pattern, values: new Float64Array(pattern.columns.length) }
    evaluate(time, state, jacobian.values)
    const norm = rowSumNorm(jacobian)
    if (!clock.isPlain) {
      const to = Math.min(end, time + h)
      const pace = (clock.reading(to) - clock.reading(Math.max(start, to - h))) / h
      kernels.forEach(({ q }, i) => {
        for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) jacobian.values[p] *= pace ** q
      })
    }
    return { time, steps: weight, norm, jacobian }
  }

  if (isConstant && clock.isPlain) return [sampleAt(0, steps)]
  const reached = isConstant ? steps : Math.floor(((path.nodes.at(-1) ?? start) - start) / h + 1e-6)
  const affordable = Math.floor(SAMPLED_VALUES / (size + pattern.columns.length))
  const count = Math.min(reached, MOST_SAMPLES, Math.max(FEWEST_SAMPLES, affordable))
  const samples = [sampleAt(0, 1)]
  for (let k = 1; k <= count; k++) samples.push(sampleAt(Math.round((k * reached) / count), reached / count))
  return samples.filter(({ norm }) => norm < LARGEST_NORM)
}

/** The last node of a run of `steps` steps from which a step meets this sample. A constant Jacobian meets all. */
export function nodeOf(
  { time }: Pick<Sample, 'time'>,
  { start, end, jacobian }: Problem,
  steps: number,
): number {
  const share = jacobian.isConstant ? 1 : (time - start) / (end - start)
  return Math.min(Math.round(share * steps), steps - 1)
}

/** Parts the samples into at most `count` stretches, and keeps the stiffest sample of each. */
export function stiffest(samples: readonly Sample[], count: number): Sample[] {
  const length = Math.ceil(samples.length / count)
  const kept: Sample[] = []
  for (let first = 0; first < samples.length; first += length) {
    const stretch = samples.slice(first, first + length)
    const norms = stretch.map(({ jacobian }) => rowSumNorm(jacobian))
    const peak = Math.max(...norms)
    const steps = stretch.reduce((sum, sample, k) => sum + (norms[k] >= 0.8 * peak ? sample.steps : 0), 0)
    kept.push({ ...stretch[norms.indexOf(peak)], steps })
  }
  return kept
}
