import { InputError } from '../../../solver/errors'
import type { BoundModel } from '../../../solver/model/bind'
import { evaluator } from '../../../solver/model/evaluate'
import { containing } from '../../../solver/model/expression'
import type { Model } from '../../../solver/model/model'
import { bindPhases } from '../../../solver/model/phases'
import type { RunSettings } from '../../../solver/settings'
import type { Field } from '../../charts/arrows'
import { formatNumber } from '../../charts/format'

export interface ModelField {
  kind: 'Slope field' | 'Direction field'
  at: Field
  /** How the arrows differ from the direction of the path. */
  remarks: string[]
}

/** The model's phases, if its right sides are a field: one or two equations with one derivative each, up to the first. */
export function fieldPhases(model: Model, settings: RunSettings = {}): BoundModel[] | undefined {
  if (model.unknowns.length > 2) return undefined
  try {
    const phases = bindPhases(model, settings)
    const isField = phases.every(({ unknowns }) =>
      unknowns.every(({ derivatives }) => derivatives.length === 1 && derivatives[0].order <= 1),
    )
    return isField ? phases : undefined
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

function remarksOn(model: Model, phases: BoundModel[]): string[] {
  const isFractional = phases.some(
    ({ clock, unknowns }) =>
      clock ||
      unknowns.some(({ derivatives: [{ kernel }] }) => kernel.c !== 0 || kernel.d !== 1 || kernel.q !== 1),
  )
  const { unknowns, start } = phases[0]
  const usesTime = containing((node) => node.op === 'variable')
  const overrides = model.phases.some((phase) => phase.overrides.length > 0)
  const changes = unknowns.length > 1 && (overrides || unknowns.some(({ rate }) => usesTime(rate)))
  return [
    isFractional &&
      "The arrows show the right-hand side. Under a fractional operator that is not the path's slope, so the path may cross them.",
    changes && `The field can change with time, and is drawn at t = ${formatNumber(start)}.`,
    model.unknowns.some(({ noise }) => noise) && 'The arrows leave out the noise.',
  ].filter((remark) => typeof remark === 'string')
}

/** The field on two axes: t and the only unknown, or the two unknowns, in either order. */
export function fieldOn(model: Model, settings: RunSettings, axes: string[]): ModelField | undefined {
  const names = model.unknowns.map(({ name }) => name)
  const own = names.length === 1 ? ['t', ...names] : names
  const fits = axes.length === 2 && own.every((name) => axes.includes(name))
  const phases = fits ? fieldPhases(model, settings) : undefined
  if (!phases) return undefined

  const rates = (t: number, unknowns: number[]): number[] => {
    const phase = phases.find(({ end }) => t <= end) ?? phases[phases.length - 1]
    const evaluate = evaluator({ t, unknowns })
    return phase.unknowns.map(({ rate }) => evaluate(rate))
  }
  const direction = (first: number, second: number): number[] =>
    names.length === 1 ? [1, ...rates(first, [second])] : rates(phases[0].start, [first, second])
  const isSwapped = axes[0] !== own[0]
  return {
    kind: names.length === 1 ? 'Slope field' : 'Direction field',
    at(x, y) {
      const [first, second] = isSwapped ? direction(y, x) : direction(x, y)
      return isSwapped ? [second, first] : [first, second]
    },
    remarks: remarksOn(model, phases),
  }
}
