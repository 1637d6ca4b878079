import { listed, shortNumber } from '../../format'
import { maxNorm } from '../../math/vector'
import type { Leg } from '../../methods/course'
import { jumpAtStart } from '../../methods/jump'
import { isNonSingular } from '../../model/kernel'
import { nameToLatex } from '../../model/latex'
import type { BoundModel } from '../../model/bind'
import { OPERATOR_NAMES } from '../../model/model'
import type { Problem } from '../../model/problem'
import { firstMesh } from '../../space/adapt'
import type { SpatialSurvey, Survey } from './survey'
import { type Formula, plain, tex, type Verdict } from './wording'

const ROUNDING = 1e-12
/** On a grid, a jump below this share of the solution is the error of the derivatives in space. */
const GRID_ERROR = 1e-6
/** The elements in each direction, by the number of directions, and the degrees of two meshes. */
const ELEMENTS = [6, 2]
const DEGREES = [7, 11]
const MOST_SHOWN = 4

const ADVICE =
  'To start without a jump, choose initial values or a forcing that make the right-hand side zero there, or use caputo.'

export const NO_ROOT: Formula = {
  label: 'No root',
  latex: String.raw`y^+ = y_0 + c\, f(t_0, y^+)`,
  status: 'fails',
}

/** The first instant of a problem, which lies just after its start where f switches there. */
export const openingTime = (problem: Problem): number => problem.segments().at(0)?.first ?? problem.start

function withoutInstantTerm({ operator, unknowns }: BoundModel): Verdict {
  const isLower = unknowns.some(({ derivatives }) => derivatives.some(({ kernel }) => kernel.c > 0))
  const reason = !isNonSingular(operator)
    ? `The ${operator === 'caputo' ? OPERATOR_NAMES.caputo : operator} derivative sets no condition at the start`
    : isLower
      ? `Each ${operator} derivative stands beside a higher whole one, so there is no condition at the start`
      : `At a whole order ${operator} is the classical derivative, which sets no condition at the start`
  return {
    status: 'holds',
    message: `${reason}: the solution leaves its initial values without a jump.`,
    formulas: [],
  }
}

interface Opening {
  /** The largest |f(t0, y0)| among the equations that have a term c f. */
  residual: number
  /** y⁺, unless there is no root. */
  state?: Float64Array
  jump: number
}

function openingOf(problem: Problem): Opening {
  const { initial, kernels, size } = problem
  const t = openingTime(problem)
  const rate = new Float64Array(size)
  problem.rhs(t, initial, rate)
  const residual = maxNorm(rate.map((value, i) => (kernels[i].c ? value : 0)))
  const isNil = kernels.every(
    ({ c }, i) => !c || Math.abs(c * rate[i]) <= ROUNDING * (1 + Math.abs(initial[i])),
  )
  const state = isNil ? initial : jumpAtStart(problem, t)
  return { residual, state, jump: state ? maxNorm(state.map((value, i) => value - initial[i])) : NaN }
}

const residualFormula = (residual: number, isMet: boolean): Formula => ({
  label: 'At the start',
  latex: String.raw`\lVert f(t_0, y_0) \rVert = ${isMet ? 0 : String.raw`${tex(residual)} \ne 0`}`,
  status: isMet ? 'holds' : 'fails',
})

const met = ({ start }: Problem, how = ''): Verdict => ({
  status: 'holds',
  message: `The right-hand side is zero at t = ${shortNumber(start)}${how}, so the solution starts without a jump.`,
  formulas: [residualFormula(0, true)],
  numbers: { jump: 0 },
})

const rootless = ({ start }: Problem, residual: number): Verdict => ({
  status: 'fails',
  message:
    `The right-hand side is not zero at t = ${shortNumber(start)}, so the state must jump to a root of ` +
    'y = y0 + c f(t0, y), and none was found: the equation has no solution from there.',
  formulas: [residualFormula(residual, false), NO_ROOT],
  advice: `An order closer to 1 makes c smaller. ${ADVICE}`,
  numbers: { residual },
})

function jumping(problem: Problem, { residual, jump }: Opening, state: Float64Array): Verdict {
  const { names, initial, extents, start } = problem
  const jumps = names
    .map((name, i) => {
      const [from, to] = extents ? [extents[i - 1] ?? 0, extents[i]] : [i, i + 1]
      const changes = state.subarray(from, to).map((value, k) => value - initial[from + k])
      return { name, change: extents ? maxNorm(changes) : changes[0], after: state[from] }
    })
    .filter(({ change }) => Math.abs(change) > ROUNDING * jump)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
  const told = jumps.map(({ name, change, after }) =>
    extents
      ? `${name} by up to ${plain(change)}`
      : `${name} by ${shortNumber(change)} to ${shortNumber(after)}`,
  )
  const shown = jumps.slice(0, MOST_SHOWN).map(({ name, change }): Formula => {
    const difference = `{${nameToLatex(name)}}(t_0^+) - {${nameToLatex(name)}}(t_0)`
    const latex = extents
      ? String.raw`\max \left|${difference}\right| = ${tex(change)}`
      : `${difference} = ${tex(change, 6)}`
    return { label: `Jump of ${name}`, latex }
  })
  return {
    status: 'fails',
    message:
      `The right-hand side is not zero at t = ${shortNumber(start)}, so no continuous solution starts there. ` +
      `The solution of the integral equation jumps at once: ${listed(told)}.`,
    formulas: [residualFormula(residual, false), ...shown],
    advice: ADVICE,
    numbers: { residual, jump },
  }
}

function atPoint({ problem }: Leg): Verdict {
  const opening = openingOf(problem)
  if (!opening.state) return rootless(problem, opening.residual)
  return opening.jump === 0 ? met(problem) : jumping(problem, opening, opening.state)
}

/** A true jump stays as the mesh is refined, and one that the derivatives in space make shrinks. */
function onMeshes(survey: SpatialSurvey, index: number): Verdict {
  const { phases } = survey
  const { axes } = phases[0]
  const [coarse, fine] = DEGREES.map((degree) => {
    const meshes = axes.map((axis) => firstMesh(phases, axis, ELEMENTS[axes.length - 1], degree))
    const { problem } = survey.legs({ meshes, form: 'chain' })[index]
    return { problem, ...openingOf(problem) }
  })
  const { problem, state, jump, residual } = fine
  if (!state) return rootless(problem, residual)
  if (jump <= GRID_ERROR * maxNorm(state) || jump < coarse.jump / 10)
    return met(problem, ', as far as two grids in space can tell')
  if (Math.abs(jump - coarse.jump) <= 0.3 * jump) return jumping(problem, fine, state)
  return {
    status: 'unknown',
    message: `Two grids in space give jumps of ${plain(coarse.jump)} and ${plain(jump)} at the start: the data are too rough to tell whether the right-hand side is zero there.`,
    formulas: [{ latex: 'f(t_0, y_0) = 0', status: 'unknown' }],
    numbers: { jump },
  }
}

/** Whether a phase under `cf` or `abc` starts with f = 0, and else how far it jumps. */
export function compatibility(survey: Survey, model: BoundModel, index: number): Verdict {
  if (model.unknowns.every(({ derivatives }) => derivatives[0].kernel.c === 0))
    return withoutInstantTerm(model)
  return survey.kind === 'ordinary' ? atPoint(survey.legs('chain')[index]) : onMeshes(survey, index)
}
