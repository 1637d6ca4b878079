import { numberToLatex, shortNumber } from '../../../format'
import { substitution } from '../../../model/algebra'
import type { BoundModel } from '../../../model/bind'
import { type Expr, ZERO } from '../../../model/expression'
import { nameToLatex } from '../../../model/latex'
import type { Check } from '../findings'
import { isCompartmental, type Path, supNorms, valuesAt } from './compartments'
import { orthantSamples } from './samples'
import { isProvedNonNegative } from './sign'

const CONDITION = String.raw`f_i(t, y) \ge 0 \ \text{ wherever } y_i = 0,\ y \ge 0`
/** A computed value counts as negative below this share of its unknown's size. */
const NEGATIVE = -1e-6

function firstNegative({ unknowns }: BoundModel, path: Path): string | undefined {
  const sizes = supNorms(path)
  for (const [k, state] of path.values.entries()) {
    const i = state.findIndex((value, own) => value < NEGATIVE * sizes[own])
    if (i >= 0) return `${unknowns[i].name} is negative by t = ${shortNumber(path.times[k], 3)}`
  }
  return undefined
}

/**
 * Whether the unknowns are plainly not amounts: one of them swings below zero and back, or the equations treat
 * negative values as they treat positive ones, as an oscillator's do, while the solution takes both.
 */
export function isSigned({ unknowns, start }: BoundModel, path: Path): boolean {
  const sizes = supNorms(path)
  const firstBelow = sizes.map((size, i) => path.values.findIndex((state) => state[i] < NEGATIVE * size))
  const returns = (k: number, i: number): boolean =>
    path.values.slice(k).some((state) => state[i] > -NEGATIVE * sizes[i])
  if (firstBelow.some((k, i) => k >= 0 && returns(k, i))) return true
  if (firstBelow.every((k) => k < 0)) return false
  const state = sizes.map((size, i) => (size || 1) * (1 + Math.sin(i + 1) / 2))
  const [at, opposite] = [state, state.map((value) => -value)].map((own) => valuesAt(own, start))
  return unknowns.every(({ rate }) => Math.abs(at(rate) + opposite(rate)) <= 1e-12 * Math.abs(at(rate)))
}

/** No flow may leave an empty compartment, and no noise may shake one. */
export function positivity(model: BoundModel, path: Path): Check {
  const check = (status: Check['status'], message: string, latex = CONDITION, advice?: string): Check => ({
    id: 'positivity',
    title: 'Solutions stay non-negative',
    status,
    message,
    formulas: [{ latex }],
    advice,
  })
  const negative = firstNegative(model, path)
  const seen = negative
    ? `In this solution ${negative}.`
    : 'This solution itself stays non-negative over the span.'
  if (path.values[0].some((value) => value < 0))
    return check('fails', `An initial value is negative. ${seen}`)
  if (!isCompartmental(model)) {
    return check(
      negative ? 'fails' : 'unknown',
      `The test needs one derivative of each unknown, of an order up to 1. ${seen}`,
    )
  }

  const samples = orthantSamples(model, path)
  let isProved = true
  for (const [i, { name, rate, noise }] of model.unknowns.entries()) {
    const onFace = substitution((leaf) =>
      leaf.op === 'unknown' && !leaf.order && leaf.index === i ? ZERO : undefined,
    )
    const valuesOf = (expr: Expr): number[] => samples.map(({ t, state }) => valuesAt(state, t)(expr))
    const symbol = nameToLatex(name)
    const outflow = isProvedNonNegative(onFace(rate), [model.start, model.end]) ? [] : valuesOf(onFace(rate))
    isProved &&= outflow.length === 0
    const lowest = Math.min(0, ...outflow.filter(Number.isFinite))
    if (lowest < -1e-12 * Math.max(0, ...outflow.filter(Number.isFinite))) {
      return check(
        'fails',
        `The rate of ${name} can be negative where ${name} = 0, so some non-negative starts lead below zero. ${seen}`,
        String.raw`f_{${symbol}} = ${numberToLatex(lowest)} < 0 \ \text{ at a point with } ${symbol} = 0`,
        `If ${name} is an amount, give each of its losses a factor ${name}, and check the signs of the parameters.`,
      )
    }
    if (noise && valuesOf(onFace(noise)).some((value) => Math.abs(value) > 0)) {
      const latex = String.raw`g_{${symbol}} \ne 0 \ \text{ where } ${symbol} = 0`
      return check(
        'fails',
        `The noise of ${name} does not vanish at 0, so paths can cross it.`,
        latex,
        `Make that noise proportional to ${name}.`,
      )
    }
  }
  if (negative) return check('fails', `No outflow from an empty compartment was found, and yet ${negative}.`)
  const basis = isProved ? 'as the signs of the terms prove' : `at ${samples.length} sampled points for each`
  return check(
    'holds',
    `No unknown has a negative rate where it is 0, ${basis}. So the true solution stays non-negative; a scheme's may not.`,
  )
}
