import type { Norm } from '../../../solver/analysis/errors/norms'
import { defaultMethod, defaultSteps, type Study } from '../../../solver/analysis/errors/study'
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
  steps?: string
  orders?: string
  options?: Record<string, string>
}

export const useChoices = documentState<Choices>(() => ({}))

export const SCHEMES: Method[] = METHODS.filter(({ stepping }) => stepping === 'fixed')

/** The choices with every gap filled. */
export interface Form extends Required<Pick<Choices, 'methods' | 'variants' | 'steps' | 'orders'>> {
  options: (MethodOption & { text: string })[]
  hasVariants: boolean
  hasOrders: boolean
}

export function formOf(model: Model, run: RunSettings, choices: Choices): Form {
  const own = { ...settingsOf(model), ...run }
  const methods = choices.methods ?? [SCHEMES.find(({ id }) => id === run.method)?.id ?? defaultMethod(model)]
  const chosen = SCHEMES.filter(({ id }) => methods.includes(id))
  const options = new Map(chosen.flatMap((method) => method.options).map((option) => [option.name, option]))
  const hasOrders = orderParameters(model) !== undefined
  return {
    methods,
    hasOrders,
    variants: choices.variants ?? [own.variant ?? 'repaired'],
    hasVariants: chosen.some(({ repair }) => repair),
    steps: choices.steps ?? defaultSteps(model).join(', '),
    orders: hasOrders ? (choices.orders ?? String(run.order ?? '')) : '',
    options: [...options.values()].map((option) => ({
      ...option,
      text: choices.options?.[option.name] ?? String(own.options?.[option.name] ?? option.default),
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
export function studyOf(form: Form, { set = {}, operator }: RunSettings): Study {
  const options = form.options.map(({ name, text, choices }) => [
    name,
    choices ? wordsOf(text) : numbersOf(text, name),
  ])
  return {
    methods: form.methods,
    variants: form.variants,
    steps: numbersOf(form.steps, 'the steps'),
    orders: numbersOf(form.orders, 'the orders'),
    options: Object.fromEntries(options),
    set: Object.fromEntries(Object.entries(set).map(([name, value]) => [name, [value]])),
    operator,
  }
}
