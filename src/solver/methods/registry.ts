import { auto } from './auto'
import type { Method } from './method'
import { adamsBashforth } from './schemes/adams-bashforth'
import { lagrange } from './schemes/lagrange'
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
]
