import { InputError } from '../errors'
import { listed } from '../format'
import type { RunSettings } from '../settings'
import type { Configuration, Method, MethodOption } from './method'

export function optionValue(
  { name, choices, range, isWhole }: Omit<MethodOption, 'description' | 'default'>,
  given: number | string,
): number | string {
  if (choices) {
    if (choices.includes(String(given))) return String(given)
    throw new InputError(`${name} is "${given}"; it must be ${choices.join(' or ')}`)
  }
  const value = given === '' ? NaN : Number(given)
  const { min = -Infinity, max = Infinity, excludesMin = false } = range ?? {}
  const isInRange = (excludesMin ? value > min : value >= min) && value <= max
  if (isInRange && (isWhole ? Number.isInteger(value) : Number.isFinite(value))) return value
  const bounds = range ? ` ${excludesMin ? `above ${min} and at most` : `from ${min} to`} ${max}` : ''
  throw new InputError(`${name} is ${given}; it must be a ${isWhole ? 'whole ' : ''}number${bounds}`)
}

/** Checks the given options of a method, and fills in the rest. */
export function optionsFor(
  { id, options }: Method,
  given: RunSettings['options'] = {},
): Configuration['options'] {
  const names = options.map(({ name }) => name)
  const foreign = Object.keys(given).find((name) => !names.includes(name))
  if (foreign !== undefined) {
    throw new InputError(
      `${id} has no option "${foreign}"; it takes ${names.length ? listed(names) : 'none'}`,
    )
  }
  return Object.fromEntries(
    options.map((option) => [option.name, optionValue(option, given[option.name] ?? option.default)]),
  )
}

export const wholeSetting = (name: string, value: number, min: number, max: number): number =>
  optionValue({ name, range: { min, max }, isWhole: true }, value) as number
