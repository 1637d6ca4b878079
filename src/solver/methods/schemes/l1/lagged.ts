import { gamma } from '../../../math/gamma'
import type { SchemeTask } from '../../method'
import type { Trajectory } from '../../trajectory'
import type { Parabolic } from './equation'
import { Level } from './level'

/** c, the weight of the newest change in the L1 formula for D^α v. */
export const newestWeight = (alpha: number, h: number): number => h ** -alpha / gamma(2 - alpha)

/**
 * With m = p/h + c:  m (v^(n+1) − v^n) + c H = a v_xx^(n+1) + G(v^n).
 * a and G are taken at node n + `lead` in time.
 */
export function solveWithLaggedSource(task: SchemeTask, equation: Parabolic, lead: 0 | 1): Trajectory {
  const { march } = task
  const level = new Level(task, equation)
  const { size, squaredWidth, values, history, diffusion, source, diagonal, neighbour, next } = level
  const c = newestWeight(equation.alpha, march.h)
  const m = equation.p / march.h + c
  return level.run((n) => {
    level.evaluate(march.time(n + lead))
    for (let i = 0; i < size; i++) {
      neighbour[i] = -diffusion[i] / squaredWidth
      diagonal[i] = m - 2 * neighbour[i]
      next[i] = m * values[i] - c * history[i] + source[i]
    }
    level.solve()
  })
}
