import { InputError, type Mistake } from '../../errors'
import type { RunSettings } from '../../settings'
import type { Model } from '../model'
import { bindPhases } from '../phases'
import { assemble } from './assemble'
import { inTextOrder, START_OF_TEXT } from './report'
import { readDocument } from './statements'

export interface Checked {
  /** Present if the text is sound, even where its parameter values or the settings are not. */
  model?: Model
  /** Errors and warnings, in the order of the text. */
  mistakes: Mistake[]
}

function read(text: string): Checked {
  const document = readDocument(text)
  const model = assemble(document)
  return { model, mistakes: inTextOrder(document.report.mistakes) }
}

/** Finds every mistake in a model, those that depend on its parameter values too. Never throws for bad input. */
export function checkModel(text: string, settings: RunSettings = {}): Checked {
  const { model, mistakes } = read(text)
  if (!model) return { mistakes }
  try {
    bindPhases(model, { ...settings, mayLackData: true })
    return { model, mistakes }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const unplaced: Mistake = { ...START_OF_TEXT, severity: 'error', message: error.message }
    const found = error.mistakes.length > 0 ? error.mistakes : [unplaced]
    return { model, mistakes: inTextOrder([...mistakes, ...found]) }
  }
}

/** The model in a text. What depends on parameter values is left to `bind`, since settings may change them. */
export function parseModel(text: string): Model {
  const { model, mistakes } = read(text)
  if (!model) throw InputError.of(mistakes.filter(({ severity }) => severity === 'error'))
  return model
}
