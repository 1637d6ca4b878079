import { Complex } from '../../math/complex'
import { denseRows, KRYLOV_SIZE, outerEigenvalues, type SparseMatrix } from '../../math/eigenvalues'
import { patternOf } from '../../math/sparse-pattern'
import type { Kernel } from '../../model/kernel'
import type { Response } from './response'
import { hasZeroBeyond } from './winding'

/** A part of the frozen linear system y = (c + d I^q) J y that can be judged alone. */
export interface Mode {
  /** The determinant of y − (the response to y). It is zero where the response allows a solution e^(sn). */
  characteristic(responseOf: (kernel: Kernel) => Response): Complex
  /** The rate at which its true solutions grow, or 0 if they do not. */
  trueGrowth(): number
}

/** Up to this many equations of unequal orders are judged together. */
const MOST_COUPLED = 10
const ONE = new Complex(1)

function eigenmode(kernel: Kernel, lambda: Complex): Mode {
  const { c, d, q } = kernel
  const mu = lambda.scaled(d).over(ONE.plus(lambda, -c))
  const growth = Math.abs(mu.angle) < (q * Math.PI) / 2 ? mu.power(1 / q).re : 0
  const conjugate = lambda.conjugate()
  function factor({ direct, predictions }: Response, value: Complex): Complex {
    let gain = direct
    if (predictions)
      for (const { outer, inner } of predictions) gain = gain.plus(outer.times(inner).times(value))
    return ONE.plus(gain.times(value), -1)
  }
  return {
    characteristic(responseOf): Complex {
      const response = responseOf(kernel)
      return lambda.im
        ? factor(response, lambda).times(factor(response, conjugate))
        : factor(response, lambda)
    },
    trueGrowth: () => growth,
  }
}

/** Overwrites the rows. */
function determinant(rows: Complex[][]): Complex {
  let product = ONE
  for (let k = 0; k < rows.length; k++) {
    let best = k
    for (let i = k + 1; i < rows.length; i++) if (rows[i][k].modulus > rows[best][k].modulus) best = i
    const pivots = rows[best]
    rows[best] = rows[k]
    product = product.times(pivots[k]).scaled(best === k ? 1 : -1)
    if (product.modulus === 0) break
    for (let i = k + 1; i < rows.length; i++) {
      if (rows[i][k].modulus === 0) continue
      const multiple = rows[i][k].over(pivots[k])
      for (let j = k + 1; j < rows.length; j++) rows[i][j] = rows[i][j].plus(multiple.times(pivots[j]), -1)
    }
  }
  return product
}

/** With unequal orders the eigenvectors of J do not part the equations. */
function coupledMode(kernels: readonly Kernel[], jacobian: number[][], span: number): Mode {
  function characteristic(responseOf: (kernel: Kernel) => Response): Complex {
    const responses = kernels.map(responseOf)
    const rows = responses.map(({ direct, predictions = [] }, i) => {
      const row = jacobian[i].map((entry, j) => direct.scaled(-entry).shifted(i === j ? 1 : 0))
      predictions.forEach(({ outer }, term) => {
        jacobian[i].forEach((entry, k) => {
          const inner = entry && responses[k].predictions?.[term].inner
          if (!inner) return
          const gain = outer.times(inner)
          for (let j = 0; j < row.length; j++) row[j] = row[j].plus(gain, -entry * jacobian[k][j])
        })
      })
      return row
    })
    return determinant(rows)
  }
  // Far enough up, d s^(−q) J is small in every row.
  const reaches = kernels.map(
    ({ d, q }, i) => (20 * d * jacobian[i].reduce((a, b) => a + Math.abs(b), 0)) ** (1 / q),
  )
  const top = Math.min(1e30, Math.max(10 / span, ...reaches))
  const growsFaster = (sigma: number): boolean =>
    hasZeroBeyond(
      (height) =>
        characteristic(({ c, d, q }) => ({
          direct: new Complex(sigma, height).power(-q).scaled(d).shifted(c),
        })),
      sigma,
      10 * top,
    )
  function findGrowth(): number {
    let [low, high] = [0.01 / span, top]
    if (!growsFaster(low)) return 0
    while (high > 1.2 * low) {
      const middle = Math.sqrt(low * high)
      if (growsFaster(middle)) low = middle
      else high = middle
    }
    return high
  }
  let growth: number | undefined
  return { characteristic, trueGrowth: () => (growth ??= findGrowth()) }
}

function submatrix({ pattern, values }: SparseMatrix, members: readonly number[]): SparseMatrix {
  if (members.length === pattern.size) return { pattern, values }
  const places = new Map(members.map((member, place) => [member, place]))
  const entries: number[] = []
  const rows = members.map((i) => {
    const row: number[] = []
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      const place = places.get(pattern.columns[p])
      if (place === undefined) continue
      row.push(place)
      entries.push(values[p])
    }
    return row
  })
  return { pattern: patternOf(rows), values: Float64Array.from(entries) }
}

/** Parts the Jacobians of one system into modes. */
export class ModeFinder {
  /** True if the modes only approximate the system: its spectrum is outlined, or its orders are taken apart. */
  readonly isApproximate: boolean
  /** The equations that share each kernel. */
  private readonly groups = new Map<Kernel, number[]>()
  /** Equal kernels are one object, so that their responses are computed once. */
  private readonly kernels: Kernel[]
  private readonly isCoupled: boolean

  constructor(
    kernels: readonly Kernel[],
    private readonly span: number,
  ) {
    const known = new Map<string, Kernel>()
    this.kernels = kernels.map((kernel, i) => {
      const key = `${kernel.c} ${kernel.d} ${kernel.q}`
      const shared = known.get(key) ?? kernel
      known.set(key, shared)
      if (!this.groups.get(shared)?.push(i)) this.groups.set(shared, [i])
      return shared
    })
    this.isCoupled = known.size > 1 && kernels.length <= MOST_COUPLED
    this.isApproximate = kernels.length > (known.size > 1 ? MOST_COUPLED : KRYLOV_SIZE)
  }

  modesOf(jacobian: SparseMatrix): Mode[] {
    if (this.isCoupled) return [coupledMode(this.kernels, denseRows(jacobian), this.span)]
    const sized = [...this.groups].flatMap(([kernel, members]) =>
      outerEigenvalues(submatrix(jacobian, members))
        .filter((lambda) => lambda.im >= 0 && lambda.modulus > 0)
        .map((lambda) => ({ kernel, lambda, size: lambda.modulus * (kernel.c + kernel.d) })),
    )
    return sized
      .sort((a, b) => b.size - a.size)
      .slice(0, KRYLOV_SIZE)
      .map(({ kernel, lambda }) => eigenmode(kernel, lambda))
  }
}
