import type { Eigenvalue, Equilibrium } from '../solver/analysis/checks/findings'

/** Such as "Disease-free line of equilibria". */
export function equilibriumTitle({ label, family }: Equilibrium): string {
  const shape =
    family && (['line', 'surface'][family.dimension - 1] ?? `${family.dimension}-dimensional family`)
  const title = [label, shape ? `${shape} of equilibria` : 'equilibrium'].filter(Boolean).join(' ')
  return title[0].toUpperCase() + title.slice(1)
}

/** Rightmost first, and a conjugate pair once, with ±. */
export function eigenvalueTexts(eigenvalues: Eigenvalue[], write: (value: number) => string): string[] {
  return eigenvalues
    .filter(({ im }) => im >= 0)
    .sort((left, right) => right.re - left.re)
    .map(({ re, im }) => (im === 0 ? write(re) : `${write(re)} ± ${write(im)}i`))
}
