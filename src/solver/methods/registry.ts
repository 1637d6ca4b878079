import { auto } from './auto'
import type { Method } from './method'
import { lagrange } from './schemes/lagrange'
import { newtonPolynomial } from './schemes/newton-polynomial'
import { pece } from './schemes/pece'
import { psiMidpoint } from './schemes/psi-midpoint'
import { trapezoid } from './schemes/trapezoid'

/** The only list of methods. */
export const METHODS: readonly Method[] = [auto, trapezoid, pece, lagrange, newtonPolynomial, psiMidpoint]
