import { shortNumber } from '../format'
import type { Failure } from '../solution'

const REASONS = {
  'blow-up': ['blow-up', 'The solution blows up at', 'It grows without bound there; end the span earlier.'],
  undefined: [
    'undefined',
    'The right-hand side has no finite value just after',
    'Look for a root or logarithm of a negative number, or a division by zero; abs(…) or max(…, 0) may keep it in range.',
  ],
  'no-convergence': [
    'no-convergence',
    'No step converges after',
    'The right-hand side may be singular there, or may switch back and forth without end; tanh can smooth such a switch.',
  ],
  fold: [
    'no-convergence',
    'The solution cannot be continued past',
    'Under cf and abc that happens where I − c ∂f/∂y turns singular, or f jumps with the state. An order closer to 1 makes c smaller.',
  ],
  'no-jump': [
    'no-convergence',
    'The equation has no solution from',
    'Under cf and abc the state must jump there to a root of y = y0 + c f(t, y), and none was found. An order closer to 1 makes c smaller.',
  ],
  'not-finite': [
    'blow-up',
    'The computed values are no longer finite after',
    'Either the scheme is unstable at this step, or the solution blows up or leaves the domain of a function.',
  ],
  'singular-start': [
    'undefined',
    'The right-hand side has no finite value at',
    'This scheme needs its value at the start; auto does not, and can integrate a singularity such as t^(-0.5).',
  ],
  'forcing-unsolved': [
    'undefined',
    'The forcing f(t, 0) cannot be integrated past',
    'The published scheme splits it off; the repaired variant does not.',
  ],
  'step-unsolved': [
    'no-convergence',
    'The implicit step does not converge after',
    'Take more steps, or use auto.',
  ],
  'too-many-steps': [
    'too-many-steps',
    'The run reached the limit on its steps at',
    'Shorten the span or loosen the tolerance.',
  ],
} as const satisfies Record<string, readonly [Failure['cause'], string, string]>

export type Reason = keyof typeof REASONS

export function failureAt(time: number, reason: Reason): Failure {
  const [cause, event, advice] = REASONS[reason]
  return { time, cause, message: `${event} t = ${shortNumber(time, 8)}. ${advice}` }
}
