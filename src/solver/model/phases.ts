import { InputError, type Span } from '../errors'
import { shortNumber } from '../format'
import { MAX_ORDER } from '../limits'
import { substitution } from './algebra'
import { bind, bindStretch, type BoundModel, type Overrides, primed } from './bind'
import { dataWarnings } from './bind-data'
import { evaluator } from './evaluate'
import { constant, type Expr, ZERO } from './expression'
import type { Model, Phase, Quantity } from './model'
import { parameterValues } from './parameters'

const refuse = (span: Span, message: string): never => {
  throw InputError.of([{ ...span, severity: 'error', message }])
}

/** The phases that lie in the span, with their ends. The span may cut the last of them short. */
function timetable(
  model: Model,
  valueOf: ReturnType<typeof evaluator>,
): { phase: Phase; start: number; end: number }[] {
  const last = valueOf(model.time.end)
  const table = []
  let start = valueOf(model.time.start)
  for (const phase of model.phases) {
    const until = valueOf(phase.until)
    if (!(until > start))
      refuse(
        phase.span,
        `this phase ends at ${shortNumber(until)}, which is not after its start at ${shortNumber(start)}`,
      )
    const isLast = until >= last - 1e-12 * (last - start)
    table.push({ phase, start, end: isLast ? last : until })
    if (isLast) return table
    start = until
  }
  const { span } = model.phases[model.phases.length - 1]
  return refuse(
    span,
    `the last phase ends at ${shortNumber(start)}, but the span goes on to ${shortNumber(last)}`,
  )
}

/**
 * A model for each phase. The initial values of all but the first stand in for those that `continued` puts in.
 * Where a phase needs initial derivatives, the one before it computes them, as quantities named like y'.
 */
export function bindPhases(model: Model, overrides: Overrides = {}): BoundModel[] {
  if (model.phases.length === 0) return [bind(model, overrides)]
  const parameters = parameterValues(model, overrides.set)
  const valueOf = evaluator({ parameters })
  const outsidePhases = substitution((leaf) =>
    leaf.op === 'parameter' ? constant(parameters[leaf.index]) : undefined,
  )

  const binders = timetable(model, valueOf).map(({ phase, start, end }, index) => {
    const standIn = { value: ZERO, time: constant(start), span: phase.span }
    const unknowns = model.unknowns.map((unknown) => ({
      ...unknown,
      initial: index === 0 ? unknown.initial : new Array<typeof standIn>(MAX_ORDER).fill(standIn),
      exact: unknown.exact && outsidePhases(unknown.exact),
      noise: phase.hasNoise ? unknown.noise : undefined,
    }))
    const time = { start: constant(start), end: constant(end), span: model.time.span }
    const own = phase.overrides.map(({ parameter, value }) => [
      model.parameters[parameter].name,
      valueOf(value),
    ])
    const set = { ...overrides.set, ...Object.fromEntries(own) }
    return (handedOn: Quantity[]): BoundModel => {
      const quantities = [...model.quantities, ...handedOn]
      const bound = bindStretch(
        { ...model, operator: phase.operator, unknowns, time, quantities },
        { ...overrides, set },
      )
      const moved = model.axes.find(
        (axis, k) => valueOf(axis.start) !== bound.axes[k].start || valueOf(axis.end) !== bound.axes[k].end,
      )
      if (moved) refuse(phase.span, `a phase cannot change the span of ${moved.name}`)
      return index === 0 ? bound : { ...bound, warnings: [] }
    }
  })

  const phases = binders.map((binder) => binder([]))
  const warnings = dataWarnings(model, phases, overrides.data)
  const linked = phases.map((bound, p) => {
    const handedOn = (phases.at(p + 1)?.unknowns ?? []).flatMap(({ name, initial }, index) =>
      initial.slice(1).map((_, below): Quantity => {
        const whole = below + 1
        if (whole > bound.unknowns[index].derivatives[0].order) {
          refuse(
            model.phases[p + 1].span,
            `this phase starts from ${primed(name, whole)}, which the lower order of the phase before it does not give`,
          )
        }
        return { name: primed(name, whole), value: { op: 'unknown', index, order: { whole } } }
      }),
    )
    return handedOn.length ? binders[p](handedOn) : bound
  })
  linked[0].warnings.push(...warnings)
  return linked
}

/** A phase that starts where the one before it ended. `valueIn` gives that one's unknowns and then its quantities. */
export function continued(
  phase: BoundModel,
  before: BoundModel,
  valueIn: (column: number) => Expr,
): BoundModel {
  const columns = new Map(
    [...before.unknowns, ...before.quantities].map(({ name }, column) => [name, column]),
  )
  const unknowns = phase.unknowns.map((unknown) => ({
    ...unknown,
    initial: unknown.initial.map((_, k) => valueIn(columns.get(primed(unknown.name, k)) as number)),
  }))
  return { ...phase, unknowns }
}

export const hasNoise = ({ unknowns }: BoundModel): boolean => unknowns.some(({ noise }) => noise)
