import type { Norm } from '../../../solver/analysis/errors/norms'
import { listsOf, refinesLevel, resolutionsOf } from '../../../solver/analysis/errors/resolutions'
import { defaultMethod, LEVEL, type Refinement, type Study } from '../../../solver/analysis/errors/study'
import { InputError } from '../../../solver/errors'
import type { Method, MethodOption } from '../../../solver/methods/method'
import { METHODS } from '../../../solver/methods/registry'
import type { Model } from '../../../solver/model/model'
import { settingsOf } from '../../../solver/plan'
import type { RunSettings, Variant } from '../../../solver/settings'
import { documentState } from '../document-state'
import { orderParameters } from '../overlay/members'

/** What the user has chosen, with lists as typed. What is left out follows the model. */
export interface Choices {
  /** The number of a paper's table, which is then shown in place of the study. */
  printed?: string
  norm?: Norm
  methods?: string[]
  variants?: Variant[]
  refine?: Refinement
  steps?: string
  cells?: string
  orders?: string
  options?: Record<string, string>
}

export const useChoices = documentState<Choices>(() => ({}))

/** The choices with every gap filled. What does not apply to the model and its methods is left out. */
export interface Form
  extends
    Required<Pick<Choices, 'methods' | 'variants' | 'orders'>>,
    Pick<Choices, 'refine' | 'steps' | 'cells'> {
  /** The methods to choose from. */
  schemes: Method[]
  options: (MethodOption & { text: string })[]
  hasVariants: boolean
  hasOrders: boolean
}

function gridFields(
  model: Model,
  run: RunSettings,
  methods: string[],
  choices: Choices,
): Pick<Form, 'refine' | 'steps' | 'cells'> {
  if (refinesLevel(model, { methods })) return {}
  const refine = model.axes.length ? (choices.refine ?? 'both') : undefined
  const { steps, cells } = listsOf(model, { methods, refine }, run)
  return {
    refine,
    steps: choices.steps ?? steps.join(', '),
    cells: refine && (choices.cells ?? cells.join(', ')),
  }
}

export function formOf(model: Model, run: RunSettings, choices: Choices): Form {
  const own = { ...settingsOf(model), ...run }
  const fits = ({ id, dimensions = [0] }: Method): boolean =>
    dimensions.includes(model.axes.length) || id === own.method || !!choices.methods?.includes(id)
  const schemes = METHODS.filter((method) => method.stepping !== 'adaptive' && fits(method))
  const methods = choices.methods ?? [schemes.find(({ id }) => id === run.method)?.id ?? defaultMethod(model)]
  const chosen = schemes.filter(({ id }) => methods.includes(id))
  const options = new Map(chosen.flatMap((method) => method.options).map((option) => [option.name, option]))
  const hasOrders = orderParameters(model) !== undefined
  const valuesOf = ({ name, default: value }: MethodOption): unknown[] =>
    name === LEVEL
      ? resolutionsOf(model, { methods }).map((row) => row[LEVEL])
      : [own.options?.[name] ?? value]
  return {
    schemes,
    methods,
    hasOrders,
    variants: choices.variants ?? [own.variant ?? 'repaired'],
    hasVariants: chosen.some(({ repair }) => repair),
    ...gridFields(model, run, methods, choices),
    orders: hasOrders ? (choices.orders ?? String(run.order ?? '')) : '',
    options: [...options.values()].map((option) => ({
      ...option,
      text: choices.options?.[option.name] ?? valuesOf(option).join(', '),
    })),
  }
}

const wordsOf = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean)

function numbersOf(text: string, subject: string): number[] {
  return wordsOf(text).map((word) => {
    const [numerator, denominator = 1, ...rest] = word.split('/').map(Number)
    if (rest.length === 0 && Number.isFinite(numerator / denominator)) return numerator / denominator
    throw new InputError(`“${word}” in ${subject} is not a number. Put commas between the values.`)
  })
}

/** Throws an `InputError` if a list cannot be read. */
export function studyOf(form: Form, { set = {}, operator, data }: RunSettings): Study {
  const options = form.options.map(({ name, text, choices }) => [
    name,
    choices ? wordsOf(text) : numbersOf(text, name),
  ])
  return {
    methods: form.methods,
    variants: form.variants,
    refine: form.refine,
    steps: numbersOf(form.steps ?? '', 'the steps'),
    cells: numbersOf(form.cells ?? '', 'the cells'),
    orders: numbersOf(form.orders, 'the orders'),
    options: Object.fromEntries(options),
    set: Object.fromEntries(Object.entries(set).map(([name, value]) => [name, [value]])),
    operator,
    data,
  }
}
