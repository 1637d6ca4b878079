import { auto } from './auto'
import type { Method } from './method'
import { adamsBashforth } from './schemes/adams-bashforth'
import { l1CrankNicolson } from './schemes/l1-crank-nicolson'
import { l1Euler } from './schemes/l1-euler'
import { l1Explicit } from './schemes/l1-explicit'
import { l1Implicit } from './schemes/l1-implicit'
import { cfImplicit } from './schemes/cf-implicit'
import { haar } from './schemes/haar'
import { lagrange } from './schemes/lagrange'
import { laplaceAdamsBashforth } from './schemes/laplace-adams-bashforth'
import { newtonPolynomial } from './schemes/newton-polynomial'
import { parametrized } from './schemes/parametrized'
import { pece } from './schemes/pece'
import { psiMidpoint } from './schemes/psi-midpoint'
import { successiveMidpoint } from './schemes/successive-midpoint'
import { trapezoid } from './schemes/trapezoid'

/** The only list of methods. */
export const METHODS: readonly Method[] = [
  auto,
  trapezoid,
  pece,
  lagrange,
  newtonPolynomial,
  psiMidpoint,
  successiveMidpoint,
  adamsBashforth,
  parametrized,
  laplaceAdamsBashforth,
  l1Implicit,
  l1Explicit,
  l1Euler,
  l1CrankNicolson,
  haar,
  cfImplicit,
]
