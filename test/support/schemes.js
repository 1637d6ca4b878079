import { stepStability } from '../../src/solver/methods/concerns/stability'
import { March } from '../../src/solver/methods/fixed/march'
import { optionsFor } from '../../src/solver/methods/options'
import { variantsOf } from '../../src/solver/methods/profile'
import { METHODS } from '../../src/solver/methods/registry'
import { bind } from '../../src/solver/model/bind'
import { parseModel } from '../../src/solver/model/language/parse'
import { compileProblem } from '../../src/solver/model/problem'

export const boundModel = (text) => bind(parseModel(text.replaceAll(';', '\n')))

/** Every variant of every fixed-step scheme in the registry. */
export const FORMS = METHODS.filter(({ stepping }) => stepping === 'fixed').flatMap((scheme) =>
  variantsOf(scheme).map((variant) => ({
    label: `${scheme.id}, ${variant}`,
    scheme,
    variant,
    options: optionsFor(scheme),
  })),
)

export function formOf(id, variant = 'repaired', options = {}) {
  const form = FORMS.find((form) => form.scheme.id === id && form.variant === variant)
  return { ...form, options: { ...form.options, ...options } }
}

/** Runs a scheme alone, with no audit and no report. */
export function march({ scheme, variant, options }, model, steps) {
  const problem = compileProblem(model, 'direct')
  const setting = { model, problem, variant, options, steps }
  const path = scheme.solve({ ...setting, march: new March(problem, steps) })
  function stateAt(t) {
    const state = new Float64Array(problem.size)
    path.stateAt(t, state)
    return state
  }
  return { path, stateAt, stability: () => stepStability(scheme, setting, path) }
}
