import { lastAtMost } from '../math/vector'
import type { BoundModel } from '../model/bind'
import { constant } from '../model/expression'
import { continued, hasNoise } from '../model/phases'
import { compileProblem, type Problem } from '../model/problem'
import type { Form } from '../model/reduce'
import type { ErrorMeasures } from '../solution'
import type { Lines } from '../space/lines'
import type { Trajectory } from './trajectory'

export interface Compiled {
  model: BoundModel
  problem: Problem
  lines?: Lines
}

/** Compiles a phase, given the one before it and the values with which that ended. */
export type Compiler = (phase: BoundModel, before?: { model: BoundModel; values: Float64Array }) => Compiled

/** One phase, solved. */
export interface Leg extends Compiled {
  trajectory: Trajectory
}

/** A run over all phases, in the model's terms. */
export interface Course extends Omit<Trajectory, 'stateAt'> {
  /** Writes the unknowns and then the quantities, as many as `out` holds. At a switch they are the earlier phase's. */
  valuesAt(t: number, out: Float64Array): void
}

export interface Run extends Course {
  error: ErrorMeasures
  /** The time spent solving, without the audit. */
  seconds: number
}

const problems = new WeakMap<BoundModel, Partial<Record<Form, Problem>>>()

/** Noise needs orders up to 1, so it always takes the chain. */
function problemOf(model: BoundModel, wanted: Form): Problem {
  const form = hasNoise(model) ? 'chain' : wanted
  const compiled = problems.get(model) ?? {}
  problems.set(model, compiled)
  return (compiled[form] ??= compileProblem(model, form))
}

export const ordinary =
  (form: Form): Compiler =>
  (phase, before) => {
    const model = before ? continued(phase, before.model, (column) => constant(before.values[column])) : phase
    return { model, problem: problemOf(model, form) }
  }

function observer({ problem, trajectory }: Leg): (t: number) => Float64Array {
  const state = new Float64Array(problem.size)
  const values = new Float64Array(problem.observedSize)
  return (t) => {
    trajectory.stateAt(t, state)
    problem.observe(t, state, values)
    return values
  }
}

function joinedNodes(legs: Leg[]): Float64Array {
  if (legs.length === 1) return legs[0].trajectory.nodes
  const nodes = new Float64Array(
    legs.reduce((count, { trajectory }) => count + trajectory.nodes.length - 1, 1),
  )
  let at = 0
  for (const { trajectory } of legs) {
    nodes.set(trajectory.nodes, at)
    at += trajectory.nodes.length - 1
  }
  return nodes
}

/** Solves each phase from the state in which the last one ended, with an empty memory. */
export function runPhases(
  phases: readonly BoundModel[],
  compile: Compiler,
  advance: (compiled: Compiled, index: number) => Trajectory,
): Course & { legs: Leg[] } {
  const legs: Leg[] = []
  for (const [index, phase] of phases.entries()) {
    const last = legs.at(-1)
    if (last?.trajectory.failure) break
    const compiled = compile(phase, last && { model: last.model, values: observer(last)(last.model.end) })
    legs.push({ ...compiled, trajectory: advance(compiled, index) })
  }
  const observers = legs.map(observer)
  const starts = legs.map(({ model }) => model.start)
  return {
    legs,
    nodes: joinedNodes(legs),
    steps: legs.reduce((steps, { trajectory }) => steps + trajectory.steps, 0),
    warnings: legs.flatMap(({ trajectory }) => trajectory.warnings),
    failure: legs[legs.length - 1].trajectory.failure,
    valuesAt(t, out): void {
      const index = lastAtMost(starts, t)
      const values = observers[index > 0 && t === starts[index] ? index - 1 : index](t)
      for (let i = 0; i < out.length; i++) out[i] = values[i]
    },
  }
}
