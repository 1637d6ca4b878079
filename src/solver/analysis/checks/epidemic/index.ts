import { listed, numberToLatex, shortNumber } from '../../../format'
import type { BoundModel } from '../../../model/bind'
import { containing } from '../../../model/expression'
import type { Model } from '../../../model/model'
import { hasNoise } from '../../../model/phases'
import type { RunSettings } from '../../../settings'
import type { Check, Equilibrium, Reproduction } from '../findings'
import { boundedness } from './boundedness'
import { isCompartmental, type Path, readUnknowns } from './compartments'
import { decayBounds, noisyExistence } from './losses'
import { isSigned, positivity } from './positivity'
import { type NextGeneration, nextGeneration, sensitivities } from './reproduction'

export interface EpidemicSetting {
  model: Model
  settings: RunSettings
  /** The first phase, with its noise. */
  bound: BoundModel
  path: Path
  equilibria: Equilibrium[]
}

export interface EpidemicFindings {
  checks: Check[]
  reproduction?: Reproduction
  equilibria: Equilibrium[]
  notes: string[]
}

/** Larger matrices are not typeset, and larger models get no sensitivities: each costs two more R0. */
const LARGEST_SHOWN = 5
const MOST_SENSITIVITY_WORK = 5000

const matrixLatex = (rows: number[][]): string =>
  String.raw`\begin{pmatrix} ${rows.map((row) => row.map((entry) => numberToLatex(entry)).join(' & ')).join(String.raw` \\ `)} \end{pmatrix}`

function threshold(found: NextGeneration | string, at: string): Check {
  const heading = { id: 'reproduction-number', title: 'The infection cannot invade: R0 < 1' }
  const radius = String.raw`R_0 = \rho(F V^{-1})`
  if (typeof found === 'string')
    return { ...heading, status: 'unknown', message: found, formulas: [{ latex: radius }] }
  const { r0, F, V } = found
  const formulas = [
    { latex: String.raw`${radius} = ${numberToLatex(r0)} ${r0 < 1 ? '<' : String.raw`\ge`} 1` },
  ]
  if (F.length <= LARGEST_SHOWN)
    formulas.push({ latex: `F = ${matrixLatex(F)}` }, { latex: `V = ${matrixLatex(V)}` })
  const outcome =
    r0 < 1
      ? 'A few cases die out; a large outbreak is not ruled out by this.'
      : 'A few cases grow into an outbreak.'
  return {
    ...heading,
    status: Math.abs(r0 - 1) < 1e-12 ? 'unknown' : r0 < 1 ? 'holds' : 'fails',
    message: `R0 = ${shortNumber(r0, 10)}${at}, whatever the operator. ${outcome}`,
    formulas,
    advice:
      r0 > 1
        ? `Cutting new infections by ${shortNumber(100 * (1 - 1 / r0), 4)}% would bring R0 to 1.`
        : undefined,
    numbers: { r0 },
  }
}

function labelled(equilibrium: Equilibrium, infectedNames: string[]): Equilibrium {
  const { state } = equilibrium
  const isFree = infectedNames.every((name) => !state[name])
  const isNegative = Object.values(state).some((value) => value < 0)
  return {
    ...equilibrium,
    label: isNegative ? 'has negative compartments' : isFree ? 'disease-free' : 'endemic',
  }
}

function reproductionOf(
  { model, settings, bound }: EpidemicSetting,
  infected: number[],
  notes: string[],
): { check: Check; reproduction?: Reproduction } {
  const found = isCompartmental(bound)
    ? nextGeneration(bound, infected)
    : 'R0 needs one derivative of each unknown, of an order up to 1.'
  if (typeof found === 'string') return { check: threshold(found, '') }
  const read = readUnknowns(bound)
  const diseaseFree = Object.fromEntries(read.map((i) => [bound.unknowns[i].name, found.state[i]]))
  const occupied = Object.entries(diseaseFree).flatMap(([name, value]) =>
    value ? [`${name} = ${shortNumber(value)}`] : [],
  )
  if (
    model.phases.length > 0 ||
    bound.unknowns.map(({ rate }) => rate).some(containing((node) => node.op === 'variable'))
  ) {
    notes.push(`The rates change in time, and R0 takes them as they are at t = ${shortNumber(bound.start)}.`)
  }
  const isAffordable = model.parameters.length * bound.unknowns.length <= MOST_SENSITIVITY_WORK
  if (!isAffordable) notes.push('The model is too large for the sensitivity of R0 to every parameter.')
  return {
    check: threshold(found, occupied.length ? ` at the disease-free state with ${listed(occupied)}` : ''),
    reproduction: {
      r0: found.r0,
      diseaseFree,
      sensitivities: isAffordable ? sensitivities(model, settings, infected, found.r0) : {},
    },
  }
}

/** The checks for unknowns that are amounts. All but the first two need an `infected` line. */
export function epidemicFindings(setting: EpidemicSetting): EpidemicFindings {
  const { model, bound, path, equilibria } = setting
  const { infected } = model
  const checks: Check[] = []
  const notes: string[] = []
  const hasFlows = isCompartmental(bound)
  if (infected || path.values[0].every((value) => value >= 0)) {
    const sign = positivity(bound, path)
    const total = sign.status === 'holds' ? boundedness(bound, path) : undefined
    const isDoubtful = !infected && sign.status === 'fails'
    if (isDoubtful) sign.message += ' That matters only if the unknowns are amounts.'
    if (isDoubtful && (!hasFlows || isSigned(bound, path)))
      notes.push('The unknowns take both signs and do not seem to be amounts, so positivity is not judged.')
    else checks.push(sign, ...(total && (infected || total.status === 'holds') ? [total] : []))
  }
  if (hasNoise(bound)) checks.push(noisyExistence(bound, path, hasFlows && infected !== undefined))
  if (!infected) return { checks, equilibria, notes }

  const { check, reproduction } = reproductionOf(setting, infected, notes)
  checks.push(check, ...(hasFlows ? [decayBounds(bound, path)] : []))
  const names = infected.map((i) => bound.unknowns[i].name)
  return {
    checks,
    reproduction,
    equilibria: equilibria.map((equilibrium) => labelled(equilibrium, names)),
    notes,
  }
}
