import { findEquilibria } from '../../../../src/solver/analysis/equilibria'
import { bind } from '../../../../src/solver/model/bind'
import { parseModel } from '../../../../src/solver/model/language/parse'

/** A model's text, from the right-hand side of each unknown. `order` may be a list. */
export function system(rates, start, { order = 0.9, operator = 'caputo', end = 10 } = {}) {
  const lines = Object.entries(rates).map(
    ([name, rate], i) => `D^${order[i] ?? order} ${name} = ${rate}\n${name}(0) = ${start[i]}`,
  )
  return [`operator ${operator}`, ...lines, `t in [0, ${end}]`].join('\n')
}

export function analyse(text, options) {
  const model = parseModel(text)
  return findEquilibria(bind(model), { atOrder: (order) => bind(model, { order }), ...options })
}

export const equilibriaOf = (...parts) => analyse(system(...parts)).equilibria
