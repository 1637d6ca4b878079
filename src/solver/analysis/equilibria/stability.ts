import { shortNumber } from '../../format'
import type { Complex } from '../../math/complex'
import type { Kernel } from '../../model/kernel'
import type { Equilibrium, Status } from '../checks/findings'
import { caputoMatrix, Characteristic } from './characteristic'
import type { Linearisation, Mode } from './spectrum'
import { sameKernel } from './steady'

type Verdict = Equilibrium['verdict']

/** Of the modes across a family, if there is one. `reason` is a clause that starts in lower case. */
export type Judgement = Pick<
  Equilibrium,
  'verdict' | 'formulas' | 'region' | 'unstableRoots' | 'criticalOrder'
> & {
  reason: string
  remarks?: string[]
}

/** The common order, and the kernel that another order would have. */
export interface Orders {
  order: number
  kernelAt?: (order: number) => Kernel
}

/** A root this close to the imaginary axis, in radians, is not assigned to either side. */
const NEAR_AXIS = 1e-7
const SCANNED_ORDERS = [1e-6, ...Array.from({ length: 39 }, (_, k) => (k + 1) / 40), 1 - 1e-9]
const STATUS: Record<Verdict, Status> = { stable: 'holds', unstable: 'fails', undecided: 'unknown' }
const RELATION: Record<Verdict, string> = { stable: '>', unstable: '<', undecided: '\\approx' }
const ZERO_MODE = 'an eigenvalue is 0 to within its accuracy, so the nonlinear terms decide'

const latexNumber = (value: number): string => shortNumber(value).replace(/e(.+)/, ' \\times 10^{$1}')
const isZero = ({ value, error }: Mode): boolean => value.modulus <= error
const denominator = (value: Complex, c: number): Complex => value.scaled(-c).shifted(1)
/** |arg μ|, for μ = dλ/(1 − cλ). */
const angleOf = (value: Complex, { c }: Kernel): number =>
  Math.abs(value.times(denominator(value, c).conjugate()).angle)
const leastAngle = (modes: readonly Mode[], kernel: Kernel): number =>
  Math.min(...modes.map(({ value }) => angleOf(value, kernel)))

function verdictOf(mode: Mode, kernel: Kernel): Verdict {
  const { value, error } = mode
  const pole = denominator(value, kernel.c).modulus
  if (isZero(mode) || pole <= kernel.c * error) return 'undecided'
  const doubt = 1e-12 + 2 * error * (1 / value.modulus + kernel.c / pole)
  const margin = angleOf(value, kernel) - (kernel.q * Math.PI) / 2
  if (Math.abs(margin) <= doubt) return 'undecided'
  return margin > 0 ? 'stable' : 'unstable'
}

/** Under a non-singular kernel: the change of verdict that is nearest to the order in use. */
function crossing(modes: readonly Mode[], { order, kernelAt }: Orders): number | undefined {
  if (!kernelAt) return undefined
  const isStable = (at: number): boolean => {
    const kernel = kernelAt(at)
    return leastAngle(modes, kernel) > (kernel.q * Math.PI) / 2
  }
  const orders = [...SCANNED_ORDERS, Math.min(order, 1 - 1e-9)].sort((a, b) => a - b)
  const verdicts = orders.map(isStable)
  const away = (k: number): number => Math.abs((orders[k] + orders[k + 1]) / 2 - order)
  const changes = orders.flatMap((_, k) => (k > 0 && verdicts[k] !== verdicts[k - 1] ? [k - 1] : []))
  const nearest = changes.sort((a, b) => away(a) - away(b)).at(0)
  if (nearest === undefined) return undefined
  let [low, high] = [orders[nearest], orders[nearest + 1]]
  while (high - low > 1e-13) {
    const middle = (low + high) / 2
    if (isStable(middle) === verdicts[nearest]) low = middle
    else high = middle
  }
  return (low + high) / 2
}

function addCriticalOrder(
  judgement: Required<Pick<Judgement, 'remarks'>> & Judgement,
  modes: Mode[],
  kernel: Kernel,
  orders: Orders,
): void {
  const isPower = kernel.c === 0 && !orders.kernelAt
  const critical = isPower ? (2 * leastAngle(modes, kernel)) / Math.PI : crossing(modes, orders)
  if (critical === 0)
    judgement.remarks.push('An eigenvalue is real and positive, so no order makes it stable.')
  if (!critical) return
  const shown = shortNumber(critical)
  judgement.criticalOrder = critical
  judgement.remarks.push(
    isPower
      ? `The test holds for Caputo orders below ${shown}, and fails above.`
      : `The verdict changes at order ${shown}.`,
  )
  const rule = isPower ? '\\frac{2}{\\pi} \\min_i |\\arg \\lambda_i| = ' : ''
  judgement.formulas.push({ label: 'Critical order', latex: `\\alpha^* = ${rule}${latexNumber(critical)}` })
}

/** Matignon's test, on μ = dλ/(1 − cλ). */
function sectorTest(modes: Mode[], kernel: Kernel, isFamily: boolean, orders?: Orders): Judgement {
  const { c, d, q } = kernel
  const verdicts = modes.map((mode) => verdictOf(mode, kernel))
  const verdict: Verdict =
    (['unstable', 'undecided'] as const).find((kind) => verdicts.includes(kind)) ?? 'stable'
  const nonzero = modes.filter((mode) => !isZero(mode))
  const undecided = { verdict, region: kernel, formulas: [] }
  if (verdict === 'undecided' && nonzero.length < modes.length) return { ...undecided, reason: ZERO_MODE }
  if (verdict === 'undecided' && modes.some(({ value, error }) => denominator(value, c).modulus <= c * error))
    return { ...undecided, reason: 'an eigenvalue is 1/c, where the linearised equation has no solution' }

  const [angle, edge] = [leastAngle(nonzero, kernel), (q * Math.PI) / 2]
  const [letter, command] = c > 0 ? ['μ', '\\mu'] : ['λ', '\\lambda']
  const [order, orderCommand] = c > 0 || !orders ? ['q', 'q'] : ['α', '\\alpha']
  const side = { stable: 'above', unstable: 'below', undecided: 'too close to' }[verdict]
  const test = `\\min_i |\\arg ${command}_i| = ${latexNumber(angle)} ${RELATION[verdict]} \\frac{${orderCommand} \\pi}{2} = ${latexNumber(edge)}`
  const formulas: Judgement['formulas'] = [{ label: 'Sector test', latex: test, status: STATUS[verdict] }]
  const remarks: string[] = []
  if (c > 0) {
    const filled = `\\frac{${latexNumber(d)}\\,\\lambda}{1 - ${latexNumber(c)}\\,\\lambda}`
    formulas.unshift({
      label: 'Mapped eigenvalues',
      latex: `\\mu = \\frac{d \\lambda}{1 - c \\lambda} = ${filled}`,
    })
    if (verdict === 'stable' && modes.some(({ value }) => c * value.re > 1))
      remarks.push(
        'An eigenvalue exceeds 1/c, so this rests on the initial jump, which carries a start to the other side.',
      )
  }
  const reason = `the smallest |arg ${letter}| is ${shortNumber(angle)}, ${side} ${order}π/2 = ${shortNumber(edge)}`
  const judgement = { verdict, region: kernel, reason, formulas, remarks }
  // With real, negative eigenvalues across a family, no order that the model could have changes anything.
  const isSettled = isFamily && angle > Math.PI * (1 - 1e-9)
  if (orders && nonzero.length === modes.length && !isSettled)
    addCriticalOrder(judgement, modes, kernel, orders)
  return judgement
}

function rootCount({ slopes, modes }: Linearisation, across: Mode[], kernels: readonly Kernel[]): Judgement {
  const orders = kernels.map(({ q }) => q)
  const matrix = caputoMatrix(slopes, kernels)
  if (!matrix)
    return {
      verdict: 'undecided',
      formulas: [],
      reason: 'I − cJ is singular, so the linearised equation has no solution',
    }
  const sizes = modes.flatMap((mode) => (isZero(mode) ? [] : [mode.value.modulus]))
  const isSingular = across.length < modes.length || sizes.length < modes.length
  const floor = isSingular ? 1e-8 * Math.min(1, ...sizes) : undefined
  const characteristic = new Characteristic(matrix, orders)
  const atMost = characteristic.rootsWithin(Math.PI / 2 + NEAR_AXIS, floor)
  const atLeast = atMost && characteristic.rootsWithin(Math.PI / 2 - NEAR_AXIS, floor)
  if (atLeast === undefined)
    return {
      verdict: 'undecided',
      formulas: [],
      reason: 'the roots of the characteristic function could not be counted with certainty',
    }
  if (atLeast === 0 && across.some(isZero)) return { verdict: 'undecided', formulas: [], reason: ZERO_MODE }

  const verdict = atLeast > 0 ? 'unstable' : atMost === 0 ? 'stable' : 'undecided'
  const powers = orders.slice(0, 8).map((q) => `s^{${latexNumber(q)}}`)
  const diagonal = `\\operatorname{diag}(${powers.join(', ')}${orders.length > 8 ? ', \\dots' : ''})`
  const subtracted = kernels.some(({ c }) => c > 0) ? 'd J (I - c J)^{-1}' : 'J'
  const roots = atLeast === 1 ? '1 root' : `${atLeast || 'no'} roots`
  return {
    verdict,
    unstableRoots: atLeast,
    reason: `the characteristic function has ${verdict === 'undecided' ? 'roots on or next to the imaginary axis' : `${roots} in the right half-plane`}`,
    formulas: [
      {
        label: 'Characteristic function',
        latex: `\\Delta(s) = \\det\\left(${diagonal} - ${subtracted}\\right)`,
      },
      {
        label: 'Argument principle',
        latex: `\\#\\{s : \\Delta(s) = 0,\\ \\operatorname{Re} s > 0\\} = ${atLeast}`,
        status: STATUS[verdict],
      },
    ],
  }
}

/** The linear test. Along a family, `dimension` eigenvalues are 0, and it judges the others. */
export function judge(
  linear: Linearisation,
  kernels: readonly Kernel[],
  dimension: number,
  orders?: Orders,
): Judgement {
  const { modes } = linear
  if (modes.length === 0)
    return {
      verdict: 'undecided',
      formulas: [],
      reason: 'f has no finite slope here, so there is no linear test',
    }
  const across = modes.toSorted((a, b) => a.value.modulus - b.value.modulus).slice(dimension)
  if (across.length === 0)
    return { verdict: 'undecided', formulas: [], reason: 'every nearby state is at rest too' }
  return kernels.every((kernel) => sameKernel(kernel, kernels[0]))
    ? sectorTest(across, kernels[0], dimension > 0, orders)
    : rootCount(linear, across, kernels)
}
