import { InputError } from '../../errors'
import { listed, shortNumber } from '../../format'
import { MAX_TABLE_RUNS } from '../../limits'
import type { Method } from '../../methods/method'
import { postOrder } from '../../model/expression'
import type { Model, Operator } from '../../model/model'
import { parameterValues } from '../../model/parameters'
import { methodNamed, settingsOf } from '../../plan'
import type { RunSettings, Variant } from '../../settings'
import { symbolOf } from '../../symbol'

export const REFINEMENTS = ['time', 'space', 'both'] as const
export type Refinement = (typeof REFINEMENTS)[number]

/** The option that sets a collocation's grid. Its values make rows, where those of other options make series. */
export const LEVEL = 'J'

/** The runs of an error table: every combination of the lists. What is left out follows the model. */
export interface Study {
  steps?: number[]
  cells?: number[]
  /** Chooses the lists of steps and cells that are not given. */
  refine?: Refinement
  methods?: string[]
  variants?: Variant[]
  /** Each applies to the methods that have it. */
  options?: Record<string, (number | string)[]>
  orders?: number[]
  set?: Record<string, number[]>
  operator?: Operator
  /** The tolerance of the reference run. */
  tol?: number
  data?: RunSettings['data']
}

/** One choice among several, and the settings that make it. */
export interface Choice {
  label: string
  settings: RunSettings
}

/** It takes every operator and order. */
export const DEFAULT_METHOD = 'trapezoid'

const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)]
const given = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? distinct(list) : undefined)

export function requireFewRuns(count: number): void {
  if (count > MAX_TABLE_RUNS)
    throw new InputError(`these lists make ${count} runs or more; a table can have ${MAX_TABLE_RUNS}`)
}

function combinations<T>(lists: [string, T[]][]): Record<string, T>[] {
  requireFewRuns(lists.reduce((count, [, values]) => count * values.length, 1))
  return lists.reduce<Record<string, T>[]>(
    (found, [name, values]) =>
      found.flatMap((earlier) => distinct(values).map((value) => ({ ...earlier, [name]: value }))),
    [{}],
  )
}

function assignments(values: Record<string, number | string>): string[] {
  return Object.entries(values).map(
    ([name, value]) => `${symbolOf(name)} = ${typeof value === 'number' ? shortNumber(value, 10) : value}`,
  )
}

export function defaultMethod(model: Model): string {
  const { method } = settingsOf(model)
  return method && methodNamed(method).stepping !== 'adaptive' ? method : DEFAULT_METHOD
}

export const methodsOf = (model: Model, study: Study): Method[] =>
  (given(study.methods) ?? [defaultMethod(model)]).map(methodNamed)

function methodChoices(method: Method, study: Study, own: RunSettings): Choice[] {
  const inherited = own.method === method.id ? own.options : undefined
  const lists = method.options.flatMap(({ name }): [string, (number | string)[]][] => {
    if (name === LEVEL) return []
    const values = given(study.options?.[name]) ?? (inherited && name in inherited ? [inherited[name]] : [])
    return values.length ? [[name, values]] : []
  })
  const variants: Variant[] = method.repair
    ? (given(study.variants) ?? [own.variant ?? 'repaired'])
    : ['repaired']
  return variants.flatMap((variant) =>
    combinations(lists).map((options) => ({
      label: [method.id + (method.repair ? ` (${variant})` : ''), ...assignments(options)].join(', '),
      settings: { method: method.id, variant, options },
    })),
  )
}

/** Methods × variants × options. A method with one variant comes once. */
export function schemesOf(model: Model, study: Study): Choice[] {
  const methods = methodsOf(model, study)
  const offered = distinct(methods.flatMap(({ options }) => options.map(({ name }) => name)))
  const stray = Object.keys(study.options ?? {}).filter((name) => !offered.includes(name))
  if (stray.length) {
    const hint = offered.length ? `; there is ${listed(offered)}` : ''
    throw new InputError(`no method of this table has the option ${listed(stray)}${hint}`)
  }
  return methods.flatMap((method) => methodChoices(method, study, settingsOf(model)))
}

/** The parameter that is the order of every `D^…`, if there is one. Setting it keeps `exact` lines true. */
function orderParameter(model: Model): string | undefined {
  const sides = model.unknowns.flatMap(({ equation }) => [equation.left, equation.right])
  const names = postOrder(sides).flatMap((node) => {
    if (node.op !== 'unknown' || !node.order || !('fractional' in node.order)) return []
    const order = node.order.fractional
    return [order.op === 'parameter' ? model.parameters[order.index].name : undefined]
  })
  if (names.length === 0) throw new InputError('the model has no D^…, so it has no order to vary')
  return distinct(names).length === 1 ? names[0] : undefined
}

/** Orders × parameter values: the different equations of a table, each with a truth of its own. */
export function equationsOf(model: Model, { orders, set = {}, operator, data }: Study): Choice[] {
  const lists = Object.entries(set).filter(([, values]) => values.length > 0)
  const wanted = given(orders)
  const parameter = wanted && orderParameter(model)
  if (parameter && lists.some(([name]) => name === parameter))
    throw new InputError(`${parameter} is the order; give its values as orders or as a parameter, not both`)
  if (parameter) lists.unshift([parameter, wanted])
  const sets = combinations(lists)
  for (const values of sets) parameterValues(model, values)
  return (wanted && !parameter ? wanted : [undefined]).flatMap((order) =>
    sets.map((values) => ({
      label: [...assignments(order === undefined ? {} : { order }), ...assignments(values)].join(', '),
      settings: {
        set: values,
        ...(order !== undefined && { order }),
        ...(operator && { operator }),
        ...(data && { data }),
      },
    })),
  )
}
