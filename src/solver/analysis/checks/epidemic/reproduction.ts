import { InputError } from '../../../errors'
import { DenseLu } from '../../../math/dense-lu'
import { denseEigenvalues } from '../../../math/qr'
import type { BoundModel } from '../../../model/bind'
import type { Expr } from '../../../model/expression'
import type { Model } from '../../../model/model'
import { parameterValues } from '../../../model/parameters'
import { bindPhases } from '../../../model/phases'
import type { RunSettings } from '../../../settings'
import { flowSplitter, holdsUnknown, valuesAt } from './compartments'
import { diseaseFreeState, gradientsInUnknowns } from './disease-free'

export interface NextGeneration {
  r0: number
  state: number[]
  /** F − V is the Jacobian of the infected compartments in themselves, and F its part from new infections. */
  F: number[][]
  V: number[][]
}

const RELATIVE_STEP = 1e-5

/**
 * New infections are the gains that hold both an infected and an uninfected unknown. A model with its
 * susceptibles written as N − I has none such, and there they are the gains in nonlinear terms.
 */
function newInfections(
  { unknowns }: BoundModel,
  infected: readonly number[],
  slopesOf: (expr: Expr) => number[],
): number[][] {
  const split = flowSplitter()
  const gradientOf = gradientsInUnknowns()
  const holdsUninfected = holdsUnknown((i) => !infected.includes(i))
  const holdsAny = holdsUnknown()
  const isNonlinear = (term: Expr): boolean => [...gradientOf(term).values()].some(holdsAny)
  const termsOf = (expr: Expr): Expr[] => (expr.op === 'add' ? expr.args.flatMap(termsOf) : [expr])
  const gainsAmong = (flowsOf: (rate: Expr) => Expr[]): number[][] =>
    infected.map((i) =>
      flowsOf(unknowns[i].rate)
        .map(slopesOf)
        .reduce(
          (sums, slopes) => sums.map((sum, k) => sum + Math.max(0, slopes[k])),
          infected.map(() => 0),
        ),
    )
  const byContact = gainsAmong((rate) => split(rate).filter(holdsUninfected))
  return byContact.flat().some((entry) => entry > 0)
    ? byContact
    : gainsAmong((rate) => termsOf(rate).filter(isNonlinear).flatMap(split))
}

/** R0 is the spectral radius of F V⁻¹ at the disease-free state. A text says why there is none. */
export function nextGeneration(model: BoundModel, infected: readonly number[]): NextGeneration | string {
  const state = diseaseFreeState(model, infected)
  if (!state)
    return 'Without infection the other compartments settle nowhere, so there is no disease-free state.'
  const valueOf = valuesAt(state, model.start)
  const imported = infected.find((i) => valueOf(model.unknowns[i].rate) !== 0)
  if (imported !== undefined) {
    return `The rate of ${model.unknowns[imported].name} is not 0 where nobody is infected, so there is no disease-free state.`
  }
  const gradientOf = gradientsInUnknowns()
  const slopesOf = (expr: Expr): number[] =>
    infected.map((k) => gradientOf(expr).get(k)).map((slope) => (slope ? valueOf(slope) : 0))
  const F = newInfections(model, infected, slopesOf)
  const V = infected.map((i, r) => slopesOf(model.unknowns[i].rate).map((slope, c) => F[r][c] - slope))
  if (![...F, ...V].flat().every(Number.isFinite))
    return 'The rates have no finite slope at the disease-free state.'

  const lu = new DenseLu(infected.length)
  lu.values.set(V.flat())
  const isLeft = lu.factor() && denseEigenvalues(V).every(({ re }) => re > 0)
  if (!isLeft)
    return 'Without new infections the infected compartments do not empty, so R0 has no finite value. Check the "infected" line.'
  // These rows are the columns of V⁻¹ F, which has the eigenvalues of F V⁻¹.
  const rows = infected.map((_, c) => {
    const column = Float64Array.from(F, (row) => row[c])
    lu.solve(column)
    return [...column]
  })
  const scale = Math.max(...rows.flat().map(Math.abs))
  const spectrum = scale > 0 ? denseEigenvalues(rows.map((row) => row.map((entry) => entry / scale))) : []
  return { r0: scale * Math.max(0, ...spectrum.map(({ modulus }) => modulus)), state, F, V }
}

/** (p / R0) ∂R0/∂p by differences, with the disease-free state and the dependent parameters following p. */
export function sensitivities(
  model: Model,
  settings: RunSettings,
  infected: readonly number[],
  r0: number,
): Record<string, number> {
  const values = parameterValues(model, settings.set)
  function r0With(name: string, value: number): number | undefined {
    try {
      const found = nextGeneration(
        bindPhases(model, { ...settings, set: { ...settings.set, [name]: value } })[0],
        infected,
      )
      return typeof found === 'string' ? undefined : found.r0
    } catch (error) {
      // An order at the end of its range can move one way only.
      if (error instanceof InputError) return undefined
      throw error
    }
  }
  const entries = model.parameters.map(({ name }, p) => {
    const [above, below] = [1, -1].map((side) => r0With(name, values[p] * (1 + side * RELATIVE_STEP)))
    const width = (Number(above !== undefined) + Number(below !== undefined)) * RELATIVE_STEP
    const index = ((above ?? r0) - (below ?? r0)) / (width * r0)
    return [name, Number(index.toFixed(8)) || 0]
  })
  return Object.fromEntries(entries)
}
