/** The package's public face, which docs/api.md describes. All that is exported here is a promise to its users. */
import { check as checkParsed } from '../solver/analysis/checks'
import type { Findings } from '../solver/analysis/checks/findings'
import type { Solution } from '../solver/solution'
import { solve as solveParsed } from '../solver/solve'
import { checkedSettings, type Settings } from './arguments'
import { contentsOf, type Model } from './model'

export { InputError, type Mistake } from '../solver/errors'
export { type Model, parse, type ParseOptions } from './model'
export type { Findings, Settings, Solution }

/**
 * Solves a model on the calling thread. A run that cannot reach the end returns its curve so far, with `failure`.
 * @throws {InputError} if the settings are wrong, or do not suit the model.
 */
export function solve(model: Model, settings: Settings = {}): Solution {
  const { parsed, data } = contentsOf(model)
  return solveParsed(parsed, { ...checkedSettings(settings), data })
}

/**
 * Evaluates a model's conditions, equilibria and R0, for the method that the settings choose.
 * @throws {InputError} if the settings are wrong, or do not suit the model.
 */
export function check(model: Model, settings: Settings = {}): Findings {
  const { parsed, data } = contentsOf(model)
  return checkParsed(parsed, { ...checkedSettings(settings), data })
}
