import { integratePhases } from '../../methods/auto/refine'
import { type Course, type Leg, runPhases } from '../../methods/course'
import { solveField } from '../../methods/field/auto'
import { onMeshes } from '../../methods/field/on-meshes'
import { pathOn } from '../../methods/field/scheme'
import type { Trajectory } from '../../methods/trajectory'
import type { BoundModel } from '../../model/bind'
import { compileProblem } from '../../model/problem'
import { type Form, reduce } from '../../model/reduce'
import type { Progress } from '../../settings'
import type { Failure } from '../../solution'
import type { Field } from '../../space/field'
import type { Discretisation, Lines } from '../../space/lines'

/** The checks read a few digits of the Jacobian along the solution, and must keep up with a slider. */
const TOLERANCE = 1e-6
const TOLERANCE_IN_SPACE = 1e-3
const MOST_STEPS = 20_000

/** The solution along which the conditions are sampled. After a failure it holds the phases that were reached. */
export interface OrdinarySurvey {
  kind: 'ordinary'
  course: Course
  failure?: Failure
  legs(form: Form): Leg[]
}

export interface SpatialSurvey {
  kind: 'spatial'
  phases: readonly BoundModel[]
  failure?: Failure
  legs(discretisation: Discretisation): (Leg & { lines: Lines })[]
}

export type Survey = OrdinarySurvey | SpatialSurvey

/** The last time that a leg's solution reaches. */
export const reachOf = ({ problem, trajectory }: Leg): number => trajectory.failure?.time ?? problem.end

/** A leg of the `chain` form, with its path in the components of another form. */
function inForm(leg: Leg, form: Form): Leg {
  const { model, trajectory } = leg
  const [chain, wanted] = [reduce(model, 'chain').components, reduce(model, form).components]
  if (chain.length === wanted.length) return leg
  const places = new Map(chain.map(({ of }, index) => [`${of.unknown} ${of.order}`, index]))
  const sources = wanted.map(({ of }) => places.get(`${of.unknown} ${of.order}`) ?? of.unknown)
  const state = new Float64Array(chain.length)
  function stateAt(t: number, out: Float64Array): void {
    trajectory.stateAt(t, state)
    sources.forEach((source, i) => (out[i] = state[source]))
  }
  return { model, problem: compileProblem(model, form), trajectory: { ...trajectory, stateAt } }
}

function pathWithin(lines: Lines, field: Field): Trajectory {
  const failure = field.failure && field.failure.time < lines.problem.end ? field.failure : undefined
  // No count of steps, by which it could be taken for the scheme's own run.
  return { ...pathOn(lines, field), steps: 0, failure }
}

/** Solves phases without noise by `auto`. */
export function surveyOf(phases: readonly BoundModel[], progress?: Progress): Survey {
  if (phases[0].axes.length === 0) {
    const course = integratePhases(phases, { tolerance: TOLERANCE, mostSteps: MOST_STEPS, progress })
    const forms: Partial<Record<Form, Leg[]>> = { chain: course.legs }
    const legs = (form: Form): Leg[] => (forms[form] ??= course.legs.map((leg) => inForm(leg, form)))
    return { kind: 'ordinary', course, failure: course.failure, legs }
  }
  const field = solveField(phases, { tolerance: TOLERANCE_IN_SPACE, audit: false, progress })
  return {
    kind: 'spatial',
    phases,
    failure: field.failure,
    legs: (discretisation) =>
      runPhases(phases, onMeshes(discretisation), ({ lines }) => pathWithin(lines as Lines, field))
        .legs as (Leg & { lines: Lines })[],
  }
}

/** At most about `most` of the solution's own nodes, which crowd where it changes fast, and as many even times. */
export function timesAlong(nodes: Float64Array, most: number): number[] {
  const last = nodes.length - 1
  if (last < 1) return [...nodes]
  const stride = Math.ceil(last / most)
  const even = Array.from({ length: most }, (_, k) => nodes[0] + ((nodes[last] - nodes[0]) * k) / most)
  return [...new Set([...even, ...nodes.filter((_, k) => k % stride === 0 || k === last)])].sort(
    (a, b) => a - b,
  )
}
