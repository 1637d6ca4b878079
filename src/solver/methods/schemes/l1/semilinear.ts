import type { BoundModel } from '../../../model/bind'
import type { Scheme } from '../../method'
import { type Parabolic, type Reading, readParabolic, refusalIn } from './equation'

/** D^α u = K u_xx + f(x, t, u). */
export interface Semilinear extends Parabolic {
  conductivity: number
}

export function readSemilinear(model: BoundModel): Reading<Semilinear> {
  const equation = readParabolic(model)
  if (typeof equation === 'string') return equation
  const [{ name }] = model.unknowns
  const { alpha, p, diffusion } = equation
  if (alpha === 1) return `takes orders below 1, and that of ${name} is 1`
  if (p > 0) return `takes no term ${name}_t beside the fractional derivative`
  if (diffusion.op !== 'number' || diffusion.value === 0)
    return `needs a positive constant coefficient of ${name}_xx`
  return { ...equation, conductivity: diffusion.value }
}

/** What the two schemes of Rasheed and Saeed share. */
export const SEMILINEAR_TRAITS: Pick<Scheme, 'citation' | 'stepping' | 'dimensions' | 'options' | 'refusal'> =
  {
    citation:
      'Rasheed and Saeed 2023, Numerical Approximations of a One-Dimensional Time-Fractional Semilinear Parabolic Equation',
    stepping: 'fixed',
    dimensions: [1],
    options: [],
    refusal: (model) => refusalIn(readSemilinear(model)),
  }
