import type { Complex } from './complex'
import { denseEigenvalues } from './qr'
import type { SparsePattern } from './sparse-pattern'
import { maxNorm } from './vector'

export interface SparseMatrix {
  pattern: SparsePattern
  values: Float64Array
}

/** The size of the Krylov space that stands for a larger matrix. */
export const KRYLOV_SIZE = 24

/** The largest sum of absolute values in a row. */
export function rowSumNorm({ pattern: { size, rowStart }, values }: SparseMatrix): number {
  let norm = 0
  for (let i = 0; i < size; i++) {
    let sum = 0
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) sum += Math.abs(values[p])
    norm = Math.max(norm, sum)
  }
  return norm
}

export function denseRows({ pattern: { size, rowStart, columns }, values }: SparseMatrix): number[][] {
  return Array.from({ length: size }, (_, i) => {
    const row = new Array<number>(size).fill(0)
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) row[columns[p]] = values[p]
    return row
  })
}

/** A similar matrix whose rows and columns have like sums, so that the units of the unknowns do not matter. */
function balanced({ pattern, values: given }: SparseMatrix): SparseMatrix {
  const { size, rowStart, columns } = pattern
  const values = given.slice()
  const eachCoupling = (visit: (p: number, row: number, column: number) => void): void => {
    for (let i = 0; i < size; i++)
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) if (columns[p] !== i) visit(p, i, columns[p])
  }
  for (let sweep = 0, isSettled = false; sweep < 12 && !isSettled; sweep++) {
    const [rowSums, columnSums] = [new Float64Array(size), new Float64Array(size)]
    eachCoupling((p, i, j) => {
      rowSums[i] += Math.abs(values[p])
      columnSums[j] += Math.abs(values[p])
    })
    // All scales move at once, so each goes half of its way.
    const scales = rowSums.map((sum, i) => sum ** 0.25 / columnSums[i] ** 0.25)
    isSettled = scales.every((scale) => !(scale < 0.7 || scale > 1.4))
    // An unknown that reads no other, or that no other reads, has its diagonal entry as an eigenvalue.
    const isCoupled = (i: number): boolean => scales[i] > 0 && scales[i] < Infinity
    eachCoupling((p, i, j) => (values[p] *= isCoupled(i) && isCoupled(j) ? scales[j] / scales[i] : 0))
  }
  return { pattern, values }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/** Arnoldi's projection of the matrix onto a Krylov space. */
function projection({ pattern: { size, rowStart, columns }, values }: SparseMatrix): number[][] {
  const rows = Array.from({ length: KRYLOV_SIZE }, () => new Array<number>(KRYLOV_SIZE).fill(0))
  const basis: Float64Array[] = []
  // A chirp holds every frequency, and is the same in every run.
  let next = Float64Array.from({ length: size }, (_, i) => Math.sin(1 + i * i))
  for (let k = 0; k < KRYLOV_SIZE; k++) {
    const length = Math.sqrt(dot(next, next))
    if (length < 1e-8) break
    if (k > 0) rows[k][k - 1] = length
    const latest = next
    for (let i = 0; i < size; i++) latest[i] /= length
    basis.push(latest)
    next = new Float64Array(size)
    for (let i = 0; i < size; i++)
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) next[i] += values[p] * latest[columns[p]]
    for (let j = 0; j <= k; j++) {
      const vector = basis[j]
      const share = (rows[j][k] = dot(next, vector))
      for (let i = 0; i < size; i++) next[i] -= share * vector[i]
    }
  }
  return rows.slice(0, basis.length).map((row) => row.slice(0, basis.length))
}

function spectrumBy(reduce: (matrix: SparseMatrix) => number[][], matrix: SparseMatrix): Complex[] {
  if (!(maxNorm(matrix.values) < Infinity))
    throw new RangeError('A matrix must be finite to have eigenvalues')
  const { pattern, values } = balanced(matrix)
  const scale = maxNorm(values) || 1
  const rows = reduce({ pattern, values: values.map((value) => value / scale) })
  return denseEigenvalues(rows).map((value) => value.scaled(scale))
}

/** All the eigenvalues, at a cost of size³. */
export const eigenvalues = (matrix: SparseMatrix): Complex[] => spectrumBy(denseRows, matrix)

/** All the eigenvalues up to `KRYLOV_SIZE` rows; beyond that, Ritz values that outline the spectrum. */
export const outerEigenvalues = (matrix: SparseMatrix): Complex[] =>
  spectrumBy(matrix.pattern.size > KRYLOV_SIZE ? projection : denseRows, matrix)
