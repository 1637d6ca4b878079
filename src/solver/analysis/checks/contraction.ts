import { gamma } from '../../math/gamma'
import { mittagLeffler } from '../../math/mittag-leffler'
import type { Problem } from '../../model/problem'
import { belowOne, type Formula, tex } from './wording'

const PACE_SAMPLES = 256
/** The exponential of more overflows. */
const LARGEST_EXPONENT = 700

function fastestPace({ clock, start, end }: Problem): number {
  const h = (end - start) / PACE_SAMPLES
  const readings = Array.from({ length: PACE_SAMPLES + 1 }, (_, k) =>
    clock.reading(Math.min(end, start + k * h)),
  )
  return Math.max(...readings.slice(1).map((reading, k) => (reading - readings[k]) / h))
}

/** The published conditions and bounds that apply to a problem with the Lipschitz constant L. All are only sufficient. */
export function publishedConditions(
  problem: Problem,
  lipschitz: number,
): { formulas: Formula[]; numbers: Record<string, number> } {
  const { kernels, clock, start, end } = problem
  const span = clock.reading(end) - clock.reading(start)
  const length = clock.isPlain ? '(T - t_0)' : String.raw`(\psi(T) - \psi(t_0))`
  const contraction =
    lipschitz * kernels.reduce((most, { c, d, q }) => Math.max(most, c + (d * span ** q) / gamma(q + 1)), 0)
  const formulas = [
    belowOne(
      'Contraction on the whole span (Cetin and Igret Araz, (39), with L)',
      String.raw`L \left(c + \frac{d\, ${length}^q}{\Gamma(q + 1)}\right)`,
      contraction,
    ),
  ]
  const numbers: Record<string, number> = { contraction }
  const [{ q }] = kernels
  if (kernels.some((kernel) => kernel.c > 0 || kernel.q !== q)) return { formulas, numbers }

  const reach = lipschitz * span ** q
  if (q > 1 && q < 2) {
    numbers.gamma0 = reach / gamma(q)
    const left = String.raw`\gamma_0 = \frac{L\, ${length}^\alpha}{\Gamma(\alpha)}`
    formulas.push(belowOne('Asanov et al., Theorem 5', left, numbers.gamma0))
  }
  if (q > 1) {
    const exponent = (lipschitz * (end - start) * span ** (q - 1) * fastestPace(problem)) / gamma(q)
    numbers.boundExponent = exponent
    formulas.push({
      label:
        'Bound on the solution (Asanov et al., Lemma 2), where G holds the initial values and the integrated forcing',
      latex: String.raw`\max |y| \le \exp(${tex(exponent)})\, \max |G|`,
    })
  }
  if (reach ** (1 / q) < LARGEST_EXPONENT) {
    numbers.sensitivity = mittagLeffler(q, 1, reach)
    formulas.push({
      label: 'Effect of a shift μ in the initial value (Grönwall)',
      latex: String.raw`|y - \bar y| \le |\mu|\, E_\alpha\!\left(L\, ${length}^\alpha\right) = ${tex(numbers.sensitivity)}\, |\mu|`,
    })
  }
  return { formulas, numbers }
}
