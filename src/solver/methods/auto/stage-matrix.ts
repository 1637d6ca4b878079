import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix'
import { NetworkSolver, prefersIteration } from '../../math/network-solver'
import { factorWork, NewtonMatrix } from '../../math/newton-matrix'
import type { Problem } from '../../model/problem'
import { integrationMatrix, STAGES } from './collocation'

/** Newton's matrix I − G J for the stages of a step, where G = c + d h^q A. */
export interface StageMatrix {
  /** How many Jacobians `factor` takes: one for each stage, or one for all. */
  readonly jacobianCount: number
  /** False if `solve` inverts only something close to the matrix. */
  readonly isExact: boolean
  /** About how many multiplications `factor` takes. */
  readonly work: number
  /** `scales` holds each component's d h^q. False if the matrix is singular. */
  factor(scales: Float64Array, jacobians: readonly Float64Array[]): boolean
  solve(x: Float64Array): void
}

/** All stages in one matrix, each with its own Jacobian. */
function coupled({ size, kernels, jacobian }: Problem, integration: readonly Float64Array[]): StageMatrix {
  const matrix = new NewtonMatrix(jacobian.pattern, STAGES)
  const area = STAGES * STAGES
  const gains = new Float64Array(size * area)
  return {
    jacobianCount: STAGES,
    isExact: true,
    work: factorWork(jacobian.pattern, STAGES),
    factor(scales, jacobians): boolean {
      for (let i = 0; i < size; i++) {
        for (let k = 0; k < area; k++) gains[i * area + k] = scales[i] * integration[i][k]
        for (let k = 0; k < area; k += STAGES + 1) gains[i * area + k] += kernels[i].c
      }
      return matrix.factor(gains, jacobians)
    },
    solve: (x) => matrix.solve(x),
  }
}

const PAIRS = STAGES / 2

interface PairBasis {
  order: number
  eigen: EigenvalueDecomposition
  toStages: Float64Array
  toPairs: Float64Array
}

/** An audit, and a run after any slider but the order's has moved, need the same basis again. */
let lastBasis: PairBasis | undefined

function pairBasis(order: number): PairBasis {
  if (lastBasis?.order === order) return lastBasis
  const eigen = new EigenvalueDecomposition(Matrix.from1DArray(STAGES, STAGES, [...integrationMatrix(order)]))
  const toStages = Float64Array.from(eigen.eigenvectorMatrix.to1DArray())
  const toPairs = Float64Array.from(inverse(eigen.eigenvectorMatrix).to1DArray())
  return (lastBasis = { order, eigen, toStages, toPairs })
}

/**
 * A = V Λ V⁻¹, where Λ has a 2 × 2 block for each pair of complex eigenvalues, so the stages part into pairs.
 * Unequal orders share the V of a middle order r and take Λ^(q/r). That is only close to their A, but Newton's
 * iteration still contracts: by 0.17 for orders 0.5 and 1, and by 0.41 for 0.1 and 1.
 */
function decoupled({ size, kernels, jacobian, extents }: Problem): StageMatrix {
  const lowest = kernels.reduce((q, kernel) => Math.min(q, kernel.q), 1)
  const highest = kernels.reduce((q, kernel) => Math.max(q, kernel.q), 0)
  const middle = Math.max(lowest + 0.6 * (highest - lowest), 1e-3)
  const { eigen, toStages, toPairs } = pairBasis(middle)

  // Diffusion on a grid is too stiff for the diagonal to precondition it.
  const networks =
    !extents && prefersIteration(jacobian.pattern)
      ? Array.from({ length: PAIRS }, () => new NetworkSolver(jacobian.pattern))
      : []
  const iterates = (): boolean => Boolean(jacobian.iterative) || networks.some((one) => one.iterates)
  const work = jacobian.iterative ? 0 : PAIRS * factorWork(jacobian.pattern, 2)

  const pairs = Array.from({ length: PAIRS }, (_, pair) => {
    const [re, im] = [eigen.realEigenvalues[2 * pair], eigen.imaginaryEigenvalues[2 * pair]]
    const power = (part: (angle: number) => number): Float64Array =>
      Float64Array.from(
        kernels,
        ({ q }) => Math.hypot(re, im) ** (q / middle) * part((Math.atan2(im, re) * q) / middle),
      )
    return {
      re: power(Math.cos),
      im: power(Math.sin),
      matrix: networks.at(pair) ?? jacobian.iterative?.(2) ?? new NewtonMatrix(jacobian.pattern, 2),
      x: new Float64Array(2 * size),
    }
  })
  const gains = new Float64Array(4 * size)
  return {
    jacobianCount: 1,
    get isExact(): boolean {
      return lowest === middle && highest === middle && !iterates()
    },
    get work(): number {
      return networks.length > 0 && networks.every((one) => one.iterates) ? 0 : work
    },
    factor: (scales, [shared]) =>
      pairs.every(({ re, im, matrix }) => {
        for (let i = 0; i < size; i++) {
          gains[4 * i] = gains[4 * i + 3] = kernels[i].c + scales[i] * re[i]
          gains[4 * i + 1] = scales[i] * im[i]
          gains[4 * i + 2] = -scales[i] * im[i]
        }
        return matrix.factor(gains, [shared, shared])
      }),
    solve(stages): void {
      for (let row = 0; row < STAGES; row++) {
        const { x } = pairs[row >> 1]
        for (let i = 0; i < size; i++) {
          let sum = 0
          for (let k = 0; k < STAGES; k++) sum += toPairs[row * STAGES + k] * stages[i * STAGES + k]
          x[2 * i + (row & 1)] = sum
        }
      }
      stages.fill(0)
      for (let pair = 0; pair < PAIRS; pair++) {
        const { matrix, x } = pairs[pair]
        matrix.solve(x)
        for (let i = 0; i < size; i++) {
          for (let j = 0, at = 2 * pair; j < STAGES; j++, at += STAGES) {
            stages[i * STAGES + j] += toStages[at] * x[2 * i] + toStages[at + 1] * x[2 * i + 1]
          }
        }
      }
    },
  }
}

/**
 * The coupled matrix repays its cost, through Newton's quicker convergence, up to two equations. It does so for
 * three where one Jacobian or one order would stand badly for all.
 */
export function stageMatrix(problem: Problem, integration: readonly Float64Array[]): StageMatrix {
  const { size, kernels, jacobian } = problem
  const isUniform = !jacobian.isSteep && kernels.every(({ q }) => Math.abs(q - kernels[0].q) <= 0.1)
  return size <= (isUniform ? 2 : 3) ? coupled(problem, integration) : decoupled(problem)
}
