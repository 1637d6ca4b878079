import { numberToLatex, shortNumber } from '../../../format'
import type { BoundModel } from '../../../model/bind'
import type { Expr } from '../../../model/expression'
import { reduce } from '../../../model/reduce'
import type { Check } from '../findings'
import { flowSplitter, type Path, supNorms, valuesAt } from './compartments'

const SAMPLED_TIMES = 60

/** The flows of each compartment, as they stand at the solution's largest values. */
function flowsOf(model: BoundModel, path: Path): { gains: number[]; lossRates: number[]; losses: Expr[] }[] {
  const sizes = supNorms(path).map((size) => size || 1)
  const valueOf = valuesAt(sizes, model.start)
  const split = flowSplitter()
  return model.unknowns.map(({ rate }, i) => {
    const losses = split(rate).filter((flow) => valueOf(flow) < 0)
    return {
      gains: split(rate)
        .map(valueOf)
        .filter((flow) => flow > 0),
      lossRates: losses.map((flow) => -valueOf(flow) / sizes[i]),
      losses,
    }
  })
}

/** The bounds y_i(t) ≥ y_i(0) exp(−K_i t), where K_i is the largest rate at which compartment i is drained. */
export function decayBounds(model: BoundModel, path: Path): Check {
  const { unknowns, start } = model
  const stride = Math.ceil(path.times.length / SAMPLED_TIMES)
  const flows = flowsOf(model, path)
  const rates = unknowns.map(() => 0)
  path.values.forEach((state, k) => {
    if (k % stride) return
    const valueOf = valuesAt(state, path.times[k])
    flows.forEach(({ losses }, i) => {
      if (state[i] > 0)
        rates[i] = Math.max(rates[i], -losses.reduce((sum, flow) => sum + valueOf(flow), 0) / state[i])
    })
  })
  const largest = Math.max(...rates)

  const isClassical =
    unknowns.every(({ derivatives: [{ kernel }] }) => kernel.c === 0 && kernel.q === 1) && !model.clock
  const boundAt = (i: number, k: number): number =>
    path.values[0][i] * Math.exp(-rates[i] * (path.times[k] - start))
  const breaches = isClassical
    ? []
    : path.values.flatMap((state, k) =>
        [...state.keys()].filter((i) => state[i] < (1 - 1e-5) * boundAt(i, k)).map((i) => [i, k]),
      )
  const [i, k] = breaches.at(0) ?? []
  const finding = isClassical
    ? 'No compartment falls faster than its largest rate of loss allows.'
    : breaches.length
      ? `These bounds belong to the classical derivative. Here ${unknowns[i].name} is ${shortNumber(path.values[k][i])} at t = ${shortNumber(path.times[k], 3)}, below its bound ${shortNumber(boundAt(i, k))}. That is no fault of the solution.`
      : 'These bounds belong to the classical derivative, although this solution keeps them at the sampled times.'
  return {
    id: 'decay-bounds',
    title: 'Exponential lower bounds',
    status: isClassical ? 'holds' : breaches.length ? 'fails' : 'unknown',
    message: `${finding} The largest sampled rate is ${shortNumber(largest, 7)}, that of ${unknowns[rates.indexOf(largest)].name}.`,
    formulas: [
      { label: 'Lower bounds', latex: String.raw`y_i(t) \ge y_i(t_0)\, e^{-K_i (t - t_0)}` },
      {
        label: 'Cetin and Igret Araz (29)',
        latex: String.raw`\max_i K_i = ${numberToLatex(largest)} < 1`,
        status: largest < 1 ? 'holds' : 'fails',
      },
    ],
    numbers: Object.fromEntries(unknowns.map(({ name }, own) => [`K_${name}`, rates[own]])),
  }
}

const sumOfSquares = (values: number[]): number => values.reduce((sum, value) => sum + value * value, 0)

/** Whether the noisy equation has a solution, beside the ratios m_i of squared loss rates to squared gains. */
export function noisyExistence(model: BoundModel, path: Path, withRatios: boolean): Check {
  const order = Math.min(...reduce(model, 'chain').components.flatMap(({ noise, q }) => (noise ? [q] : [])))
  const holds = order > 0.5
  const ratios = withRatios
    ? flowsOf(model, path).map(
        ({ gains, lossRates }) => sumOfSquares(lossRates) && sumOfSquares(lossRates) / sumOfSquares(gains),
      )
    : []
  const largest = Math.max(0, ...ratios)
  const formulas: Check['formulas'] = [
    {
      label: 'Finite variance',
      latex: String.raw`q = ${numberToLatex(order)} > \tfrac12`,
      status: holds ? 'holds' : 'fails',
    },
  ]
  if (withRatios)
    formulas.push({
      label: 'Cetin and Igret Araz (81)',
      latex: String.raw`\max_i m_i = ${numberToLatex(largest)} < 1`,
      status: largest < 1 ? 'holds' : 'fails',
    })
  const finding = holds
    ? 'The kernel is square-integrable, so the noise has a finite variance, and each path is unique as long as f and g stay Lipschitz.'
    : 'The kernel is not square-integrable, so white noise has no finite variance under it.'
  const aside = withRatios
    ? ' The printed ratios m_i depend on the unit of population and not on the noise, so they do not decide this.'
    : ''
  return {
    id: 'noise',
    title: 'The noise has a meaning',
    status: holds ? 'holds' : 'fails',
    message: finding + aside,
    formulas,
    advice: holds ? undefined : 'Raise the order above 1/2.',
    numbers: { order, ...(withRatios && { largestRatio: largest }) },
  }
}
