import { gamma } from '../../math/gamma'
import { NewtonMatrix } from '../../math/newton-matrix'
import type { Problem } from '../../model/problem'
import type { SchemeTask } from '../method'
import { type IntegralForm, SWEEPS } from './integral-form'

const MOST_ITERATIONS = 50
const CONVERGED = 1e-13
/** Corrections below this that no longer shrink are rounding errors. */
const ROUNDING = 1e-9

/** One of the two nodes that are solved together. */
interface Node {
  t: number
  known: Float64Array
  y: Float64Array
  rate: Float64Array
}

/** The weights of f_0, f_1 and f_2 in I^q, at node n, of the parabola through them. */
function parabolaWeights(q: number, h: number, n: number): [number, number, number] {
  // I^q of 1, x and x², for x = (t − t0)/h.
  const one = (n * h) ** q / gamma(q + 1)
  const x = (one * n) / (q + 1)
  const square = (2 * x * n) / (q + 2)
  return [(square - 3 * x) / 2 + one, 2 * x - square, (square - x) / 2]
}

function rightSide(gains: Float64Array, nodes: Node[], a: number, i: number): number {
  const at = 4 * i + 2 * a
  return nodes[a].known[i] + gains[at] * nodes[0].rate[i] + gains[at + 1] * nodes[1].rate[i]
}

/** Newton's method for y_a = known_a + Σ_b G[a, b] f(t_b, y_b), with a 2 × 2 matrix G for each component. */
function solvePair(problem: Problem, gains: Float64Array, nodes: Node[]): boolean {
  const { size, jacobian } = problem
  const matrix = new NewtonMatrix(jacobian.pattern, 2)
  const jacobians = nodes.map(() => new Float64Array(jacobian.pattern.columns.length))
  const change = new Float64Array(2 * size)
  for (const { t, y, rate } of nodes) problem.rhs(t, y, rate)
  for (let iteration = 0, previous = Infinity; iteration < MOST_ITERATIONS; iteration++) {
    if (iteration === 0 || !jacobian.isConstant) {
      nodes.forEach(({ t, y }, b) => jacobian.evaluate(t, y, jacobians[b]))
      if (!matrix.factor(gains, jacobians)) return false
    }
    nodes.forEach(({ y }, a) => {
      for (let i = 0; i < size; i++) change[2 * i + a] = rightSide(gains, nodes, a, i) - y[i]
    })
    matrix.solve(change)
    let largest = 0
    let largestState = 0
    nodes.forEach(({ t, y, rate }, a) => {
      for (let i = 0; i < size; i++) {
        largestState = Math.max(largestState, Math.abs((y[i] += change[2 * i + a])))
        largest = Math.max(largest, Math.abs(change[2 * i + a]) / (1 + Math.abs(y[i])))
      }
      problem.rhs(t, y, rate)
    })
    if (!(largest < Infinity)) return false
    if (largest <= CONVERGED * Math.min(1, largestState)) return true
    if (largest > previous / 2 && largest < ROUNDING) return true
    previous = largest
  }
  return false
}

function solvePairFromSweeps(problem: Problem, gains: Float64Array, nodes: Node[]): boolean {
  for (const { y, known } of nodes) y.set(known)
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const { t, y, rate } of nodes) problem.rhs(t, y, rate)
    nodes.forEach(({ y }, a) => y.set(y.map((_, i) => rightSide(gains, nodes, a, i))))
  }
  return solvePair(problem, gains, nodes)
}

/**
 * Records nodes 1 and 2, with f as the parabola through its first three values, and returns f at both.
 * The open form is left at node 2. Undefined if the run has failed.
 */
export function startJointly(
  { problem, march, noise }: SchemeTask,
  form: IntegralForm,
): Float64Array[] | undefined {
  const { size, c, d, orders } = form
  const gains = new Float64Array(4 * size)
  const nodes = [0, 1].map((a): Node => {
    const integral = orders.map((q, i) => {
      const [ofStart, ofFirst, ofSecond] = parabolaWeights(q, march.h, a + 1)
      gains[4 * i + 2 * a] = d[i] * ofFirst
      gains[4 * i + 2 * a + 1] = d[i] * ofSecond
      gains[4 * i + 3 * a] += c[i]
      return ofStart * form.rate[i]
    })
    const t = march.time(a + 1)
    form.setKnown(t, integral)
    // y_1 will depend on the second step's noise, so that step's coefficient must not depend on y_1.
    noise?.addNext(problem.start, form.y, form.known)
    return { t, known: form.known.slice(), y: form.y.slice(), rate: new Float64Array(size) }
  })
  if (!solvePair(problem, gains, nodes) && !solvePairFromSweeps(problem, gains, nodes)) {
    march.fail('step-unsolved')
    return undefined
  }
  form.y.set(nodes[1].y)
  form.rate.set(nodes[1].rate)
  return nodes.every(({ y }) => march.record(y)) ? nodes.map(({ rate }) => rate) : undefined
}
